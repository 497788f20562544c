#include "effects/builtin_textures.h"

#include <array>

namespace bulti {
namespace {

struct Builtin {
    std::string_view name;
    std::uint32_t size;
    float (*alpha)(const glm::vec2& point);  ///< The texture spans -1 to 1, with +Y up.
};

float soft_dot(const glm::vec2& point) {
    const float inside = glm::max(1.0F - glm::dot(point, point), 0.0F);
    return inside * inside;
}

float soft_beam(const glm::vec2& point) {
    return soft_dot({0.0F, point.y});
}

float solid(const glm::vec2& /*point*/) {
    return 1.0F;
}

constexpr std::array<Builtin, 3> kBuiltins{{
    {"builtin:dot", 128, soft_dot},
    {"builtin:beam", 64, soft_beam},
    {"builtin:white", 1, solid},
}};

Image paint(const Builtin& builtin) {
    Image image = Image::blank(builtin.size, builtin.size, Encoding::Float32);
    for (std::uint32_t y = 0; y < builtin.size; ++y) {
        for (std::uint32_t x = 0; x < builtin.size; ++x) {
            const glm::vec2 uv = (glm::vec2(x, y) + 0.5F) / static_cast<float>(builtin.size);
            const float alpha = builtin.alpha({2.0F * uv.x - 1.0F, 1.0F - 2.0F * uv.y});
            image.set(x, y, {1.0F, 1.0F, 1.0F, alpha});
        }
    }
    return image;
}

}  // namespace

std::vector<std::string_view> builtin_texture_names() {
    std::vector<std::string_view> names;
    names.reserve(kBuiltins.size());
    for (const Builtin& builtin : kBuiltins) {
        names.push_back(builtin.name);
    }
    return names;
}

std::optional<Image> make_builtin_texture(std::string_view name) {
    for (const Builtin& builtin : kBuiltins) {
        if (builtin.name == name) {
            return paint(builtin);
        }
    }
    return std::nullopt;
}

}  // namespace bulti
