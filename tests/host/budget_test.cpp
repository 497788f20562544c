// Memory stays within the host's budgets, and a refusal harms nothing that is playing.
#include "host/game.h"

namespace bulti::testing {
namespace {

constexpr std::uint64_t kKibibyte = 1024;

/// So many still squares, and a few pixels wide.
std::string squares(std::uint32_t count) {
    return "[[emitter]]\nbursts = [{ count = " + std::to_string(count) +
           " }]\nlifetime = 60\nspeed = 0\nsize = 0.3\ntexture = 'builtin:white'\n";
}

TEST(Budgets, PlayingStopsAtTheBudgetAndTheRestPlayOn) {
    constexpr std::uint64_t kBudget = 2048 * kKibibyte;
    Game game({.effect_budget = kBudget});
    const fx::Effect effect = must(game.system.load(pack_of(squares(4000))));
    std::vector<fx::Instance> playing;
    Result<fx::Instance> next = game.system.play(effect);
    for (; next && playing.size() < 100; next = game.system.play(effect)) {
        playing.push_back(*next);
    }
    EXPECT_THAT(next, fails_with(Code::OverLimit, "memory budget"));
    ASSERT_GE(playing.size(), 4U);
    EXPECT_THAT(game.system.retrigger(playing[0]), fails_with(Code::OverLimit, "memory budget"));

    const std::unique_ptr<Canvas> canvas = game.engine.make_canvas({});
    game.step(0.1);
    EXPECT_EQ(game.shoot(*canvas, view_of(*canvas)).get(32, 32), glm::vec4(1));
    game.step(0.1);
    EXPECT_EQ(game.system.statistics().live_particles, 4000 * playing.size());
    EXPECT_LE(game.system.statistics().effect_memory, kBudget);
    must(game.system.destroy(playing.back()));
    EXPECT_TRUE(game.system.play(effect));
}

TEST(Budgets, TexturesAndMeshesAreRefusedAtLoadingAndNeverInAFrame) {
    constexpr std::uint64_t kBudget = 1024 * kKibibyte;
    Game game({.effect_budget = kBudget});
    // Each is baked at another size, so no two share their collider.
    const auto different = [](std::size_t number) -> const Bytes& {
        return pack_of(
            "[[emitter]]\nmesh = 'sphere'\nblend = 'opaque'\ncollision = {}\n"
            "[[collider]]\ntype = 'mesh'\nmesh = 'cube'\nresolution = 40\nsize = [1, 1, 1.0" +
            std::to_string(1 + number) + "]");
    };
    std::vector<fx::Effect> loaded;
    Result<fx::Effect> next = game.system.load(different(0));
    for (; next && loaded.size() < 200; next = game.system.load(different(loaded.size()))) {
        loaded.push_back(*next);
    }
    EXPECT_THAT(next, fails_with(Code::OverLimit, "memory budget"));
    ASSERT_FALSE(loaded.empty());
    must(game.system.unload(loaded.back()));
    EXPECT_TRUE(game.system.load(different(loaded.size())));

    const std::uint64_t reserved = game.system.statistics().effect_memory;
    game.step(0.1);
    EXPECT_LE(reserved, kBudget);
    EXPECT_LE(game.system.statistics().effect_memory, reserved);
    EXPECT_GE(game.system.statistics().effect_memory, reserved - 256 * kKibibyte);
}

TEST(Budgets, TheNextLevelLoadsAsSoonAsTheLastIsUnloaded) {
    Game game({.effect_budget = 3072 * kKibibyte});
    for (const std::uint32_t count : {50'000U, 52'000U, 48'000U}) {
        const fx::Effect level =
            must(game.system.load(pack_of(still_square("capacity = " + std::to_string(count)))));
        must(game.system.play(level));
        game.step(0.1);
        game.step(0.1);
        EXPECT_EQ(game.system.statistics().live_particles, 1U);
        must(game.system.unload(level));
    }
}

TEST(Budgets, AViewOverItsBudgetFailsAndDrawsAgainWithLess) {
    constexpr std::uint64_t kBudget = 2048 * kKibibyte;
    Game game({.drawing_budget = kBudget});
    const std::unique_ptr<Canvas> canvas = game.engine.make_canvas({});
    game.play(still_square());
    // Each fails further into the buffers that it needs.
    for (const std::uint32_t count : {200'000U, 70'000U, 40'000U}) {
        const fx::Instance large = game.play(squares(count));
        game.step(0.1);
        EXPECT_THAT(game.system.prepare(game.engine.commands(), view_of(*canvas)),
                    fails_with(Code::OverLimit, "memory budget"));
        EXPECT_LE(game.system.statistics().drawing_memory, kBudget);
        must(game.system.destroy(large));
        game.step(0.1);
        EXPECT_EQ(game.shoot(*canvas, view_of(*canvas)).get(32, 32), glm::vec4(1)) << count;
    }
}

TEST(Budgets, BirthsBeyondACapacityAreCountedAndNameTheirEmitter) {
    Game game;
    game.play(still_square() +
              "[[emitter]]\nname = 'tight'\nbursts = [{ count = 25 }]\ncapacity = 10");
    game.step(0.1);
    game.step(0.1);
    EXPECT_EQ(game.system.statistics().live_particles, 11U);
    EXPECT_EQ(game.system.statistics().dropped_particles, 15U);
    const std::span<const fx::Drop> drops = game.system.drops();
    ASSERT_EQ(drops.size(), 1U);
    EXPECT_STREQ(drops[0].emitter, "tight");
    EXPECT_EQ(drops[0].particles, 15U);
}

TEST(Budgets, ASpikeInOneFrameStaysWithinThemAndItsMemoryComesBack) {
    constexpr std::uint64_t kBudget = 32'768 * kKibibyte;
    Game game({.effect_budget = kBudget});
    const std::unique_ptr<Canvas> canvas = game.engine.make_canvas({});
    game.play(still_square());
    const fx::Effect large =
        must(game.system.load(pack_of(squares(20'000) + "position = [99, 0, 0]")));
    const auto memory_after_frames = [&](int count) {
        for (int frame = 0; frame < count; ++frame) {
            game.step(0.01);
            EXPECT_EQ(game.shoot(*canvas, view_of(*canvas)).get(32, 32), glm::vec4(1));
            EXPECT_LE(game.system.statistics().effect_memory, kBudget);
        }
        return game.system.statistics().effect_memory + game.system.statistics().drawing_memory;
    };
    const std::uint64_t before = memory_after_frames(2);
    std::vector<fx::Instance> spike;
    for (int attempt = 0; attempt < 280; ++attempt) {
        if (const Result<fx::Instance> played = game.system.play(large)) {
            spike.push_back(*played);
        }
    }
    EXPECT_GT(spike.size(), 30U);
    EXPECT_GT(memory_after_frames(2), kBudget);
    for (const fx::Instance instance : spike) {
        must(game.system.destroy(instance));
    }
    EXPECT_LT(memory_after_frames(10), before + 1024 * kKibibyte);
}

}  // namespace
}  // namespace bulti::testing
