// The radix sort against std::stable_sort, and sorted drawing.
#include "stage.h"
#include "twin/sorting.h"

#include <algorithm>
#include <random>

namespace bulti::testing {
namespace {

using Sort = GpuTest;

TEST_F(Sort, IsStableAndLeavesOutSkippedKeys) {
    effects::Runtime runtime(device(), shaders(), {});
    for (const std::uint32_t count :
         {1U, 63U, 65U, hlsl::kSortMinTileSize, hlsl::kSortMinTileSize + 1, 50001U, 1100003U}) {
        for (const std::uint32_t mask : {0xFFFFFFFFU, 0x81000301U, 0U}) {
            const bulti::twin::SortItems items = bulti::twin::random_items(count, mask, count);
            const bulti::twin::SortItems sorted = bulti::twin::sort_on_cpu(items);
            for (const effects::SortWorker worker :
                 {effects::SortWorker::Group, effects::SortWorker::Thread}) {
                ASSERT_TRUE(must(bulti::twin::sort_on_device(context(), runtime, items, worker)) ==
                            sorted)
                    << count << " keys under mask " << mask << ", by worker "
                    << static_cast<int>(worker);
            }
        }
    }
}

TEST_F(Sort, EmittersInterleaveByDepthInEitherOrder) {
    EmitterDesc red = square("red", {}, 1, {1, 0, 0, 0.5F});
    red.path = {{0, {0, 0, 9}}, {0.1, {0, 0, 7}}};
    red.bursts = {{0, 1}, {0.1, 1}};
    const EmitterDesc blue = square("blue", {0, 0, 8}, 1, {0, 0, 1, 0.5F});
    for (const auto& emitters : {std::vector{red, blue}, std::vector{blue, red}}) {
        for (const auto method : {effects::DrawMethod::Quads, effects::DrawMethod::Geometry,
                                  effects::DrawMethod::Compute}) {
            const Image image = Stage({.emitters = emitters}).run_to(1).draw({.method = method});
            EXPECT_EQ(image.get(32, 32), glm::vec4(0.625F, 0, 0.25F, 0.875F));
        }
    }
}

TEST_F(Sort, AdditiveLightIsDimmedByWhatIsInFrontEvenFromAnotherEffect) {
    EmitterDesc behind = square("behind", {0, 0, 1}, 4, {1, 0, 0, 1});
    behind.blend = BlendMode::Additive;
    EmitterDesc in_front = square("in front", {0, 0, 3}, 4, {0, 1, 0, 1});
    in_front.blend = BlendMode::Additive;
    EmitterDesc unsorted = square("unsorted", {0, 0, 1}, 4, {0, 0, 1, 1});
    unsorted.blend = BlendMode::Additive;
    unsorted.sort = false;
    Stage stage({.emitters = {in_front, behind, unsorted}});
    must(stage.system.play(must(stage.system.load(
        EffectDesc{.emitters = {square("smoke", {0, 0, 2}, 4, {0, 0, 0, 0.75F})}}))));
    for (const auto method : {effects::DrawMethod::Quads, effects::DrawMethod::Geometry,
                              effects::DrawMethod::Compute}) {
        EXPECT_EQ(stage.run_to(0).draw({.method = method}).get(32, 32),
                  glm::vec4(0.25F, 1, 1, 0.75F));
    }
}

TEST_F(Sort, EachSpriteKeepsItsOwnTextureHoweverManyThereAre) {
    for (const int count : {2, 19, 60}) {
        EffectDesc desc;
        for (int index = 0; index < count; ++index) {
            Image texture = Image::blank(1, 1, Encoding::Float32);
            texture.set(0, 0, {index + 1, 0, 0, 1});
            desc.emitters.push_back(
                square(std::to_string(index), {index - 31.5, 0.5, -index % 3}, 1, glm::vec4(1)));
            desc.emitters.back().texture = {"made", std::make_shared<Image>(texture)};
        }
        Stage stage(desc);
        const Image image = stage.run_to(0).draw({.ortho_height = 64});
        for (int index = 0; index < count; ++index) {
            EXPECT_EQ(image.get(index, 31).r, index + 1) << count;
        }
        EXPECT_EQ(stage.drawn.draws, 1U);
    }
}

/// Every texel differs from its neighbours, and the edges are bright, so any bleeding shows.
TextureSource noise_texture(glm::uvec2 size, Encoding encoding) {
    std::mt19937 random(size.x);
    std::uniform_real_distribution<float> unit;
    Image image = Image::blank(size.x, size.y, encoding);
    for (std::uint32_t texel = 0; texel < size.x * size.y; ++texel) {
        image.set(texel % size.x, texel / size.x, {unit(random), unit(random), unit(random), 1});
    }
    return {"noise", std::make_shared<Image>(image)};
}

TEST_F(Sort, TheAtlasShowsATextureAsItIsAloneAtEverySize) {
    // It draws nothing, but its texture lies next to the other in the atlas.
    const EmitterDesc other = square("other", {500, 0, 0}, 1, glm::vec4(1));
    for (const glm::uvec2 size : {glm::uvec2(32, 32), {45, 27}, {64, 2}, {3, 50}}) {
        EmitterDesc emitter = burst_of(60);
        emitter.shape = {.type = ShapeType::Box, .size = glm::vec3(50, 50, 1)};
        emitter.size = expr("0.5 * pow(120, random(0))");
        emitter.texture = noise_texture(size, size.x == 45 ? Encoding::Srgb8 : Encoding::Float32);
        if (size.x == 32) {
            emitter.flipbook = {
                .columns = 2, .rows = 2, .motion = noise_texture({8, 8}, Encoding::Linear8)};
        }
        const Shot shot{.ortho_height = 64};
        const Image alone = Stage(emitter).run_to(1).draw(shot);
        Stage stage({.emitters = {emitter, other}});
        EXPECT_LT(relative_difference(stage.run_to(1).draw(shot), alone), 0.01F) << size.x;
        EXPECT_EQ(stage.drawn.draws, 1U);
    }
}

TEST_F(Sort, AVeryWideTextureSharesTheDraw) {
    EmitterDesc wide = square("wide", {-8, 0, 0}, 8, glm::vec4(1));
    wide.texture = noise_texture({8000, 1}, Encoding::Float32);
    Stage stage({.emitters = {wide, square("small", {8, 0, 0}, 8, glm::vec4(1))}});
    const Image image = stage.run_to(0).draw({.ortho_height = 64});
    EXPECT_NEAR(image.get(24, 32).r, 0.5F, 0.05F);
    EXPECT_EQ(image.get(40, 32), glm::vec4(1));
    EXPECT_EQ(stage.drawn.draws, 1U);
}

TEST_F(Sort, HoldsWithManyTexturesOfTheSizeThatGamesUse) {
    // They are loaded nearest first, so a second draw would put a far one on top.
    constexpr int kSheets = 9;
    Stage stage;
    for (int index = 0; index < kSheets; ++index) {
        Image sheet = Image::blank(2048, 2048, Encoding::Srgb8);
        std::ranges::fill(sheet.bytes, std::byte{255});
        sheet.bytes[0] = static_cast<std::byte>(index);
        EmitterDesc emitter = square("sheet", {0, 0, -index}, 8, {index == 0 ? 1 : 0, 0, 0, 1});
        emitter.texture = {"sheet", std::make_shared<Image>(std::move(sheet))};
        emitter.flipbook = {.columns = 8, .rows = 8};
        must(stage.system.play(must(stage.system.load(EffectDesc{.emitters = {emitter}}))));
    }
    EXPECT_EQ(stage.run_to(1).draw({}).get(32, 32), glm::vec4(1, 0, 0, 1));
    EXPECT_EQ(stage.drawn.draws, 1U);
}

TEST_F(Sort, StillSpritesAtEqualDepthDoNotFlickerWhileOthersDie) {
    // The first batch is born off screen and dies off; the second stays in view, overlapping.
    EmitterDesc emitter = burst_of(3000);
    emitter.path = {{0, {500, 0, 0}},
                    {0.5, {500, 0, 0}},
                    {0.5, {0, 0, 0}},
                    {0.6, {0, 0, 0}},
                    {0.6, {500, 0, 0}}};
    emitter.bursts.push_back({0.55, 300});
    emitter.rate = Rate{2000};
    emitter.lifetime = {1, 1.5F};
    emitter.shape = {.type = ShapeType::Box, .size = glm::vec3(5, 5, 0)};
    emitter.size = 2;
    emitter.color = Varying<glm::vec4>({1, 0, 0, 0.8F}, {0, 1, 1, 0.8F});
    Stage stage(emitter);
    const Image first = stage.run_to(0.9).draw({});
    EXPECT_GT(sum_of(first).a, 100);
    for (const double time : {1.1, 1.25, 1.45}) {
        EXPECT_TRUE(stage.run_to(time).draw({}) == first) << time;
    }
}

}  // namespace
}  // namespace bulti::testing
