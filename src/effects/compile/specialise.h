// Writes a program's structure as the "generated.hlsli" of specialised kernels. The text has only
// calls of simulate/program.hlsli, in the order in which the interpreter would make them. None of
// the user's text goes into it, and none of their numbers.
#pragma once

#include "effects/compile/program_writer.h"

namespace bulti::effects {

/// For a large emitter. One with a very long program, or much noise, stays with the general
/// kernels.
[[nodiscard]] bool is_worth_specialising(const Program& program,
                                         std::span<const WrittenModule> modules);

[[nodiscard]] std::string specialise(const Program& program, std::span<const WrittenModule> modules,
                                     std::uint32_t registers);

}  // namespace bulti::effects
