// What hundreds of different effects cost, in things that can be counted.
#include "stage.h"
#include "support/dice.h"
#include "twin/random_effect.h"

namespace bulti::testing {
namespace {

using Crowd = GpuTest;

class NoCompiler final : public gpu::ShaderProvider {
public:
    Result<gpu::ShaderPointer> get(const gpu::ShaderRequest& request) override {
        ADD_FAILURE() << request.entry << " was compiled";
        return GpuTest::shaders().get(request);
    }

    [[nodiscard]] bool offers(const gpu::ShaderRequest& /*request*/) const override {
        return false;
    }
};

/// The first four have every kind of work between them.
EmitterDesc small_emitter(std::uint32_t number) {
    Dice dice(number);
    EmitterDesc emitter{.name = "small",
                        .position = glm::vec3{dice.between(-4, 4), dice.between(-4, 4), 0},
                        .rate = Rate{100},
                        .shape = {.type = static_cast<ShapeType>(dice.below(8))},
                        .lifetime = 1,
                        .blend = number % 2 == 0 ? BlendMode::Alpha : BlendMode::Additive};
    for (std::uint32_t force = 0; number % 4 < 2 && force <= dice.below(2); ++force) {
        emitter.forces.push_back({.type = static_cast<ForceType>(dice.below(6))});
    }
    if (number % 3 == 0) {
        emitter.size = expr("0.1 + 0.05 * sin(age * " + std::to_string(number) + ")");
    }
    return emitter;
}

struct Counts {
    std::uint32_t dispatches = 0;
    std::uint32_t barriers = 0;
    std::uint32_t draws = 0;
    std::uint64_t pipelines = 0;

