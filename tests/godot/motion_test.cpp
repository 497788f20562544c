// Converted particles, played on the device, against Godot's rules stepped finely on the CPU.
#include "effects/stage.h"
#include "godot/importing.h"
#include "support/vectors.h"

#include <cmath>

namespace bulti::testing {
namespace {

using GodotMotion = GpuTest;
using effects::ParticleRecord;
using ::testing::HasSubstr;

constexpr std::string_view kOneBurst =
    "amount = 40\nlifetime = 2.0\none_shot = true\nexplosiveness = 1.0\n";

struct Rules {
    glm::vec3 origin{0.0F};
    glm::vec3 gravity{0.0F, -9.8F, 0.0F};
    float linear = 0.0F;
    float radial = 0.0F;
    float tangential = 0.0F;
    float damping = 0.0F;
    float friction = 0.0F;  ///< Damping, with particle_flag_damping_as_friction.
    float pace = 1.0F;
    /// These take the position from the origin, and the share of its life that has gone.
    std::function<glm::vec3(glm::vec3, float)> pull = [](glm::vec3, float) {
        return glm::vec3(0.0F);
    };
    std::function<glm::vec3(glm::vec3, float)> drift = [](glm::vec3, float) {
        return glm::vec3(0.0F);
    };
};

struct Journey {
    glm::vec3 end{0.0F};
    float length = 0.0F;
};

/// Where Godot has a particle a second after `birth`, as its step shrinks to nothing.
Journey after_a_second(const Rules& rules, const ParticleRecord& birth) {
    float length = 0.0F;
    constexpr int kSteps = 2000;
    const float step = rules.pace / kSteps;
    glm::vec3 arm = birth.position - rules.origin;
    glm::vec3 velocity = birth.velocity / rules.pace - rules.drift(arm, 0.0F);
    const auto unit = [](const glm::vec3& vector) {
        return vector / std::max(glm::length(vector), 1e-9F);
    };
    for (int index = 0; index < kSteps; ++index) {
        const float life = static_cast<float>(index) / kSteps / birth.lifetime;
        velocity +=
            step *
            (rules.gravity + rules.linear * unit(velocity) + rules.radial * unit(arm) +
             rules.tangential * unit(glm::cross(arm, rules.gravity)) + rules.pull(arm, life));
        const float speed = glm::length(velocity);
        velocity =
            unit(velocity) *
            std::max(speed - step * (rules.damping + 0.05F * rules.friction * speed * speed), 0.0F);
        const glm::vec3 stride = step * (velocity + rules.drift(arm, life));
        arm += stride;
        length += glm::length(stride);
    }
    return {arm + rules.origin, length};
}

/// Every particle must end within 2.5 % of the length of its path.
void expect_as_in_godot(GpuScene scene, const Rules& rules) {
    scene.node += "\n" + std::string(kOneBurst);
    Stage stage(import_scene(scene).scene.effect);
    const Particles births = stage.run_to(0).particles();
    const Particles later = stage.run_to(1).particles();
    ASSERT_EQ(births.size(), 40U);
    ASSERT_EQ(later.size(), 40U);
    for (std::size_t index = 0; index < births.size(); ++index) {
        const Journey expected = after_a_second(rules, births[index]);
        EXPECT_LT(glm::distance(later[index].position, expected.end), 0.025F * expected.length)
            << index;
    }
}

std::string fixed(std::string_view name, double value) {
    return fmt::format("{0}_min = {1}\n{0}_max = {1}\n", name, value);
}

TEST_F(GodotMotion, AccelerationsAndDamping) {
    expect_as_in_godot(
        {.process = fixed("initial_velocity", 5) + fixed("linear_accel", 2) +
                    fixed("radial_accel", -3) + fixed("tangential_accel", 4) + fixed("damping", 3) +
                    "gravity = Vector3(1, -4, 0)\nemission_shape = 2\nemission_shape_offset = "
                    "Vector3(2, 0, 0)",
         .node = "position = Vector3(1, 2, 3)\nspeed_scale = 1.5"},
        {.origin = {1, 2, 3},
         .gravity = {1, -4, 0},
         .linear = 2,
         .radial = -3,
         .tangential = 4,
         .damping = 3,
         .pace = 1.5F});
}

TEST_F(GodotMotion, DampingStopsAParticleDead) {
    const std::string thrown =
        fixed("initial_velocity", 4) + fixed("damping", 6) + "gravity = Vector3(0, 0, 0)\n";
    expect_as_in_godot({.process = thrown}, {.gravity = {}, .damping = 6});
    expect_as_in_godot({.process = thrown + "particle_flag_damping_as_friction = true"},
                       {.gravity = {}, .friction = 6});
}

TEST_F(GodotMotion, LocalParticlesFallAlongTheirNodesAxis) {
    expect_as_in_godot(
        {.process = fixed("initial_velocity", 1),
         .node =
             "local_coords = true\ntransform = Transform3D(0, -2, 0, 2, 0, 0, 0, 0, 2, 0, 0, 0)"},
        {.gravity = {19.6F, 0, 0}});
}

TEST_F(GodotMotion, OrbitRadialAndDirectionalVelocities) {
    const std::string resources = straight_curve("fade", 1, 0) + straight_curve("zero", 0, 0) + R"(
[sub_resource type="CurveXYZTexture" id="up"]
curve_x = SubResource("zero_curve")
curve_y = SubResource("fade_curve")
curve_z = SubResource("zero_curve"))";
    expect_as_in_godot({.resources = resources,
                        .process = fixed("orbit_velocity", 0.6) + fixed("radial_velocity", 2) +
                                   fixed("directional_velocity", 3) + fixed("initial_velocity", 1) +
                                   R"(gravity = Vector3(0, 0, 0)
emission_shape = 2
orbit_velocity_curve = SubResource("up")
radial_velocity_curve = SubResource("fade")
directional_velocity_curve = SubResource("up"))"},
                       {.gravity = {}, .drift = [](glm::vec3 arm, float life) {
                            const glm::vec3 up(0, 1, 0);
                            return (1 - life) * (glm::radians(0.6F * 360) * glm::cross(up, arm) +
                                                 2.0F * glm::normalize(arm) + 3.0F * up);
                        }});
}

TEST_F(GodotMotion, Attractors) {
    expect_as_in_godot(
        {.process = fixed("initial_velocity", 2) + "gravity = Vector3(0, 0, 0)",
         .others = R"([node name="Ball" type="GPUParticlesAttractorSphere3D" parent="."]
position = Vector3(0, 4, 0)
strength = 6.0
radius = 8.0
[node name="Fan" type="GPUParticlesAttractorBox3D" parent="."]
size = Vector3(8, 20, 20)
strength = 5.0
attenuation = 2.0
directionality = 1.0
[node name="Other layer" type="GPUParticlesAttractorSphere3D" parent="."]
strength = 100.0
cull_mask = 2)"},
        {.gravity = {}, .pull = [](glm::vec3 arm, float) {
             const glm::vec3 towards = glm::vec3(0, 4, 0) - arm;
             const float depth =
                 1 - std::max({std::abs(arm.x) / 4, std::abs(arm.y) / 10, std::abs(arm.z) / 10});
             return 6 * (1 - glm::length(towards) / 8) * glm::normalize(towards) +
                    glm::vec3(0, 0, -5 * depth * depth);
         }});
}

TEST_F(GodotMotion, SpreadAndSphereAreDrawnAsGodotDrawsThem) {
    const Imported imported = import_scene(
        {.process =
             "emission_shape = 1\nemission_sphere_radius = 2.0\nspread = 60.0\nflatness = 0.5\n"
             "initial_velocity_min = 1.0\ninitial_velocity_max = 3.0\nlifetime_randomness = 0.25",
         .node = "amount = 3000\nexplosiveness = 1.0"});
    const Particles particles = Stage(imported.scene.effect).run_to(0).particles();
    ASSERT_EQ(particles.size(), 3000U);
    EXPECT_TRUE(is_uniform(
        particles, [](const ParticleRecord& one) { return glm::length(one.position) / 2; }));
    EXPECT_TRUE(is_uniform(
        particles, [](const ParticleRecord& one) { return (glm::length(one.velocity) - 1) / 2; }));
    EXPECT_TRUE(
        is_uniform(particles, [](const ParticleRecord& one) { return (one.lifetime - 0.75) * 4; }));
    EXPECT_TRUE(is_uniform(particles, [](const ParticleRecord& one) {
        return glm::degrees(std::atan2(one.velocity.z, one.velocity.x)) / 120 + 0.5;
    }));
    // The rise over the level distance is sin(pitch) / sqrt(cos(pitch)).
    EXPECT_TRUE(is_uniform(particles, [](const ParticleRecord& one) {
        const double rise = one.velocity.y / std::hypot(one.velocity.x, one.velocity.z);
        const double pitch = std::acos((std::sqrt(std::pow(rise, 4) + 4) - rise * rise) / 2);
        return std::copysign(glm::degrees(pitch), rise) / 60 + 0.5;
    }));
}

TEST_F(GodotMotion, ARingIsAHollowCylinderAboutItsAxis) {
    const Imported imported =
        import_scene({.process = "emission_shape = 6\nemission_ring_axis = Vector3(1, 0, "
                                 "0)\nemission_ring_height = 4.0\n"
                                 "emission_ring_radius = 2.0\nemission_ring_inner_radius = 1.0",
                      .node = "amount = 2000\nexplosiveness = 1.0"});
    const Particles particles = Stage(imported.scene.effect).run_to(0).particles();
    EXPECT_TRUE(
        is_uniform(particles, [](const ParticleRecord& one) { return one.position.x / 4 + 0.5; }));
    EXPECT_TRUE(is_uniform(particles, [](const ParticleRecord& one) {
        return (std::pow(std::hypot(one.position.y, one.position.z), 2) - 1) / 3;
    }));
}

TEST_F(GodotMotion, DirectedPointsSetOffAlongTheirNormals) {
    // Base64 for the floats 1, 0, 0, 0, 2, 0.
    const Imported imported =
        import_scene({.resources = R"([sub_resource type="Image" id="image"]
data = {"data": PackedByteArray("AACAPwAAAAAAAAAAAAAAAAAAAEAAAAAA"), "format": "RGBFloat", "height": 1, "width": 2}
[sub_resource type="ImageTexture" id="points"]
image = SubResource("image"))",
                      .process = fixed("initial_velocity", 1) + R"(emission_shape = 5
emission_point_texture = SubResource("points")
emission_normal_texture = SubResource("points")
emission_point_count = 2
direction = Vector3(0, 0, 1)
spread = 0.0)",
                      .node = std::string(kOneBurst)});
    int high = 0;
    for (const ParticleRecord& particle : Stage(imported.scene.effect).run_to(0).particles()) {
        const glm::vec3 point = particle.position.y > 1 ? glm::vec3(0, 2, 0) : glm::vec3(1, 0, 0);
        high += particle.position.y > 1 ? 1 : 0;
        EXPECT_TRUE(is_near(particle.position, point, 2e-3F));
        EXPECT_TRUE(is_near(particle.velocity, glm::normalize(point), 2e-3F));
    }
    EXPECT_NEAR(high, 20, 12);
}

