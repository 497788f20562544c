#include "effects/compile/compiled_effect.h"

#include "effects/builtin_textures.h"
#include "effects/compile/emitter_code.h"
#include "effects/emitter_budget.h"

#include <fmt/core.h>

#include <algorithm>

namespace bulti::effects {
namespace {

BirthSchedule make_schedule(const EmitterDesc& emitter) {
    BirthSchedule schedule{.rate = birth_rate(emitter),
                           .bursts = emitter.bursts,
                           .path = emitter.path,
                           .longest_life = emitter.lifetime.high};
    std::ranges::stable_sort(schedule.bursts, {}, &Burst::time);
    if (schedule.path.empty()) {
        schedule.path.push_back({.position = emitter.position});
    }
    return schedule;
}

void premultiply(Image& image) {
    for (std::uint32_t y = 0; y < image.height; ++y) {
        for (std::uint32_t x = 0; x < image.width; ++x) {
            const glm::vec4 texel = image.get(x, y);
            image.set(x, y, {glm::vec3(texel) * texel.a, texel.a});
        }
    }
}

Result<Image> make_texture(const EmitterDesc& emitter) {
    const TextureSource& source = emitter.texture;
    std::optional<Image> image = source.image ? *source.image : make_builtin_texture(source.name);
    if (!image) {
        return fail(Code::BadValue, fmt::format("emitter '{}': there is no built-in texture '{}'",
                                                emitter.name, source.name));
    }
    // Under premultiplied blending a file is premultiplied already; a built-in texture never is.
    if (emitter.blend != BlendMode::Premultiplied || !source.image) {
        premultiply(*image);
    }
    return std::move(*image);
}

/// The index of the emitter's texture in `textures`, to which it is added unless it is there.
Result<std::uint32_t> add_texture(const EmitterDesc& emitter, std::vector<Image>& textures) {
    BULTI_TRY_ASSIGN(Image image, make_texture(emitter));
    const std::size_t index = std::ranges::find(textures, image) - textures.begin();
    if (index == textures.size()) {
        textures.push_back(std::move(image));
    }
    return static_cast<std::uint32_t>(index);
}

}  // namespace

Result<CompiledEffect> compile_effect(const EffectDesc& desc) {
    CompiledEffect effect{.seed = desc.seed, .tick_rate = desc.tick_rate};
    for (const EmitterDesc& emitter : desc.emitters) {
        const std::uint64_t capacity = required_capacity(emitter, desc.tick_rate);
        if (capacity > kMaxCapacity) {
            return fail(Code::OverLimit,
                        fmt::format("emitter '{}' needs room for {} particles; the limit is {}",
                                    emitter.name, capacity, kMaxCapacity),
                        "lower its rate or lifetime, or split it into several emitters");
        }
        BULTI_TRY_ASSIGN(const std::uint32_t texture, add_texture(emitter, effect.textures));
        effect.emitters.push_back({.name = emitter.name,
                                   .code = generate_code(emitter, desc.tick_rate),
                                   .schedule = make_schedule(emitter),
                                   .capacity = static_cast<std::uint32_t>(capacity),
                                   .blend = emitter.blend,
                                   .texture = texture});
    }
    return effect;
}

}  // namespace bulti::effects
