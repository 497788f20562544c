// Colliders and animation, and Godot's own particle demo where it is present.
#include "effects/stage.h"
#include "godot/importing.h"
#include "io/assets/image_file.h"
#include "support/vectors.h"

#include <algorithm>
#include <cmath>

namespace bulti::testing {
namespace {

using GodotWorld = GpuTest;
using ::testing::HasSubstr;

/// A sheet of particles, 2 m across, that drop from 3 m up.
GpuScene rain_on(const std::string& colliders) {
    return {.process =
                "emission_shape = 3\nemission_box_extents = Vector3(1, 0, 1)\n"
                "emission_shape_offset = Vector3(0, 3, 0)\ncollision_mode = 1\ncollision_friction "
                "= 1.0",
            .node = "amount = 200\nlifetime = 2.0\nexplosiveness = 1.0",
            .others = colliders};
}

TEST(GodotColliders, ABoxKeepsItsTurnAtAnyAngle) {
    std::mt19937 random(2);
    for (int trial = 0; trial < 20; ++trial) {
        const auto angle = [&] { return static_cast<float>(random() % 24) * 15; };
        const glm::mat3 turn = rotation_from_degrees({angle(), trial < 4 ? 90 : angle(), angle()});
        std::string rows;
        for (int cell = 0; cell < 9; ++cell) {
            rows += fmt::format("{}, ", 2 * turn[cell % 3][cell / 3]);
        }
        const Imported imported =
            import_scene(rain_on(fmt::format("[node name=\"B\" type=\"GPUParticlesCollisionBox3D\" "
                                             "parent=\".\"]\ntransform = Transform3D({}0, 0, 0)",
                                             rows)));
        const ColliderDesc& box = imported.scene.effect.colliders.at(0);
        EXPECT_TRUE(is_near(box.size, glm::vec3(4), 1e-3F));
        for (int axis = 0; axis < 3; ++axis) {
            EXPECT_TRUE(is_near(rotation_from_degrees(box.rotation)[axis], turn[axis], 1e-3F));
        }
    }
}

TEST_F(GodotWorld, AHeightFieldIsBakedFromTheScenesShapes) {
    // A block that is 1 high, of which the half beyond z = 0 is cut down to 0.5.
    const Imported imported =
        import_scene(rain_on(R"([node name="H" type="GPUParticlesCollisionHeightField3D" parent="."]
size = Vector3(4, 4, 4)
[node name="Block" type="CSGBox3D" parent="."]
size = Vector3(3, 2, 3)
[node name="Cut" type="CSGBox3D" parent="Block"]
position = Vector3(0, 1.5, 1)
operation = 2
size = Vector3(4, 2, 2))"));
    const Particles particles = Stage(imported.scene.effect).run_to(1.5).particles();
    ASSERT_EQ(particles.size(), 200U);
    for (const effects::ParticleRecord& particle : particles) {
        if (std::abs(particle.position.z) > 0.15F) {
            EXPECT_NEAR(particle.position.y, particle.position.z < 0 ? 1.01F : 0.51F, 0.01F);
        }
    }
}

TEST_F(GodotWorld, ABakedDistanceFieldStopsParticlesAtItsSurface) {
    // Ground up to y = -0.3, in 8 slices of 8 by 8 cells, each 0.5 m wide.
    Image slices = Image::blank(8, 64, Encoding::Float32);
    for (std::uint32_t texel = 0; texel < 8 * 64; ++texel) {
        const std::uint32_t level = texel / 8 % 8;
        slices.set(texel % 8, texel / 8, glm::vec4(0.5F * static_cast<float>(level) - 1.45F));
    }
    const Scratch folder;
    must(io::write_image(folder / "field.exr", slices, io::ImageFormat::Exr));
    folder.write("field.exr.import", "[params]\nslices/horizontal=1\nslices/vertical=8\n");
    GpuScene scene = rain_on(R"([node name="S" type="GPUParticlesCollisionSDF3D" parent="."]
size = Vector3(4, 4, 4)
texture = ExtResource("field"))");
    scene.resources =
        R"([ext_resource type="CompressedTexture3D" path="res://field.exr" id="field"])";
    const Imported imported = import_file(folder.write("a.tscn", scene.text()), folder / "a.toml");
    const Particles particles = Stage(imported.scene.effect).run_to(1.5).particles();
    ASSERT_EQ(particles.size(), 200U);
    for (const effects::ParticleRecord& particle : particles) {
        EXPECT_NEAR(particle.position.y, -0.29F, 0.04F);
    }
}

TEST(GodotAnimation, AutoplayMovesAndStartsEmitters) {
    const Imported imported = import_text(R"([gd_scene format=3]
[sub_resource type="Animation" id="a"]
length = 4.0
loop_mode = 1
tracks/0/type = "value"
tracks/0/path = NodePath("Arm:position")
tracks/0/keys = {"times": PackedFloat32Array(0, 2), "transitions": PackedFloat32Array(-2, 1), "update": 0,
"values": [Vector3(0, 0, 0), Vector3(8, 0, 0)]}
tracks/1/type = "value"
tracks/1/path = NodePath("Arm/P:emitting")
tracks/1/keys = {"times": PackedFloat32Array(0, 0.5), "values": [false, true]}
tracks/2/type = "value"
tracks/2/path = NodePath("Arm/P:amount")
[sub_resource type="AnimationLibrary" id="l"]
_data = {"go": SubResource("a")}
[node name="Root" type="Node3D"]
[node name="Arm" type="Node3D" parent="."]
position = Vector3(5, 5, 5)
[node name="P" type="CPUParticles3D" parent="Arm"]
position = Vector3(0, 1, 0)
[node name="Player" type="AnimationPlayer" parent="."]
libraries = {"": SubResource("l")}
autoplay = "go")");
    ASSERT_TRUE(imported.emitter().position.expression);
    for (const auto& [time, x] :
         std::map<double, float>{{0, 0}, {0.5, 1}, {1.5, 7}, {3.5, 2}, {5, 4}}) {
        EXPECT_TRUE(is_near(glm::vec3(evaluate(*imported.emitter().position.expression, time, {})),
                            {x, 1, 0}, 1e-3F))
            << time;
    }
    EXPECT_EQ(imported.emitter().timing.delay, 0.5);
    EXPECT_THAT(imported.notes, HasSubstr("Arm/P: amount: its track in the animation 'go'"));
}

TEST_F(GodotWorld, AllSixteenEmittersOfTheDemoPlay) {
    const io::Path demo = io::path_from_utf8(BULTI_SAMPLE_DATA) / "godot-particles" / "test.tscn";
    if (!std::filesystem::exists(demo)) {
        GTEST_SKIP() << "no sample data";
    }
    const Scratch folder;
    const EffectDesc effect = import_file(demo, folder / "demo.toml").scene.effect;
    // Each node's `amount`, but for three: those that die on contact, and the two sub-emitters.
    const std::vector<std::pair<int, int>> counts{{749, 751}, {400, 400}, {124, 126}, {99, 101},
                                                  {299, 301}, {299, 301}, {49, 51},   {49, 51},
                                                  {199, 201}, {49, 51},   {14, 16},   {9, 11},
                                                  {4, 10},    {20, 28},   {149, 151}, {149, 151}};
    ASSERT_EQ(effect.emitters.size(), counts.size());
    EXPECT_EQ(effect.colliders.size(), 9U);
    const Particles all = Stage(effect).run_to(3.1, 30).particles();
    for (std::uint32_t index = 0; index < counts.size(); ++index) {
        const Particles particles = only(all, index);
        SCOPED_TRACE(effect.emitters[index].name);
        EXPECT_GE(std::ssize(particles), counts[index].first);
        EXPECT_LE(std::ssize(particles), counts[index].second);
        // All that collide have a floor at y = 0 under the middle of their stand.
        const auto fell_through = [](const effects::ParticleRecord& one) {
            const float across = std::fmod(one.position.z + 40, 4.0F) - 2;
            return one.position.y < -0.1F && std::abs(one.position.x) < 1.5F &&
                   std::abs(across) < 1.5F;
        };
        EXPECT_TRUE(!effect.emitters[index].collision ||
                    std::ranges::none_of(particles, fell_through));
    }
}

}  // namespace
}  // namespace bulti::testing
