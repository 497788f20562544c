// Bouncing, sliding, resting and dying, on every kind of collider.
#include "effects/bake/distance_field.h"
#include "effects/compile/modules.h"
#include "stage.h"

#include <algorithm>

namespace bulti::testing {
namespace {

using Collision = GpuTest;
using Record = effects::ParticleRecord;

EmitterDesc shot(const glm::vec3& from, const glm::vec3& velocity, const CollisionDesc& collision,
                 std::uint32_t count = 1) {
    EmitterDesc emitter = burst_of(count);
    emitter.position = from;
    emitter.direction = velocity;
    emitter.speed = glm::length(velocity);
    emitter.collision = collision;
    return emitter;
}

Record after(double time, const EmitterDesc& emitter, const ColliderDesc& collider,
             std::uint32_t tick_rate = 60) {
    return Stage({.tick_rate = tick_rate, .emitters = {emitter}, .colliders = {collider}})
        .run_to(time)
        .particles()
        .at(0);
}

HeightMap ramp() {
    Image image = Image::blank(5, 3, Encoding::Float32);
    for (std::uint32_t texel = 0; texel < 15; ++texel) {
        image.set(texel % 5, texel / 5, glm::vec4(static_cast<float>(texel % 5) / 4));
    }
    return {"ramp", std::make_shared<Image>(image)};
}

TEST_F(Collision, ABounceKeepsItsShareOfEachSpeedAtTheRightMoment) {
    const Record particle = after(
        1, shot({0, 1.26F, 0}, {3, -4, 0}, {.bounce = 0.5F, .friction = 0.25F, .radius = 0.25F}),
        {});
    const float contact = 1.01F / 4;
    EXPECT_LT(glm::distance(particle.velocity, {2.25F, 2, 0}), 1e-4F);
    EXPECT_LT(glm::distance(particle.position,
                            {3 * contact + 2.25F * (1 - contact), 0.25F + 2 * (1 - contact), 0}),
              1e-3F);
}

TEST_F(Collision, EachShapeReflectsAboutItsNormal) {
    // Each has a face at 45 degrees, which the ray from above meets at the origin.
    const float root = std::sqrt(0.5F);
    const std::vector<std::pair<ColliderDesc, float>> colliders{
        {{.normal = {1, 1, 0}}, 1e-3F},
        {{.type = ColliderType::Sphere, .position = glm::vec3(-root, -root, 0), .radius = 1},
         1e-3F},
        {{.type = ColliderType::Box,
          .position = glm::vec3(-root, -root, 0),
          .rotation = {0, 0, 45},
          .size = {2, 1, 1}},
         1e-3F},
        {{.type = ColliderType::Capsule,
          .position = glm::vec3(-root, -root, 1),
          .rotation = {90, 0, 0},
          .radius = 1,
          .height = 5},
         1e-3F},
        {{.type = ColliderType::Capsule,
          .position = glm::vec3(-root, -root - 2, 0),
          .radius = 1,
          .height = 6},
         1e-3F},
        {{.type = ColliderType::Heightfield,
          .position = glm::vec3(0, 2, 0),
          .size = {4, -4, 4},
          .heights = ramp()},
         3e-3F},
        {{.type = ColliderType::Mesh,
          .position = glm::vec3(-root, -root, 0),
          .rotation = {0, 0, 45},
          .size = {2, 1, 1},
          .mesh = cube(),
          .resolution = 24},
         3e-3F},
    };
    for (const auto& [collider, tolerance] : colliders) {
        const Record particle = after(1, shot({0, 5.03F, 0}, {0, -10, 0}, {.bounce = 1}), collider);
        EXPECT_LT(glm::distance(particle.position, {4.97F, 0, 0}), tolerance)
            << static_cast<int>(collider.type);
    }
}

TEST_F(Collision, NothingTunnelsThroughAThinSlabInAnyFrame) {
    const ColliderDesc slab{.type = ColliderType::Box, .size = {400, 0.01F, 400}};
    const ColliderDesc sheet{
        .type = ColliderType::Mesh, .size = {8, 0.01F, 8}, .mesh = cube(), .resolution = 32};
    for (const ColliderDesc& collider : {slab, sheet}) {
        EmitterDesc emitter = shot({0, 3, 0}, {0, -100, 0}, {}, 0);
        emitter.rate = Rate{20000};
        emitter.spread = collider.type == ColliderType::Box ? 60.0F : 30.0F;
        emitter.lifetime = 0.2F;
        Stage stage({.emitters = {emitter}, .colliders = {collider}});
        for (int frame = 1; frame <= 20; ++frame) {
            const Particles particles = stage.run_to(frame / 77.0).particles();
            ASSERT_TRUE(std::ranges::all_of(
                particles, [](const Record& p) { return p.position.y >= 0.005F; }));
        }
        EXPECT_GT(std::ranges::count_if(stage.particles(),
                                        [](const Record& p) { return p.velocity.y > 0; }),
                  3000);
    }
}

TEST_F(Collision, ADroppedBallPeaksAtBounceSquaredAndComesToRest) {
    EmitterDesc emitter = shot({0, 2.1F, 0}, {0, -1e-6F, 0}, {.bounce = 0.5F, .radius = 0.1F});
    emitter.gravity = glm::vec3(0, -9, 0);
    EXPECT_NEAR(after(1, emitter, {}).position.y, 0.1 + 0.5, 3e-3);
    for (const std::uint32_t tick_rate : {24U, 60U, 500U}) {
        const Record resting = after(3, emitter, {}, tick_rate);
        EXPECT_NEAR(resting.position.y, 0.1, 3e-4);
        EXPECT_LT(glm::length(resting.velocity), 0.05F);
    }
}

TEST_F(Collision, SlidingFollowsCoulombsLawAtAnyTickRate) {
    for (const std::uint32_t tick_rate : {30U, 144U}) {
        EmitterDesc emitter = shot({0, 0, 0}, {4, 0, 0}, {.friction = 0.4F});
        emitter.gravity = glm::vec3(0, -10, 0);
        const Record stopped = after(2, emitter, {}, tick_rate);
        EXPECT_NEAR(stopped.position.x, 16.0 / (2 * 0.4 * 10), 0.03);
        EXPECT_EQ(stopped.velocity.x, 0);
        emitter.collision = CollisionDesc{};
        EXPECT_NEAR(after(2, emitter, {}, tick_rate).position.x, 8, 1e-3);
    }
}

TEST_F(Collision, AHeapInACornerStaysInIt) {
    EmitterDesc emitter =
        shot({0, 2, 0}, {0, -8, 0}, {.bounce = 0.7F, .friction = 0.1F, .radius = 0.02F}, 2000);
    emitter.spread = 70;
    emitter.gravity = glm::vec3(0, -10, 0);
    const std::vector<ColliderDesc> walls{
        {.normal = {2, 1, 0}}, {.normal = {-1, 1, 2}}, {.normal = {-1, 1, -2}}};
    for (const Record& particle :
         Stage({.emitters = {emitter}, .colliders = walls}).run_to(5).particles()) {
        for (const ColliderDesc& wall : walls) {
            ASSERT_GT(glm::dot(particle.position, glm::normalize(wall.normal)), 0.019F);
        }
    }
}

TEST_F(Collision, AMovingColliderStrikesAStillParticle) {
    const ColliderDesc bat{.type = ColliderType::Sphere,
                           .position = expr<glm::vec3>("[50 * time - 10, 0, 0]"),
                           .radius = 0.1F};
    EXPECT_NEAR(after(1, shot({}, {0, 1e-9F, 0}, {.bounce = 1}), bat).velocity.x, 100, 0.1);
}

TEST_F(Collision, OnlyEmittersThatAskCollideAndTheHostsCollidersAreInTheWorld) {
    EmitterDesc ghost = shot({0, 1, 0}, {0, -4, 0}, {});
    ghost.collision.reset();
    ghost.name = "ghost";
    EmitterDesc local = shot({0, 1, 0}, {0, -4, 0}, {.bounce = 1});
    local.space = Space::Local;
    Stage stage({.emitters = {ghost, local}});
    must(stage.system.teleport(stage.instance, at({0, 10, 0})));
    hlsl::Collider floor = effects::primitive_of({});
    floor.position.y = 9;
    stage.system.set_colliders({&floor, 1});
    const Particles particles = stage.run_to(1).particles();
    EXPECT_NEAR(particles.at(0).position.y, 7, 1e-3);
    EXPECT_NEAR(particles.at(1).position.y, 11, 1e-3);
}

TEST_F(Collision, TheDepthBufferIsSolidWhereTheCameraSeesIt) {
    for (const bool reversed : {false, true}) {
        effects::View view = Shot{.reversed_depth = reversed}.view();
        const auto depth = must(device().create_texture({.name = "wall",
                                                         .format = gpu::Format::Depth32Float,
                                                         .width = 64,
                                                         .height = 64,
                                                         .render_target = true}));
        const glm::vec4 wall = view.clip_from_view * glm::vec4(0, 0, -12, 1);
        run_frame([&](gpu::CommandList& commands) {
            commands.begin_render_pass(
                {.name = "wall",
                 .depth = {.view = {*depth}, .load = gpu::Load::Clear, .clear = wall.z / wall.w}});
            commands.end_render_pass();
        });
        view.depth = *depth;
        EmitterDesc unseen = shot({50, 0, 0}, {0, 0, -4}, {});
        unseen.name = "unseen";
        Stage stage({.emitters = {shot({0, 0, 0.03F}, {1, 0, -4}, {.bounce = 1}), unseen},
                     .colliders = {{.type = ColliderType::Depth}}});
        stage.depth_view = view;
        const Particles particles = stage.run_to(1).particles();
        EXPECT_LT(glm::distance(particles.at(0).position, {1, 0, -0.03F}), 0.01F);
        EXPECT_NEAR(particles.at(1).position.z, -4, 1e-3);
    }
}

TEST(DistanceField, MatchesABoxInsideAndOut) {
    const glm::vec3 half(1, 0.5F, 0.25F);
    const effects::DistanceField field =
        effects::bake_distance_field(*cube().mesh, 2.0F * half, 20);
    for (std::uint32_t index = 0; index < field.distances.size(); ++index) {
        const glm::vec3 node(index % field.size.x, index / field.size.x % field.size.y,
                             index / field.size.x / field.size.y);
        const glm::vec3 beyond =
            glm::abs(glm::mix(field.box.low, field.box.high, node / glm::vec3(field.size - 1U))) -
            half;
        const float exact = glm::length(glm::max(beyond, 0.0F)) +
                            std::min(std::max({beyond.x, beyond.y, beyond.z}), 0.0F);
        ASSERT_NEAR(field.distances[index], exact, 5e-3) << index;
    }
}

TEST_F(Collision, ACapsuleKeepsItsHeightWhenItsRadiusVaries) {
    const ColliderDesc capsule{
        .type = ColliderType::Capsule, .radius = expr("0.5 + 0 * time"), .height = 2};
    EXPECT_NEAR(after(1, shot({0, 3, 0}, {0, -4, 0}, {.bounce = 0}), capsule).position.y, 1, 1e-2F);
}

}  // namespace
}  // namespace bulti::testing