TEST_F(GodotMotion, BirthsFollowExplosivenessAndOneShot) {
    struct Case {
        std::string node;
        std::array<int, 3> alive;  ///< At 0.25, 1.25 and 2.25 s.
    };
    for (const Case& each :
         std::vector<Case>{{"", {125, 625, 1000}},
                           {"preprocess = 2.0", {1000, 1000, 1000}},
                           {"amount_ratio = 0.2\nspeed_scale = 2.0", {50, 200, 200}},
                           {"one_shot = true\nemitting = false", {125, 625, 875}},
                           {"one_shot = true\nexplosiveness = 1.0", {1000, 1000, 0}},
                           {"one_shot = true\nexplosiveness = 0.75", {500, 1000, 500}},
                           {"explosiveness = 0.75", {500, 1000, 1000}},
                           {"explosiveness = 1.0", {1000, 1000, 1000}}}) {
        Stage stage(
            import_scene({.node = "amount = 1000\nlifetime = 2.0\n" + each.node}).scene.effect);
        for (int second = 0; second < 3; ++second) {
            // Births that are under 2 ms apart come in groups, which are of four here.
            EXPECT_NEAR(static_cast<double>(stage.run_to(second + 0.25).particles().size()),
                        each.alive[second], 4)
                << each.node;
        }
    }
}