    bool operator==(const Counts&) const = default;
};

/// Of a frame in which each emitter is an effect of its own, and they all started at other times.
Counts frame_of(std::uint32_t emitters, const std::function<EffectDesc(std::uint32_t)>& effect) {
    NoCompiler none;
    Stage stage(none);
    const std::uint64_t pipelines = GpuTest::device().creation_counts().pipelines;
    for (std::uint32_t number = 0; number < emitters; ++number) {
        must(stage.system.play(must(stage.system.load(effect(number)))));
        if (number % (emitters / 4) == 0) {
            stage.step(kFrame / 3);
        }
    }
    stage.run_to(0.4).draw({});
    const gpu::CommandCounts simulated = stage.step(kFrame);
    EXPECT_GT(sum_of(stage.draw({})).a, 0);
    return {simulated.dispatches + stage.drawn.dispatches,
            simulated.barriers + stage.drawn.barriers, stage.drawn.draws,
            GpuTest::device().creation_counts().pipelines - pipelines};
}

TEST_F(Crowd, FourHundredDifferentEffectsTakeTheCommandsAndPipelinesOfFour) {
    const auto alone = [](std::uint32_t number) {
        return EffectDesc{.emitters = {small_emitter(number)}};
    };
    const Counts few = frame_of(4, alone);
    const Counts many = frame_of(400, alone);
    EXPECT_LE(many.dispatches, 48U);
    EXPECT_LE(many.barriers, 48U);
    EXPECT_LE(many.dispatches, few.dispatches + 2);
    EXPECT_LE(many.pipelines, few.pipelines + 2);
    EXPECT_EQ(many.draws, 1U);
}

TEST_F(Crowd, EachDepthOfChildrenAddsAFixedNumberOfDispatches) {
    const auto dispatches = [](std::uint32_t effects, std::uint32_t depth) {
        return frame_of(effects,
                        [depth](std::uint32_t number) {
                            EffectDesc desc;
                            for (std::uint32_t level = 0; level <= depth; ++level) {
                                desc.emitters.push_back(
                                    {.name = std::to_string(level),
                                     .lifetime = 0.05F + 0.0002F * static_cast<float>(number),
                                     .size = 1});
                                if (level < depth) {
                                    desc.emitters.back().on_death = {
                                        {.emitter = std::to_string(level + 1)}};
                                }
                            }
                            return desc;
                        })
            .dispatches;
    };
    EXPECT_EQ(dispatches(100, 3), dispatches(4, 3));
    EXPECT_LE(dispatches(100, 3), dispatches(100, 2) + 4);
}

TEST_F(Crowd, AnEffectPlaysAmongOthersExactlyAsItDoesAlone) {
    const EffectDesc desc = bulti::twin::random_effect(1, 1);
    const Particles alone = Stage(desc).run_to(0.7).particles();
    Stage stage;
    for (std::uint32_t seed = 2; seed < 12; ++seed) {
        must(stage.system.play(must(stage.system.load(bulti::twin::random_effect(seed, seed)))));
        if (seed == 6) {
            stage.instance = must(stage.system.play(must(stage.system.load(desc))));
        }
    }
    EXPECT_GT(alone.size(), 50U);
    EXPECT_TRUE(stage.run_to(0.7, 45).particles() == alone);
}

TEST_F(Crowd, EffectsShareTheirTexturesMeshesFieldsAndColliders) {
    const auto effect_of_equal_assets = [](std::uint32_t number) {
        EmitterDesc sprites = small_emitter(number);
        sprites.texture = {"sheet",
                           std::make_shared<Image>(Image::blank(512, 512, Encoding::Srgb8))};
        sprites.shape = {.type = ShapeType::Mesh, .mesh = cube()};
        sprites.collision = CollisionDesc{};
        sprites.forces = {
            {.type = ForceType::Field,
             .field = {"field",
                       std::make_shared<Image>(Image::blank(32, 32 * 32, Encoding::Float32)), 32}}};
        return EffectDesc{.emitters = {sprites, {.name = "rocks", .mesh = cube()}},
                          .colliders = {{.type = ColliderType::Mesh, .mesh = cube()}}};
    };
    Stage stage;
    std::vector<effects::Effect> loaded{must(stage.system.load(effect_of_equal_assets(0)))};
    const std::uint64_t of_one = stage.run_to(0).system.statistics().effect_memory;
    while (loaded.size() < 8) {
        loaded.push_back(must(
            stage.system.load(effect_of_equal_assets(static_cast<std::uint32_t>(loaded.size())))));
    }
    EXPECT_GT(of_one, 1U << 20U);
    EXPECT_LT(stage.run_to(0).run_to(0).system.statistics().effect_memory, of_one + of_one / 20);
    for (const effects::Effect effect : loaded) {
        must(stage.system.unload(effect));
    }
    EXPECT_LT(stage.run_to(0).run_to(0).system.statistics().effect_memory, 1024U);
}

TEST_F(Crowd, TexturesThatAreLoadedOneByOneSeldomRebuildTheAtlas) {
    Stage stage;
    const std::uint64_t before = device().creation_counts().textures;
    for (std::uint8_t number = 0; number < 120; ++number) {
        Image image = Image::blank(32, 32, Encoding::Srgb8);
        image.bytes[0] = std::byte{number};
        must(stage.system.load(
            EffectDesc{.emitters = {{.texture = {"own", std::make_shared<Image>(image)}}}}));
    }
    EXPECT_LT(device().creation_counts().textures - before, 40U);
}

TEST_F(Crowd, EditsToCurvesForcesAndExpressionsCompileNothing) {
    NoCompiler none;
    Stage stage(none);
    must(stage.system.warm_up({}));
    const auto play = [&](const EmitterDesc& emitter) {
        stage.effect = must(stage.system.load(EffectDesc{.emitters = {emitter}}));
        must(stage.system.play(stage.effect));
        stage.step(10 * kFrame);
        EXPECT_GT(sum_of(stage.draw({})).a, 0);
        must(stage.system.unload(stage.effect));
        return device().creation_counts().pipelines;
    };
    EmitterDesc emitter{.name = "edited", .size = 1};
    const std::uint64_t pipelines = play(emitter);
    emitter.size = Varying<float>::over_life({{0, {1, 1}}, {0.5F, {2, 3}}, {1, {0, 0}}});
    EXPECT_EQ(play(emitter), pipelines);
    emitter.forces = {{.type = ForceType::Curl}, {.type = ForceType::Vortex}};
    EXPECT_EQ(play(emitter), pipelines);
    emitter.color = expr<glm::vec4>("[noise(position), life, speed, 1]");
    EXPECT_EQ(play(emitter), pipelines);
}

TEST_F(Crowd, AnEmitterWithEveryForceThatItMayHaveAndLongExpressionsRuns) {
    EmitterDesc emitter = burst_of(10);
    std::string sum = "0";
    for (int term = 1; term <= 12; ++term) {
        sum += " + noise(position * " + std::to_string(term) + " + age)";
    }
    emitter.forces.assign(
        kMaxForces, {.type = ForceType::Curl, .strength = expr("0 * (" + sum + ")"), .octaves = 4});
    emitter.gravity = glm::vec3(0, -2, 0);
    const Particles particles = Stage(emitter).run_to(0.5).particles();
    ASSERT_EQ(particles.size(), 10U);
    EXPECT_NEAR(particles.back().position.y, -0.25F, 1e-4F);
}

TEST_F(Crowd, ALargeEmitterRunsWithAnyAmountOfNoise) {
    for (const char* position :
         {"0 * [noise(time), 0, 0]", "0 * [noise(time), noise(time + 1), noise(time + 2)]"}) {
        for (const std::uint32_t octaves : {1U, kMaxCurlOctaves}) {
            EmitterDesc emitter = burst_of(10);
            emitter.bursts.push_back({5, effects::kLargeEmitter});
            emitter.space = Space::Local;
            emitter.position = expr<glm::vec3>(position);
            emitter.gravity = expr<glm::vec3>("[0, -2, 0] + 0 * position");
            emitter.size = expr("1 + position.x");
            emitter.collision = CollisionDesc{};
            emitter.forces = {{.type = ForceType::Curl, .strength = 0, .octaves = octaves}};
            Stage stage(emitter);
            EXPECT_NEAR(stage.run_to(0.5).particles().at(9).position.y, -0.25F, 1e-4F);
            EXPECT_GT(sum_of(stage.draw({})).a, 0);
        }
    }
}

}  // namespace
}  // namespace bulti::testing
