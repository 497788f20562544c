// An effect in the form that plays: generated code, its numbers, and when births happen.
#pragma once

#include "core/result.h"
#include "effects/effect_desc.h"

namespace bulti::effects {

/// Emitters that differ only in their numbers have the same `text`, and so share their kernels.
struct EmitterCode {
    std::string text;
    std::vector<glm::vec4> parameters;
};

struct BirthSchedule {
    double rate = 0.0;
    std::vector<Burst> bursts;  ///< In order of time.
    std::vector<PathKey> path;  ///< At least one key.
    double longest_life = 0.0;
};

struct CompiledEmitter {
    std::string name;
    EmitterCode code;
    BirthSchedule schedule;
    std::uint32_t capacity = 1;  ///< Of each instance.
    BlendMode blend = BlendMode::Alpha;
    std::uint32_t texture = 0;  ///< An index into CompiledEffect::textures.
};

struct CompiledEffect {
    std::uint32_t seed = 0;
    std::uint32_t tick_rate = 60;
    std::vector<CompiledEmitter> emitters;
    std::vector<Image> textures;  ///< With premultiplied alpha.
};

[[nodiscard]] Result<CompiledEffect> compile_effect(const EffectDesc& desc);

}  // namespace bulti::effects