TEST_F(GodotMotion, FrictionTakesItsShareInEveryStepOfASlide) {
    const Imported imported =
        import_scene({.process = fixed("initial_velocity", 3) +
                                 "spread = 0.0\ncollision_mode = 1\ncollision_friction = 0.1",
                      .node = std::string(kOneBurst),
                      .others = R"([node name="Floor" type="GPUParticlesCollisionBox3D" parent="."]
position = Vector3(0, -1.01, 0)
size = Vector3(20, 2, 20))"});
    const ParticleRecord particle = Stage(imported.scene.effect).run_to(0.5).particles().at(0);
    EXPECT_NEAR(particle.velocity.x, 3 * std::pow(0.9, 15),
                0.04);  // Godot steps 30 times a second.
    EXPECT_NEAR(particle.position.y, 0, 2e-3);
}

TEST_F(GodotMotion, ChildrenStartAtTheirParentWithItsVelocity) {
    const Imported imported =
        import_scene({.process = fixed("initial_velocity", 3) + R"(spread = 0.0
gravity = Vector3(0, 0, 0)
sub_emitter_mode = 2
sub_emitter_amount_at_end = 2
sub_emitter_keep_velocity = true)",
                      .node = std::string(kOneBurst) + "sub_emitter = NodePath(\"Sparks\")",
                      .others = R"([node name="Sparks" type="GPUParticles3D" parent="."]
position = Vector3(0, 50, 0)
amount = 70
sub_emitter = NodePath("..")
process_material = SubResource("process"))"});
    const Particles children = only(Stage(imported.scene.effect).run_to(2.5).particles(), 1);
    ASSERT_EQ(children.size(), 70U);  // 80 are asked for, but Godot has room only for `amount`.
    EXPECT_TRUE(is_near(children[0].position, {7.5F, 0, 0}, 1e-3F));
    EXPECT_THAT(imported.notes, HasSubstr("Sparks: sub_emitter: leads back to this node"));
}

TEST_F(GodotMotion, AVelocityLimitHoldsBackTheStepAndKeepsTheVelocity) {
    const Imported imported =
        import_scene({.resources = straight_curve("limit", 2, 2),
                      .process = fixed("initial_velocity", 12) + R"(direction = Vector3(0, 1, 0)
spread = 0.0
velocity_limit_curve = SubResource("limit"))",
                      .node = std::string(kOneBurst)});
    // Gravity takes over a second to slow it to the limit.
    EXPECT_NEAR(Stage(imported.scene.effect).run_to(1).particles().at(0).position.y, 2, 0.01);
}

