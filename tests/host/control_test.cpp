// Every control over an instance, seen through the lights that its particles offer.
#include "host/game.h"

namespace bulti::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;

constexpr float kMillimetre = 1e-3F;

class Controls : public ::testing::Test {
protected:
    Game game;
    fx::Effect effect = must(game.system.load(pack_of(kSparks)));
    fx::Instance sparks = must(game.system.play(effect, translation(2, 0, -1)));
};

TEST_F(Controls, LightsAreOfferedInWorldSpace) {
    game.step(0.55);
    const std::vector<fx::ParticleLight> lights = game.lights();
    ASSERT_NEAR(static_cast<double>(lights.size()), 5.5, 0.5);
    for (std::size_t index = 0; index < lights.size(); ++index) {
        EXPECT_NEAR(lights[index].position[0], 2, kMillimetre);
        EXPECT_NEAR(lights[index].position[1] - lights[0].position[1],
                    0.1 * static_cast<double>(index), kMillimetre);
        EXPECT_NEAR(lights[index].position[2], -1, kMillimetre);
        EXPECT_FLOAT_EQ(lights[index].range, 3);
        EXPECT_EQ(lights[index].candela, (Float3{1, 1, 1}));
    }
    game.step(0);
    EXPECT_EQ(game.system.statistics().live_particles, lights.size());
}

TEST_F(Controls, AStoppedInstancePlaysOutAndEndsOnce) {
    game.step(1.52);
    must(game.system.stop(sparks));
    game.step(0.5);
    EXPECT_EQ(game.lights().size(), 5U);
    EXPECT_THAT(game.system.finished(), IsEmpty());
    game.step(0.6);
    EXPECT_THAT(game.system.finished(), ElementsAre(sparks));
    EXPECT_THAT(game.lights(), IsEmpty());
    game.step(0.1);
    EXPECT_THAT(game.system.finished(), IsEmpty());

    must(game.system.retrigger(sparks));
    game.step(1.52);
    EXPECT_EQ(game.lights().size(), 10U);
}

TEST_F(Controls, RetriggeringABurstKeepsTheFirst) {
    must(game.system.destroy(sparks));
    const fx::Instance burst = game.play(
        "[[emitter]]\nbursts = [{ count = 100 }]\nlifetime = 2\nblend = 'additive'\nlight = {}");
    game.step(0.5);
    must(game.system.retrigger(burst));
    game.step(0.5);
    EXPECT_EQ(game.lights().size(), 200U);
}

TEST_F(Controls, MovingSpreadsBirthsAndTeleportingDoesNot) {
    must(game.system.move(sparks, translation(2, 0, -1)));
    game.step(1.02);
    must(game.system.move(sparks, translation(12, 0, -1)));
    game.step(1);
    const std::vector<fx::ParticleLight> moved = game.lights();
    ASSERT_EQ(moved.size(), 10U);
    for (const fx::ParticleLight& light : moved) {
        EXPECT_NEAR(light.position[0], 12 - 10 * light.position[1], 0.01);
    }
    must(game.system.teleport(sparks, translation(-5, 0, -1)));
    game.step(1);
    const std::vector<fx::ParticleLight> jumped = game.lights();
    ASSERT_EQ(jumped.size(), 10U);
    for (const fx::ParticleLight& light : jumped) {
        EXPECT_NEAR(light.position[0], -5, kMillimetre);
    }
}

TEST_F(Controls, PausingHoldsOneInstanceAndSeekingEqualsPlaying) {
    game.step(0.73);
    const std::vector<fx::ParticleLight> played = game.lights();
    const auto expect_as_played = [&] {
        const std::vector<fx::ParticleLight> now = game.lights();
        ASSERT_EQ(now.size(), played.size());
        EXPECT_EQ(now.front().position, played.front().position);
        EXPECT_EQ(now.back().position, played.back().position);
    };
    must(game.system.set_paused(sparks, true));
    game.step(0.41);
    expect_as_played();
    must(game.system.set_paused(sparks, false));
    game.step(0.41);
    EXPECT_EQ(game.lights().size(), 10U);
    must(game.system.seek(sparks, 0.73));
    game.step(0);
    expect_as_played();
}

TEST_F(Controls, PropertiesBelongToOneInstanceAndKeepToTheirLimits) {
    must(game.system.play(effect, translation(0, 5, 0)));
    must(game.system.set(sparks, "power", 100));
    must(game.system.set(sparks, "tint", Float3{1, 0.5F, 0}));
    game.step(0.35);
    const std::vector<fx::ParticleLight> lights = game.lights();
    EXPECT_EQ(lights.front().candela, (Float3{8, 4, 0}));
    EXPECT_EQ(lights.back().candela, (Float3{1, 1, 1}));
    EXPECT_THAT(game.system.set(sparks, "powder", 1), fails_with(Code::UnknownKey, "'power'"));
    EXPECT_THAT(game.system.set(sparks, "tint", 1), fails_with(Code::BadValue, "tint"));
}

TEST_F(Controls, DestroyingAndUnloadingRemoveParticlesAndUnloadingFreesMemory) {
    must(game.system.play(effect, translation(0, 5, 0)));
    game.step(1.52);
    must(game.system.destroy(sparks));
    game.step(0);
    const std::vector<fx::ParticleLight> lights = game.lights();
    ASSERT_EQ(lights.size(), 10U);
    EXPECT_GE(lights.front().position[1], 5);

    const std::uint64_t before = game.system.statistics().effect_memory;
    EXPECT_TRUE(game.system.needs().lights);
    must(game.system.unload(effect));
    EXPECT_FALSE(game.system.needs().lights);
    EXPECT_THAT(game.lights(), IsEmpty());
    EXPECT_LT(game.system.statistics().effect_memory, before);
}

TEST_F(Controls, ASeedRepeatsAndOthersDiffer) {
    must(game.system.destroy(sparks));
    const fx::Effect spray = must(game.system.load(pack_of(
        "[[emitter]]\nbursts = [{ count = 1 }]\nspread = 90\nblend = 'additive'\nlight = {}")));
    const auto place_with = [&](std::optional<std::uint32_t> seed) {
        const fx::Instance instance = must(game.system.play(spray, kIdentity, seed));
        game.step(0.5);
        const Float3 position = game.lights().at(0).position;
        must(game.system.destroy(instance));
        return position;
    };
    EXPECT_NE(place_with(std::nullopt), place_with(std::nullopt));
    EXPECT_EQ(place_with(77), place_with(77));
}

}  // namespace
}  // namespace bulti::testing
