// The GPU against its twin: colliders and kill volumes.
#include "effects/twin/agreement.h"
#include "twin/samples.h"

namespace bulti::testing::twin {
namespace {

using TwinContacts = GpuTest;

EmitterDesc colliding(std::string name, CollisionDesc collision) {
    EmitterDesc emitter = fountain(std::move(name));
    emitter.lifetime = {0.6F, 1.1F};
    emitter.direction = glm::vec3(0, -1, 0);
    emitter.collision = std::move(collision);
    return emitter;
}

EmitterDesc bouncing() {
    return colliding("bouncing",
                     {.bounce = {0.3F, 0.8F}, .friction = {0, 0.4F}, .radius = {0, 0.06F}});
}

EmitterDesc sliding() {
    return colliding("sliding",
                     {.bounce = {0, 0.05F}, .friction = {0.05F, 0.7F}, .radius = {0.01F, 0.03F}});
}

EmitterDesc dying() {
    return colliding("dying", {.radius = curve<float>({0, 0.02F}, {0.05F, 0.1F}), .kill = true});
}

std::vector<ColliderDesc> still_colliders() {
    return {{.position = glm::vec3(0, -0.6F, 0), .normal = {0.3F, 2, -0.2F}},
            {.type = ColliderType::Sphere, .position = glm::vec3(0.5F, -0.2F, 0), .radius = 0.35F},
            {.type = ColliderType::Box,
             .position = glm::vec3(-0.4F, -0.2F, -0.3F),
             .rotation = {10, 30, -15},
             .size = {0.7F, 0.3F, 0.8F}},
            {.type = ColliderType::Capsule,
             .position = glm::vec3(0.2F, 0, -0.6F),
             .rotation = {0, 20, 80},
             .radius = 0.15F,
             .height = 0.9F}};
}

std::vector<ColliderDesc> moving_colliders() {
    std::vector<ColliderDesc> colliders = still_colliders();
    colliders[0].position = expr<glm::vec3>("[0.3 * time, 0.1 * sin(4 * time) - 0.6, 0]");
    colliders[1].position = {{0.4F, -0.3F, -0.1F}, {0.6F, -0.1F, 0.1F}};
    colliders[1].radius = curve<float>({0.35F, 0.4F}, {0.25F, 0.3F});
    colliders[2].position = expr<glm::vec3>("[0.3 * time - 0.5, 0.2 * time - 0.3, -0.3]");
    colliders[3].radius = expr("0.2 - 0.05 * time + 0.03 * random");
    return colliders;
}

TEST_F(TwinContacts, StillColliders) {
    EmitterDesc local = colliding("local", {.bounce = expr("0.2 + 0.5 * random * life"),
                                            .friction = curve<float>({0, 0.1F}, {0.3F, 0.6F})});
    local.space = Space::Local;
    local.position = expr<glm::vec3>("[0.3 * time, 0.6, -0.2]");
    local.speed_scale = {0.8F, 1.2F};
    expect_agreement({.emitters = {bouncing(), sliding(), dying(), local, fountain("passing")},
                      .colliders = still_colliders()});
}

TEST_F(TwinContacts, MovingColliders) {
    EmitterDesc lively = bouncing();
    lively.collision = {.bounce = {0.7F, 0.95F}, .friction = {0, 0.4F}, .radius = {0, 0.06F}};
    expect_agreement({.emitters = {lively, dying()}, .colliders = moving_colliders()});
}

TEST_F(TwinContacts, SlidingOnARisingFloor) {
    expect_agreement({.emitters = {bouncing(), sliding()},
                      .colliders = {{.position = expr<glm::vec3>("[time * time, 0.03 * time, 0]"),
                                     .normal = {0, 1, 0.1F}}}});
}

TEST_F(TwinContacts, AHeightField) {
    expect_agreement({.emitters = {bouncing(), sliding()},
                      .colliders = {{.type = ColliderType::Heightfield,
                                     .position = glm::vec3(0.2F, -0.3F, 0),
                                     .size = {3, 0.3F, 2.5F},
                                     .heights = low_hills()}}});
}

// The sparks show where and when each particle died.
TEST_F(TwinContacts, KillVolumes) {
    EmitterDesc entering = fountain("entering");
    entering.spread = 180;
    entering.on_death = {{.emitter = "spark", .inherit_velocity = 0.5F}};
    EmitterDesc leaving = entering;
    for (const ColliderDesc& shape : moving_colliders()) {
        entering.kill.push_back({shape});
    }
    leaving.name = "leaving";
    leaving.kill = {
        {{.type = ColliderType::Sphere, .radius = {1.1F, 1.4F}}, true},
        {{.type = ColliderType::Box, .rotation = {0, 25, 10}, .size = {1.5F, 3, 2}}, true},
        {{.type = ColliderType::Capsule, .radius = 0.9F, .height = 2.4F}, true},
        {{.position = glm::vec3(0, 0.75F, 0)}, true}};
    expect_agreement({.emitters = {entering, leaving, spark("spark")}});
}

}  // namespace
}  // namespace bulti::testing::twin
