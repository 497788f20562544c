// Memory stays within the host's budgets, and a refusal harms nothing that is playing.
#include "host/game.h"

namespace bulti::testing {
namespace {

constexpr std::uint64_t kKibibyte = 1024;

TEST(Budgets, PlayingStopsAtTheBudgetAndTheRestPlayOn) {
    constexpr std::uint64_t kBudget = 2048 * kKibibyte;
    Game game({.effect_budget = kBudget});
    const fx::Effect effect = must(game.system.load(pack_of(still_square("capacity = 4000"))));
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
    EXPECT_EQ(game.system.statistics().live_particles, playing.size());
    EXPECT_LE(game.system.statistics().effect_memory, kBudget);
    must(game.system.destroy(playing.back()));
    EXPECT_TRUE(game.system.play(effect));
}

TEST(Budgets, TexturesAndMeshesAreRefusedAtLoadingAndNeverInAFrame) {
    constexpr std::uint64_t kBudget = 1024 * kKibibyte;
    Game game({.effect_budget = kBudget});
    const Bytes& pack = pack_of("[[emitter]]\n[[emitter]]\nmesh = 'sphere'\nblend = 'opaque'");
    std::vector<fx::Effect> loaded;
    Result<fx::Effect> next = game.system.load(pack);
    for (; next && loaded.size() < 200; next = game.system.load(pack)) {
        loaded.push_back(*next);
    }
    EXPECT_THAT(next, fails_with(Code::OverLimit, "memory budget"));
    ASSERT_FALSE(loaded.empty());
    must(game.system.unload(loaded.back()));
    EXPECT_TRUE(game.system.load(pack));

    const std::uint64_t reserved = game.system.statistics().effect_memory;
    game.step(0.1);
    EXPECT_LE(reserved, kBudget);
    EXPECT_LE(game.system.statistics().effect_memory, reserved);
    EXPECT_GE(game.system.statistics().effect_memory, reserved - 256 * kKibibyte);
}

TEST(Budgets, AViewOverItsBudgetFailsAndDrawsAgainWithLess) {
    constexpr std::uint64_t kBudget = 2048 * kKibibyte;
    Game game({.drawing_budget = kBudget});
    const std::unique_ptr<Canvas> canvas = game.engine.make_canvas({});
    game.play(still_square());
    // Each fails further into the buffers that it needs.
    for (const char* capacity : {"capacity = 200000", "capacity = 70000", "capacity = 40000"}) {
        const fx::Instance large = game.play(still_square(capacity));
        game.step(0.1);
        EXPECT_THAT(game.system.prepare(game.engine.commands(), view_of(*canvas)),
                    fails_with(Code::OverLimit, "memory budget"));
        EXPECT_LE(game.system.statistics().drawing_memory, kBudget);
        must(game.system.destroy(large));
        game.step(0.1);
        EXPECT_EQ(game.shoot(*canvas, view_of(*canvas)).get(32, 32), glm::vec4(1)) << capacity;
    }
}

TEST(Budgets, BirthsBeyondACapacityAreCounted) {
    Game game;
    game.play("[[emitter]]\nbursts = [{ count = 25 }]\ncapacity = 10");
    game.step(0.1);
    game.step(0.1);
    EXPECT_EQ(game.system.statistics().live_particles, 10U);
    EXPECT_EQ(game.system.statistics().dropped_particles, 15U);
}

}  // namespace
}  // namespace bulti::testing
