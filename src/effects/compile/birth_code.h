// Where and how particles start, and the events that give them children.
#pragma once

#include "effects/compile/code_writer.h"
#include "effects/effect_plan.h"

namespace bulti::effects {

void write_birth(CodeWriter& code, const EmitterDesc& emitter, CompiledEmitter& compiled);

void write_events(CodeWriter& code, const EmitterPlan& plan, std::uint32_t tick_rate,
                  CompiledEmitter& compiled);

}  // namespace bulti::effects
