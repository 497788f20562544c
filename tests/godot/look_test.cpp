// Curves, gradients, materials and meshes.
#include "effects/stage.h"
#include "godot/importing.h"
#include "scene/placement.h"
#include "support/vectors.h"

#include <algorithm>
#include <cmath>

namespace bulti::testing {
namespace {

using GodotLook = GpuTest;
using ::testing::HasSubstr;

template <typename Value>
Value at_life(const Varying<Value>& curve, float life) {
    Value value = curve.first();
    for (std::size_t index = 1; index < curve.keys.size(); ++index) {
        const auto& [start, from] = curve.keys[index - 1];
        const auto& [end, to] = curve.keys[index];
        if (life >= start) {
            value =
                life >= end ? to.low : glm::mix(from.low, to.low, (life - start) / (end - start));
        }
    }
    return value;
}

Varying<glm::vec4> ramp_colors(const std::string& gradient, const std::string& texture = {}) {
    return import_scene({.resources = fmt::format(R"([sub_resource type="Gradient" id="g"]
{}
[sub_resource type="GradientTexture1D" id="ramp"]
gradient = SubResource("g")
{})",
                                                  gradient, texture),
                         .process = "color_ramp = SubResource(\"ramp\")"})
        .emitter()
        .color;
}

TEST(GodotRamps, ACurveFollowsItsTangents) {
    const Varying<float> size = import_scene({.resources = R"([sub_resource type="Curve" id="c"]
_data = [Vector2(0.2, 0), 0.0, 5.0, 0, 0, Vector2(0.8, 1), -1.0, 0.0, 0, 0]
[sub_resource type="CurveTexture" id="t"]
curve = SubResource("c"))",
                                              .process = "scale_curve = SubResource(\"t\")"})
                                    .emitter()
                                    .size;
    EXPECT_LT(size.keys.size(), 10U);
    for (int step = 0; step <= 50; ++step) {
        // The Bezier curve whose handles reach a third of the way: 0, 1, 1.2 and 1.
        const float life = static_cast<float>(step) / 50;
        const float gone = std::clamp((life - 0.2F) / 0.6F, 0.0F, 1.0F);
        const float left = 1 - gone;
        EXPECT_NEAR(at_life(size, life),
                    3 * left * left * gone + 3.6F * left * gone * gone + gone * gone * gone, 0.02F);
    }
}

TEST(GodotRamps, GradientsInEveryModeAndColourSpace) {
    const std::string stops =
        "offsets = PackedFloat32Array(1, 0, 0.5)\ncolors = PackedColorArray(0, 0, 0, 1, 0, 0, 0, "
        "0, 1, 1, 1, 1)\n";
    const auto grey_at = [](const std::string& gradient, float life) {
        return at_life(ramp_colors(gradient), life).g;
    };
    EXPECT_TRUE(is_near(at_life(ramp_colors(stops), 0.125F), glm::vec4(0.25F), 1e-3F));
    EXPECT_EQ(grey_at(stops + "interpolation_mode = 1", 0.49F), 0);
    EXPECT_EQ(grey_at(stops + "interpolation_mode = 1", 0.51F), 1);
    EXPECT_NEAR(grey_at(stops + "interpolation_mode = 2", 0.25F), 0.5625F, 0.025F);
    EXPECT_NEAR(grey_at("interpolation_color_space = 1", 0.5F), 0.7354F, 0.025F);  // 0.5 as sRGB.
    EXPECT_NEAR(grey_at("interpolation_color_space = 2", 0.5F), 0.3886F,
                0.025F);  // 0.5 cubed, as sRGB.
    const std::string bright = "colors = PackedColorArray(4, 4, 4, 1, 4, 4, 4, 1)";
    EXPECT_EQ(ramp_colors(bright).first().r, 1);
    EXPECT_EQ(ramp_colors(bright, "use_hdr = true").first().r, 4);
}

