#include "effects/desc/builtin_textures.h"

#include <gtest/gtest.h>

#include <algorithm>

namespace bulti::testing {
namespace {

Image builtin_sprite(std::string_view name) {
    return make_builtin_texture("builtin:" + std::string(name)).value_or(Image{});
}

/// The mean difference in alpha between two frames of a sheet.
float change_between(const Image& sheet, glm::uvec2 grid, std::uint32_t from, std::uint32_t to) {
    const glm::uvec2 size = glm::uvec2(sheet.width, sheet.height) / grid;
    float sum = 0.0F;
    for (std::uint32_t y = 0; y < size.y; y += 2) {
        for (std::uint32_t x = 0; x < size.x; x += 2) {
            sum += glm::abs(sheet.get(from % grid.x * size.x + x, from / grid.x * size.y + y).a -
                            sheet.get(to % grid.x * size.x + x, to / grid.x * size.y + y).a);
        }
    }
    return 4.0F * sum / static_cast<float>(size.x * size.y);
}

TEST(BuiltinTextures, EveryFrameIsClearAlongItsEdgesAndNowhereDark) {
    const std::vector<std::pair<std::string_view, glm::uvec2>> sprites{
        {"dot", {1, 1}},       {"spark", {1, 1}},     {"star", {1, 1}},
        {"ring", {1, 1}},      {"bubble", {1, 1}},    {"puff", {1, 1}},
        {"smoke-4x4", {4, 4}}, {"flame-8x4", {8, 4}}, {"wisp-8x4", {8, 4}}};
    for (const auto& [name, grid] : sprites) {
        const Image image = builtin_sprite(name);
        const glm::uvec2 size = glm::uvec2(image.width, image.height) / grid;
        float densest = 0.0F;
        float densest_edge = 0.0F;
        float darkest = 1.0F;
        for (std::uint32_t y = 0; y < image.height; ++y) {
            for (std::uint32_t x = 0; x < image.width; ++x) {
                const glm::vec4 texel = image.get(x, y);
                const bool edge = (x + 1) % size.x <= 1 || (y + 1) % size.y <= 1;
                densest = std::max(densest, texel.a);
                densest_edge = std::max(densest_edge, edge ? texel.a : 0.0F);
                darkest = std::min(darkest, std::max({texel.r, texel.g, texel.b}));
            }
        }
        EXPECT_GT(densest, 0.8F) << name;
        EXPECT_LE(densest, 1.0F) << name;
        EXPECT_LT(densest_edge, 0.005F) << name;
        EXPECT_GT(darkest, 0.15F) << name;
    }
}

TEST(BuiltinTextures, TheFlameLoopsWithoutAJump) {
    const Image flame = builtin_sprite("flame-8x4");
    float largest_step = 0.0F;
    for (std::uint32_t frame = 0; frame < 31; ++frame) {
        largest_step = std::max(largest_step, change_between(flame, {8, 4}, frame, frame + 1));
    }
    EXPECT_LT(change_between(flame, {8, 4}, 31, 0), largest_step);
    EXPECT_GT(change_between(flame, {8, 4}, 0, 16), largest_step);
}

}  // namespace
}  // namespace bulti::testing
