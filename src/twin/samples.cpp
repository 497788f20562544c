#include "twin/samples.h"

#include "core/assert.h"

namespace bulti::twin {

EmitterDesc burst_of(std::uint32_t count, std::string name) {
    return {.name = std::move(name), .bursts = {{0, count}}, .lifetime = {10, 10}, .speed = {0, 0}};
}

EmitterDesc fountain(std::string name) {
    return {.name = std::move(name),
            .position = glm::vec3(0.1F, 0.6F, -0.2F),
            .rate = Rate{37.3},
            .bursts = {{0.031, 12}},
            .shape = {.type = ShapeType::Sphere, .radius = 0.2F},
            .lifetime = {0.35F, 0.9F},
            .spread = 70,
            .speed = {1, 3},
            .gravity = glm::vec3(0.3F, -9, 0.1F),
            .size = curve<float>({0.1F, 0.3F}, {0.5F, 0.9F}),
            .color = {{1, 0.2F, 0.4F, 1}, {0.3F, 2, 0.9F, 0.5F}}};
}

EmitterDesc spark(std::string name) {
    EmitterDesc emitter = fountain(std::move(name));
    emitter.rate.reset();
    emitter.bursts.clear();
    emitter.lifetime = {0.12F, 0.33F};
    return emitter;
}

std::vector<PathKey> winding_path() {
    return {{0.043, {0, 0.5F, 0}},
            {0.287, {0.7F, 0.9F, -0.3F}},
            {0.287, {-0.4F, 0.6F, 0.2F}},
            {0.553, {0.1F, 1.1F, 0.6F}},
            {1.21, {0.8F, 0.5F, -0.5F}}};
}

VectorField small_field() {
    Image slices = Image::blank(3, 8, Encoding::Float32);
    for (std::uint32_t cell = 0; cell < 24; ++cell) {
        slices.set(cell % 3, cell / 3,
                   glm::vec4(cell * 5 % 7, cell * 3 % 11, cell * 7 % 5, 0) / 4.0F - 0.75F);
    }
    return {"field", std::make_shared<Image>(slices), 4};
}

HeightMap low_hills() {
    Image image = Image::blank(5, 4, Encoding::Float32);
    for (std::uint32_t texel = 0; texel < 20; ++texel) {
        image.set(texel % 5, texel / 5, glm::vec4(static_cast<float>(texel * 7 % 11) / 10));
    }
    return {"hills", std::make_shared<Image>(image)};
}

Expression expression_of(std::string_view text, ValueType type,
                         std::span<const PropertyDesc> properties) {
    Result<Expression> parsed = parse_expression(text, type, Moment::Life, properties);
    BULTI_ASSERT(parsed.has_value(), to_string(parsed.error()));
    return std::move(*parsed);
}

}  // namespace bulti::twin