TEST(GodotMaterials, ColoursAreDecodedWhereGodotDecodesThem) {
    const std::string half = "Color(0.5, 0.5, 0.5, 0.5)";
    GpuScene scene{.process = "color = " + half};
    EXPECT_TRUE(is_near(import_scene(scene).emitter().color.first(), {0.214F, 0.214F, 0.214F, 0.5F},
                        1e-3F));
    scene.others =
        "[node name=\"C\" type=\"CPUParticles3D\" parent=\".\"]\nmesh = "
        "SubResource(\"mesh\")\ncolor = " +
        half;
    EXPECT_EQ(import_scene(scene).scene.effect.emitters.at(1).color.first(), glm::vec4(0.5F));
    scene.material = "albedo_color = Color(1, 0.5, 0, 0.5)";
    const Imported ignored = import_scene(scene);
    EXPECT_TRUE(is_near(ignored.emitter().color.first(), {1, 0.214F, 0, 1}, 1e-3F));
    EXPECT_EQ(ignored.emitter().blend, BlendMode::Opaque);
    EXPECT_TRUE(ignored.emitter().lit);
    EXPECT_EQ(ignored.scene.lights.size(), 1U);
    EXPECT_THAT(ignored.notes, HasSubstr("process_material.color: has no effect"));
}

TEST(GodotMaterials, BillboardModes) {
    const auto with = [](const std::string& material, const std::string& node = {}) {
        return import_scene(
                   {.process =
                        "scale_min = 2.0\nscale_max = 2.0\nangle_min = 30.0\nangle_max = 30.0",
                    .node = node,
                    .material = material,
                    .mesh = "size = Vector2(1, 3)"})
            .emitter();
    };
    const EmitterDesc particles =
        with("billboard_mode = 3\nbillboard_keep_scale = true\nblend_mode = 1");
    EXPECT_TRUE(particles.size.is(2) && particles.aspect.is(3) && particles.rotation.is(-30));
    EXPECT_EQ(particles.blend, BlendMode::Additive);
    const EmitterDesc plain = with("billboard_mode = 1");
    EXPECT_TRUE(plain.size.is(1) && plain.rotation.is(0));
    EXPECT_EQ(with("billboard_mode = 2").align, Alignment::Axis);
    const EmitterDesc streak = with("", "transform_align = 3");
    EXPECT_TRUE(streak.align == Alignment::Velocity && streak.size.is(6));
    EXPECT_TRUE(with("").mesh.has_value());
}

TEST_F(GodotLook, AFlipbookOfAGeneratedTexturePlaysAtItsSpeed) {
    GpuScene scene{
        .resources = R"([sub_resource type="Gradient" id="g"]
interpolation_mode = 1
offsets = PackedFloat32Array(0, 0.5)
colors = PackedColorArray(1, 0, 0, 1, 0, 0, 1, 1)
[sub_resource type="GradientTexture2D" id="sheet"]
gradient = SubResource("g"))",
        .process = "gravity = Vector3(0, 0, 0)\nanim_speed_min = 2.0\nanim_speed_max = 2.0",
        .node = "amount = 1"};
    scene.node += "\nexplosiveness = 1.0";
    scene.material +=
        "\nalbedo_texture = SubResource(\"sheet\")\nparticles_anim_h_frames = "
        "2\nparticles_anim_v_frames = 1\n";
    for (const bool loops : {false, true}) {
        scene.material += loops ? "particles_anim_loop = true" : "";
        Stage stage(import_scene(scene).scene.effect);
        const auto is_red_at = [&](double time) {
            return stage.run_to(time).draw({.size = {32, 32}, .ortho_height = 1}).get(16, 16).r >
                   0.9F;
        };
        EXPECT_TRUE(is_red_at(0.2));
        EXPECT_FALSE(is_red_at(0.3));
        EXPECT_EQ(is_red_at(0.6), loops);
    }
}

TEST_F(GodotLook, HueAndInitialRampsVaryByParticle) {
    const Imported imported =
        import_scene({.resources = R"([sub_resource type="Gradient" id="g"]
interpolation_mode = 1
offsets = PackedFloat32Array(0, 0.25)
colors = PackedColorArray(0.6, 0.3, 0.3, 1, 0.2, 0.2, 0.2, 1)
[sub_resource type="GradientTexture1D" id="ramp"]
gradient = SubResource("g"))",
                      .process = "color_initial_ramp = SubResource(\"ramp\")\n"
                                 "hue_variation_min = 0.5\nhue_variation_max = 0.5",
                      .node = "amount = 1000\nexplosiveness = 1.0"});
    int coloured = 0;
    for (const effects::ParticleRecord& particle :
         Stage(imported.scene.effect).run_to(0).particles()) {
        // Half a turn gives 2 * (r + g + b) * (0.299, 0.587, 0.114), less the colour.
        const bool is_coloured = particle.color.g > 0.8F;
        coloured += is_coloured ? 1 : 0;
        ASSERT_TRUE(is_near(
            particle.color,
            is_coloured ? glm::vec4(0.1176F, 1.1088F, 0, 1) : glm::vec4(0.1588F, 0.5044F, 0, 1),
            3e-3F));
    }
    EXPECT_NEAR(coloured, 250, 55);
}

