#include "effects/desc/builtin_textures.h"

#include "effects/desc/textures/painters.h"

#include <array>
#include <mutex>

namespace bulti {
namespace {

struct Builtin {
    std::string_view name;
    glm::vec4 (*paint)(const textures::Texel& texel);
    glm::uvec2 frame_size;
    glm::uvec2 grid{1, 1};
};

constexpr std::array<Builtin, 11> kBuiltins{{
    {"builtin:dot", textures::paint_dot, {128, 128}},
    {"builtin:beam", textures::paint_beam, {64, 64}},
    {"builtin:white", textures::paint_white, {1, 1}},
    {"builtin:spark", textures::paint_spark, {128, 64}},
    {"builtin:star", textures::paint_star, {256, 256}},
    {"builtin:ring", textures::paint_ring, {256, 256}},
    {"builtin:bubble", textures::paint_bubble, {128, 128}},
    {"builtin:puff", textures::paint_puff, {256, 256}},
    {"builtin:smoke-4x4", textures::paint_smoke, {128, 128}, {4, 4}},
    {"builtin:flame-8x4", textures::paint_flame, {64, 128}, {8, 4}},
    {"builtin:wisp-8x4", textures::paint_wisp, {64, 128}, {8, 4}},
}};

Image paint(const Builtin& builtin) {
    const glm::uvec2 frame = builtin.frame_size;
    const std::uint32_t frames = builtin.grid.x * builtin.grid.y;
    // Glows are drawn many times brighter than white, where 8 bits would show steps. Sheets are
    // too large for floats.
    Image image = Image::blank(frame.x * builtin.grid.x, frame.y * builtin.grid.y,
                               frames == 1 ? Encoding::Float32 : Encoding::Srgb8);
    const auto centred = [](std::uint32_t place, std::uint32_t size) {
        return 2.0F * (static_cast<float>(place % size) + 0.5F) / static_cast<float>(size) - 1.0F;
    };
    for (std::uint32_t y = 0; y < image.height; ++y) {
        for (std::uint32_t x = 0; x < image.width; ++x) {
            const std::uint32_t number = y / frame.y * builtin.grid.x + x / frame.x;
            const float phase = static_cast<float>(number) / static_cast<float>(frames);
            image.set(x, y, builtin.paint({centred(x, frame.x), -centred(y, frame.y), phase}));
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
    // Each is painted once, however many emitters use it and however often a file is reloaded.
    static std::array<Image, kBuiltins.size()> images;
    static std::array<std::once_flag, kBuiltins.size()> painted;
    for (std::size_t index = 0; index < kBuiltins.size(); ++index) {
        if (kBuiltins[index].name == name) {
            std::call_once(painted[index], [index] { images[index] = paint(kBuiltins[index]); });
            return images[index];
        }
    }
    return std::nullopt;
}

}  // namespace bulti
