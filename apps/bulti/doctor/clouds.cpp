#include "doctor/clouds.h"

#include "twin/samples.h"

namespace bulti::doctor {
namespace {

/// It is smooth, so that the precision of a device's filtering matters little.
TextureSource colour_ramps() {
    constexpr std::uint32_t kSide = 32;
    Image image = Image::blank(kSide, kSide, Encoding::Float32);
    for (std::uint32_t y = 0; y < kSide; ++y) {
        for (std::uint32_t x = 0; x < kSide; ++x) {
            const glm::vec2 uv = (glm::vec2(x, y) + 0.5F) / static_cast<float>(kSide);
            image.set(x, y, {0.5F + 0.5F * uv.x, 0.5F + 0.5F * uv.y, 1 - 0.25F * (uv.x + uv.y), 1});
        }
    }
    return {"ramps", std::make_shared<Image>(std::move(image))};
}

}  // namespace

EmitterDesc cloud(std::string name, std::uint32_t count, Range<float> size, float rotation,
                  BlendMode blend) {
    EmitterDesc emitter = twin::burst_of(count, std::move(name));
    emitter.shape = {.type = ShapeType::Box, .size = glm::vec3(22, 13, 6)};
    emitter.size = Varying<float>(size.low, size.high);
    emitter.aspect = 1.25F;
    emitter.rotation = rotation;
    emitter.color = Varying<glm::vec4>({1, 0.2F, 0, 0.9F}, {0, 0.8F, 2, 0.3F});
    emitter.texture = colour_ramps();
    emitter.blend = blend;
    return emitter;
}

twin::Shot cloud_shot(effects::DrawMethod method) {
    return {.size = {317, 181},
            .wall_distance = 12,
            .method = method,
            .format = gpu::Format::Rgba16Float};
}

}  // namespace bulti::doctor