/// Positive only if the mesh is closed and wound outwards.
float volume_of(const EmitterDesc& emitter) {
    const Mesh& mesh = *emitter.mesh.value_or(MergedMesh{}).mesh;
    float volume = 0.0F;
    for (std::size_t first = 0; first < mesh.indices.size(); first += 3) {
        const auto corner = [&](std::size_t index) {
            return mesh.vertices[mesh.indices[first + index]].position;
        };
        volume += glm::dot(corner(0), glm::cross(corner(1), corner(2))) / 6;
    }
    return volume * std::pow(emitter.size.first(), 3.0F) * emitter.aspect.first();
}

TEST(GodotMeshes, PrimitivesHaveGodotsDefaultSizes) {
    struct Case {
        std::string type;
        std::string properties;
        float volume;
    };
    for (const Case& each : std::vector<Case>{{"BoxMesh", "size = Vector3(2, 3, 2)", 12},
                                              {"BoxMesh", "size = Vector3(1, 2, 3)", 6},
                                              {"PrismMesh", "", 0.5F},
                                              {"SphereMesh", "radius = 1.0", 2.094F},
                                              {"SphereMesh", "is_hemisphere = true", 0.5236F},
                                              {"CylinderMesh", "", 1.571F},
                                              {"CylinderMesh", "top_radius = 0.0", 0.5236F},
                                              {"CapsuleMesh", "", 1.309F},
                                              {"TorusMesh", "", 0.9253F}}) {
        const Imported imported =
            import_scene({.material = "", .mesh_type = each.type, .mesh = each.properties});
        EXPECT_NEAR(volume_of(imported.emitter()), each.volume, 0.04F * each.volume) << each.type;
        EXPECT_EQ(imported.notes, "");
    }
}

TEST(GodotMeshes, ArrayMeshesAndObjFiles) {
    // A corner of the unit cube, clockwise, in 16 bits within a box that is 2 by 3 by 1.
    const Imported array = import_scene({.mesh_type = "ArrayMesh", .mesh = R"(_surfaces = [{
"aabb": AABB(0, 0, 0, 2, 3, 1), "format": 34896613377, "primitive": 3, "index_count": 3, "vertex_count": 3,
"index_data": PackedByteArray(0, 0, 2, 0, 1, 0), "material": SubResource("material"),
"vertex_data": PackedByteArray(255,255,0,0,0,0,0,0, 0,0,255,255,0,0,0,0, 0,0,0,0,255,255,0,0)}])"});
    EXPECT_NEAR(volume_of(array.emitter()), 1, 1e-4F);
    EXPECT_FALSE(array.emitter().lit);

    const Scratch folder;
    folder.write(
        "shard.obj",
        "v 2 0 0\r\nv 0 3 0\r\nv 0 0 1\r\nvt 0 0\r\nvn 1 1 1\r\nf 1/1/1 2//1 -1 # tip\r\n");
    const GpuScene scene{
        .resources = R"([ext_resource type="ArrayMesh" path="res://shard.obj" id="obj"])",
        .node = "draw_pass_1 = ExtResource(\"obj\")"};
    EXPECT_NEAR(
        volume_of(import_file(folder.write("a.tscn", scene.text()), folder / "a.toml").emitter()),
        1, 1e-4F);
    folder.write("shard.obj", "\xEF\xBB\xBFv +2 0 0\nv 0 3 0\nv 0 0 1\nvn nan 0 0\nf 1//1 2 3");
    EXPECT_NEAR(volume_of(import_file(folder / "a.tscn", folder / "a.toml").emitter()), 1, 1e-4F);
    folder.write("shard.obj", "v 2,5 0 0\nv 0 3 0\nv 0 0 1\nf 1 2 3");
    EXPECT_THAT(import_file(folder / "a.tscn", folder / "a.toml").notes,
                HasSubstr("'2,5' is not a coordinate"));
}

