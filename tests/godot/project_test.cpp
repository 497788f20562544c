// Paths, instances, choosing a node, and what is said of all that is not carried over.
#include "godot/importing.h"
#include "io/assets/image_file.h"
#include "support/vectors.h"

namespace bulti::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

GpuScene textured_with(std::string_view attributes) {
    GpuScene scene{.resources =
                       fmt::format("[ext_resource type=\"Texture2D\" {} id=\"1_a\"]", attributes)};
    scene.material += "\nalbedo_texture = ExtResource(\"1_a\")";
    return scene;
}

TEST(GodotProject, TexturesAreFoundByPathOrUid) {
    const Scratch folder;
    folder.write("게임 하나/project.godot", "");
    folder.write("게임 하나/art/연기 1.png",
                 must(io::encode_image(Image::blank(3, 2, Encoding::Srgb8), io::ImageFormat::Png)));
    folder.write("게임 하나/art/연기 1.png.import", "[remap]\nuid=\"uid://smoke\"\n");
    folder.write("out/keep", "");
    for (const std::string_view attributes :
         {R"(path="res://art/연기 1.png")", R"(path="res://art\\연기 1.png")",
          R"(path="res://art\연기 1.png")", R"(path="res://Art/연기 1.PNG")",
          R"(path="../art/연기 1.png")", R"(path="uid://smoke")",
          R"(uid="uid://smoke" path="res://moved.png")"}) {
        const io::Path scene =
            folder.write("게임 하나/fx/a.tscn", textured_with(attributes).text());
        const Imported imported = import_file(scene, folder / "out/a.toml");
        EXPECT_THAT(imported.toml, HasSubstr("texture = \"../게임 하나/art/연기 1.png\""))
            << attributes;
        EXPECT_EQ(imported.notes, "");
    }
    std::filesystem::remove(folder / "게임 하나/project.godot");
    const io::Path scene =
        folder.write("게임 하나/fx/a.tscn", textured_with(R"(path="res://art/연기 1.png")").text());
    EXPECT_EQ(import_file(scene, folder / "a.toml").notes, "");
}

TEST(GodotProject, WhatIsNotCarriedOverIsListedAndTheRestConverts) {
    GpuScene scene = textured_with(R"(path="res://gone.png")");
    scene.resources += "\n[sub_resource type=\"ShaderMaterial\" id=\"shader\"]";
    scene.process = "from_the_future = 1\nspread = \"wide\"\ncolor_ramp = SubResource(\"none\")";
    scene.material += "\nrim_enabled = true";
    scene.node = "amount = 30\ndraw_passes = 2\ndraw_pass_2 = SubResource(\"mesh\")";
    scene.others = R"([node name="Custom" type="GPUParticles3D" parent="."]
process_material = SubResource("shader")
material_override = SubResource("shader")
draw_pass_1 = SubResource("mesh")
[node name="Sound" type="AudioStreamPlayer3D" parent="."])";
    const Imported imported = import_scene(scene);
    for (const char* const line :
         {"P: draw_pass_1.material.albedo_texture: 'res://gone.png' is missing",
          "P: draw_pass_1.material.rim_enabled: not carried over",
          "P: draw_pass_2: not carried over",
          "P: process_material.from_the_future: not carried over",
          "P: process_material.spread: is not a number",
          "P: process_material.color_ramp: the file has no sub_resource",
          "Custom: process_material: a custom shader", "Custom: material_override: a custom shader",
          "Sound: AudioStreamPlayer3D"}) {
        EXPECT_THAT(imported.notes, HasSubstr(line));
        EXPECT_THAT(imported.toml, HasSubstr(std::string("# - ") + line));
    }
    EXPECT_EQ(imported.scene.effect.emitters.size(), 2U);
    EXPECT_THAT(imported.toml, HasSubstr("rate = 30\n"));
}

class Level : public ::testing::Test {
public:
    Level() {
        folder.write("project.godot", "");
        folder.write("fx/rise.tres",
                     R"([gd_resource type="ParticleProcessMaterial" format=3 uid="uid://rise"]
[resource]
direction = Vector3(0, 1, 0)
spread = 0.0
initial_velocity_min = 2.0
initial_velocity_max = 2.0)");
        folder.write("fx/torch.tscn", R"([gd_scene format=3]
[ext_resource type="Material" uid="uid://rise" path="res://old/rise.tres" id="1"]
[node name="Torch" type="Node3D"]
transform = Transform3D(1, 0, 0, 0, 1, 0, 0, 0, 1, 9, 9, 9)
[node name="Flame" type="GPUParticles3D" parent="."]
transform = Transform3D(1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 0)
amount = 10
process_material = ExtResource("1"))");
        // The wall is turned a quarter about Z, and doubled.
        level = folder.write("level.tscn", R"([gd_scene format=3]
[ext_resource type="PackedScene" path="res://fx/torch.tscn" id="1"]
[ext_resource type="PackedScene" path="res://level.tscn" id="2"]
[node name="Level" type="Node3D"]
[node name="Wall" type="Node3D" parent="."]
transform = Transform3D(0, -2, 0, 2, 0, 0, 0, 0, 2, 5, 0, 0)
[node name="Left" parent="Wall" instance=ExtResource("1")]
transform = Transform3D(1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 3)
[node name="Flame" parent="Wall/Left" index="0"]
amount = 20
[node name="Plain" type="Node" parent="Wall"]
[node name="Right" parent="Wall/Plain" instance=ExtResource("1")]
[node name="Again" parent="." instance=ExtResource("2")])");
    }

    Scratch folder;
    io::Path level;
};

TEST_F(Level, InstancesAreUnfoldedPlacedAndOverridden) {
    const Imported imported = import_file(level, folder / "a.toml");
    const std::vector<EmitterDesc>& emitters = imported.scene.effect.emitters;
    ASSERT_EQ(emitters.size(), 2U);
    EXPECT_EQ(emitters[0].name, "Left/Flame");
    EXPECT_TRUE(is_near(emitters[0].position.first(), {3, 0, 6}, 1e-5F));
    EXPECT_TRUE(is_near(emitters[0].direction.first(), {-1, 0, 0}, 1e-5F));
    EXPECT_TRUE(emitters[0].speed.is(4));
    EXPECT_TRUE(emitters[0].gravity.is({0, -9.8F, 0}));
    EXPECT_TRUE(is_near(emitters[1].position.first(), {9, 10, 9}, 1e-5F));
    EXPECT_THAT(imported.toml, HasSubstr("name = \"Left/Flame\"\nrate = 20\n"));
    EXPECT_THAT(imported.toml, HasSubstr("name = \"Right/Flame\"\nrate = 10\n"));
    EXPECT_THAT(imported.notes, HasSubstr("Again: instance: the scene contains itself"));
}

TEST_F(Level, ANodeIsPickedByTheEndOfItsPathAndCentred) {
    for (const char* const name : {"Left", "Wall/Left", "Level/Wall/Left/", "Wall\\Left"}) {
        const Imported imported = import_file(level, folder / "a.toml", name);
        ASSERT_EQ(imported.scene.effect.emitters.size(), 1U);
        EXPECT_TRUE(is_near(imported.emitter().position.first(), {-2, 0, 0}, 1e-5F));
        EXPECT_THAT(imported.notes, Not(HasSubstr("Again")));
    }
    const auto refusal = [&](const char* name) {
        return complaint(io::importer::godot::convert({level, "a.toml", name}));
    };
    EXPECT_THAT(refusal("Flame"), HasSubstr("Wall/Plain/Right/Flame"));
    EXPECT_THAT(refusal("Lefft"), HasSubstr("did you mean 'Left'?"));
    EXPECT_THAT(refusal("Again"), HasSubstr("there is one at 'Wall/Left/Flame'"));
}

TEST_F(Level, ALoneProcessMaterialBecomesAnEmitter) {
    const Imported imported = import_file(folder / "fx/rise.tres", folder / "a.toml");
    EXPECT_EQ(imported.emitter().name, "rise");
    EXPECT_TRUE(imported.emitter().speed.is(2));
}

TEST(GodotProject, NamesStayText) {
    const Imported imported = import_text(
        "[gd_scene format=3]\n[node name=\"a\\\"\n[[light]]\" "
        "type=\"CPUParticles3D\"]\n\"x\n[[camera]]\" = 1");
    EXPECT_TRUE(imported.scene.lights.empty());
    EXPECT_TRUE(imported.scene.cameras.empty());
}

TEST(GodotProject, AFailedSaveLeavesTheFolderAsItWas) {
    const Scratch folder;
    const io::Path kept = folder / "a_files/old.png";
    must(io::importer::save(
        {.output = folder / "a.toml", .toml = "[[emitter]]\n", .files = {{kept, "before"}}}));
    const std::string scene = contents(folder / "a.toml");
    const io::importer::Conversion broken{
        .output = folder / "a.toml",
        .toml = "[[emitter]]\nlifetime = -1",
        .files = {{kept, "after"}, {folder / "b_files/new.png", "new"}}};
    EXPECT_THAT(complaint(io::importer::save(broken)), HasSubstr("would not load"));
    EXPECT_EQ(contents(kept), "before");
    EXPECT_EQ(contents(folder / "a.toml"), scene);
    EXPECT_THAT(folder.names(), ::testing::ElementsAre("a.toml", "a_files"));
}

/// A scene that is `count` instances of the scene `file`, under a root. `name` may hold {}.
std::string instances_of(const std::string& file, std::string_view name, int count) {
    std::string text = fmt::format(R"([gd_scene format=3]
[ext_resource type="PackedScene" path="res://{}" id="1"]
[node name="Root" type="Node3D"]
)",
                                   file);
    for (int index = 0; index < count; ++index) {
        text += fmt::format("[node name=\"{}\" parent=\".\" instance=ExtResource(\"1\")]\n",
                            fmt::format(fmt::runtime(name), index));
    }
    return text;
}

TEST(GodotProject, AUniqueNameIsLookedUpInItsOwnInstance) {
    const Scratch folder;
    folder.write("one.tscn",
                 GpuScene{.process = "sub_emitter_mode = 2",
                          .node = "sub_emitter = NodePath(\"%Child\")",
                          .others = "[node name=\"Child\" type=\"GPUParticles3D\" parent=\".\"]\n"
                                    "unique_name_in_owner = true"}
                     .text());
    const Imported imported = import_file(
        folder.write("two.tscn", instances_of("one.tscn", "Copy{}", 2)), folder / "a.toml");
    EXPECT_THAT(imported.toml, HasSubstr("on_death = { emitter = \"Copy0/Child\""));
    EXPECT_THAT(imported.toml, HasSubstr("on_death = { emitter = \"Copy1/Child\""));
}

TEST(GodotProject, NamelessInstancesCannotDoubleForEver) {
    const Scratch folder;
    folder.write("30.tscn", "[gd_scene format=3]\n[node name=\"Root\" type=\"Node3D\"]");
    for (int level = 0; level < 30; ++level) {
        folder.write(fmt::format("{}.tscn", level),
                     instances_of(fmt::format("{}.tscn", level + 1), "", 2));
    }
    EXPECT_THAT(complaint(io::importer::godot::convert({folder / "0.tscn", folder / "a.toml", ""})),
                HasSubstr("over-limit"));
}

TEST(GodotProject, AHiddenParentHidesACollider) {
    const auto with_parent = [](std::string_view visible) {
        return import_scene({.process = "collision_mode = 1",
                             .others = fmt::format(R"([node name="Group" type="Node3D" parent="."]
visible = {}
[node name="Box" type="GPUParticlesCollisionBox3D" parent="Group"])",
                                                   visible)})
            .scene;
    };
    EXPECT_EQ(with_parent("true").effect.colliders.size(), 1U);
    EXPECT_EQ(with_parent("false").effect.colliders.size(), 0U);
}

TEST(GodotProject, AUidIsFoundBelowAndBesideASceneWithNoSettings) {
    for (const std::string place : {"pack/fx/a/b/c/d", "pack/art/smoke"}) {
        const Scratch folder;
        folder.write(place + "/new.png", must(io::encode_image(Image::blank(3, 2, Encoding::Srgb8),
                                                               io::ImageFormat::Png)));
        folder.write(place + "/new.png.import", "[remap]\nuid=\"uid://puff\"\n");
        const io::Path scene = folder.write(
            "pack/fx/a.tscn", textured_with(R"(uid="uid://puff" path="res://old.png")").text());
        const Imported imported = import_file(scene, folder / "a.toml");
        EXPECT_EQ(imported.emitter().texture.name, place + "/new.png");
        EXPECT_EQ(imported.notes, "");
    }
}

}  // namespace
}  // namespace bulti::testing