TEST_F(GodotMotion, AVelocityLimitSlowsAnOrbitOnItsCircle) {
    const Imported imported =
        import_scene({.resources = straight_curve("limit", 1, 1),
                      .process = fixed("orbit_velocity", 1) + R"(gravity = Vector3(0, 0, 0)
particle_flag_disable_z = true
emission_shape_offset = Vector3(1, 0, 0)
velocity_pivot = Vector3(0, 5, 0)
velocity_limit_curve = SubResource("limit"))",
                      .node = std::string(kOneBurst)});
    // A flat orbit is clockwise, and takes no notice of the pivot.
    EXPECT_TRUE(is_near(Stage(imported.scene.effect).run_to(1).particles().at(0).position,
                        {std::cos(1.0F), -std::sin(1.0F), 0}, 0.025F));
}

TEST_F(GodotMotion, DampingAndLinearAccelerationSpareTheDrift) {
    const std::string drifting = fixed("initial_velocity", 4) + fixed("radial_velocity", 3) +
                                 "gravity = Vector3(0, 0, 0)\nemission_shape = 2\n";
    const auto outward = [](glm::vec3 arm, float) { return 3.0F * glm::normalize(arm); };
    expect_as_in_godot({.process = drifting + fixed("damping", 6)},
                       {.gravity = {}, .damping = 6, .drift = outward});
    expect_as_in_godot({.process = drifting + fixed("linear_accel", 6)},
                       {.gravity = {}, .linear = 6, .drift = outward});
}

}  // namespace
}  // namespace bulti::testing