TEST(GodotMeshes, ATrailTakesItsWidthFromItsMesh) {
    const Imported imported =
        import_scene({.resources = straight_curve("taper", 1, 0),
                      .node = "trail_enabled = true\ntrail_lifetime = 0.5\nspeed_scale = 2.0",
                      .mesh_type = "RibbonTrailMesh",
                      .mesh = "size = 0.2\ncurve = SubResource(\"taper_curve\")"});
    EXPECT_TRUE(imported.emitter().size.is(0.2F));
    EXPECT_THAT(imported.toml,
                HasSubstr("trail = { length = 0.25, width = { over_life = [[0, 1], [1, 0]] }"));
}

TEST_F(GodotLook, HueTurnsBeforeTheMaterialTints) {
    GpuScene scene{.process =
                       "color = Color(1, 0, 0, 1)\n"
                       "hue_variation_min = 0.25\nhue_variation_max = 0.25"};
    scene.material += "\nalbedo_color = Color(0, 1, 1, 0.5)";
    // A quarter turn takes red to the sum of the first columns of Godot's first and third matrices.
    EXPECT_TRUE(is_near(Stage(import_scene(scene).scene.effect).run_to(0.1).particles().at(0).color,
                        {0, 0.587F + 0.33F, 0, 0.5F}, 3e-3F));
}

/// With every variable, such as age, life and speed, at `variables`.
float value_at(const Varying<float>& number, double variables) {
    return number.expression ? evaluate(*number.expression, 0, {}, variables).x : number.first();
}

GpuScene scaled_by_speed(const std::string& z_curve) {
    return {.resources = straight_curve("x", 1, 2) + straight_curve("y", 1, 9) +
                         straight_curve("z", 3, 6) +
                         R"([sub_resource type="CurveXYZTexture" id="xyz"]
curve_x = SubResource("x_curve")
curve_y = SubResource("y_curve")
curve_z = SubResource(")" +
                         z_curve + "\")",
            .process = "scale_over_velocity_curve = SubResource(\"xyz\")\n"};
}

TEST(GodotScale, BySpeedHasEachAxisAndSpansFiveMetresASecond) {
    GpuScene scene = scaled_by_speed("z_curve");
    const EmitterDesc sprite = import_scene(scene).emitter();
    EXPECT_NEAR(value_at(sprite.size, 2.5), 1.5, 0.02);
    EXPECT_NEAR(value_at(sprite.aspect, 2.5), 5 / 1.5, 0.07);

    scene.process += "scale_over_velocity_max = 10.0";
    EXPECT_NEAR(value_at(import_scene(scene).emitter().size, 2.5), 1.25, 0.02);

    scene.resources += "\n" + straight_curve("limit", 1, 1);
    scene.process += "\nvelocity_limit_curve = SubResource(\"limit\")";
    EXPECT_NEAR(value_at(import_scene(scene).emitter().size, 2.5), 1.1, 0.02);

    scene.mesh_type = "BoxMesh";
    scene.material = "shading_mode = 0";
    const Imported box = import_scene(scene);
    const Bounds extent = bounds_of(*box.emitter().mesh.value_or(MergedMesh{}).mesh);
    EXPECT_TRUE(is_near(extent.high - extent.low, {1, 1, 3}, 1e-3F));
    EXPECT_THAT(box.notes, ::testing::Not(HasSubstr("Z")));
}

TEST(GodotTurning, TheAngleIsAgeTimesThePresentAngularVelocity) {
    const EmitterDesc emitter =
        import_scene({.resources = straight_curve("fade", 1, 0),
                      .process = "angular_velocity_min = 80.0\nangular_velocity_max = 80.0\n"
                                 "angular_velocity_curve = SubResource(\"fade\")"})
            .emitter();
    EXPECT_TRUE(emitter.spin.is(0));
    EXPECT_NEAR(value_at(emitter.rotation, 0.75), -0.75 * 80 * 0.25, 1e-3);
}

}  // namespace
}  // namespace bulti::testing
