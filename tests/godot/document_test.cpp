// Godot's text syntax, its limits, and files that are not what they should be.
#include "import/godot/document.h"

#include "godot/importing.h"

#include <cmath>

namespace bulti::testing {
namespace {

using io::importer::godot::Kind;
using io::importer::godot::Value;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

Value parsed_value(const std::string& text) {
    return must(io::importer::godot::parse_document("[a]\nkey = " + text, "a.tscn"))
        .sections.at(0)
        .values.at("key");
}

std::string import_complaint(std::string_view bytes, const std::string& node = {}) {
    const Scratch folder;
    return complaint(
        io::importer::godot::convert({folder.write("a.tscn", bytes), folder / "a.toml", node}));
}

TEST(GodotSyntax, ReadsEveryKindOfValue) {
    EXPECT_EQ(parsed_value("-4.37114e-08 ; a comment").number, -4.37114e-08);
    EXPECT_EQ(parsed_value("inf_neg").number, -INFINITY);
    EXPECT_EQ(parsed_value("1e999").number, INFINITY);
    EXPECT_EQ(parsed_value("-1e-999").number, 0);
    EXPECT_TRUE(std::isnan(parsed_value("nan").number));
    EXPECT_EQ(parsed_value("null").kind, Kind::Null);
    EXPECT_EQ(parsed_value("&\"move\"").text, "move");
    EXPECT_EQ(parsed_value("\"a \\\"b\\\"\n[node] ; \\\\ \\uBD88 \\ud83d\\udd25\"").text,
              "a \"b\"\n[node] ; \\ 불 🔥");
    EXPECT_THAT(parsed_value("Vector3( 1, -2.5,3 )").numbers, ElementsAre(1, -2.5, 3));
    EXPECT_EQ(parsed_value("NodePath(\"../A\")").inner_text(), "../A");
    EXPECT_EQ(parsed_value("Array[ExtResource(\"1\")]([1, 2, ])").items.size(), 2U);
    EXPECT_EQ(parsed_value("Dictionary[String, int]({\n\"a\": 1,\n&\"b\": 2\n})").at("b").number,
              2);
    EXPECT_EQ(parsed_value("Object(InputEventKey,\"device\":-1,\"script\":null)").kind, Kind::Call);
}

TEST(GodotSyntax, FaultsHaveTheirPlace) {
    EXPECT_THAT(import_complaint("[gd_scene format=3]\n[node name=\"A\"]\nx = Vector3(1 2)"),
                HasSubstr("a.tscn:3:15: error[syntax]: expected ',' or ')'"));
    EXPECT_THAT(import_complaint("[gd_scene format=3]\nx = \"open"),
                HasSubstr("a.tscn:2:5: error[syntax]: expected this string to be closed"));
    EXPECT_THAT(import_complaint("[gd_scene format=3]\n<<<<<<< HEAD\n"), HasSubstr("a.tscn:2:"));
    EXPECT_THAT(import_complaint("[gd_scene format=3]\nx = " + std::string(100'000, '[')),
                HasSubstr("nested more than 64 deep"));
}

TEST(GodotSyntax, OtherFilesAreRefusedByName) {
    using namespace std::string_view_literals;
    EXPECT_THAT(import_complaint(
                    "[gd_scene load_steps=2 format=2]\n[ext_resource path=\"res://a.png\" id=1]\n"
                    "[node name=\"A\" type=\"Particles\"]\nmesh = SubResource( 1 )"),
                HasSubstr("from Godot 3"));
    EXPECT_THAT(import_complaint("RSRC\0\0\0\0\4\0\0\0"sv), HasSubstr("save it as .tscn"));
    EXPECT_THAT(import_complaint("RSCC\2\0\0\0"sv), HasSubstr("save it as .tscn"));
    EXPECT_THAT(import_complaint("[gd_scene format=5]"), HasSubstr("error[newer-format]"));
    EXPECT_THAT(import_complaint(""), HasSubstr("not a Godot scene"));
    EXPECT_THAT(import_complaint("[gd_scene format=3]"), HasSubstr("no nodes"));
    EXPECT_THAT(import_complaint("[gd_resource type=\"Curve\" format=3]\n[resource]"),
                HasSubstr("holds a 'Curve'"));
    EXPECT_THAT(import_complaint("[gd_scene format=3]\n[node name=\"A\" type=\"GPUParticles2D\"]"),
                HasSubstr("2D particles"));
    EXPECT_THAT(import_complaint("[gd_scene format=3]\n[node name=\"A\"]\n[node name=\"B\"]"),
                HasSubstr("a.tscn:3:1: error[damaged-file]"));
}

TEST(GodotSyntax, EncodingsAndLineEndingsChangeNothing) {
    const std::u16string wide =
        u"[gd_scene format=3]\n[node name=\"불꽃 🔥\" type=\"CPUParticles3D\"]\namount = 70\n";
    const std::string text =
        "[gd_scene format=3]\n[node name=\"불꽃 🔥\" type=\"CPUParticles3D\"]\namount = 70\n";
    const Imported plain = import_text(text);
    EXPECT_EQ(plain.emitter().name, "불꽃 🔥");
    std::string little;
    std::string big;
    for (const char16_t unit : wide) {
        little += {static_cast<char>(unit), static_cast<char>(unit >> 8U)};
        big += {static_cast<char>(unit >> 8U), static_cast<char>(unit)};
    }
    std::string windows;
    for (const char byte : text) {
        windows += byte == '\n' ? "\r\n" : std::string(1, byte);
    }
    for (const std::string& bytes :
         {"\xEF\xBB\xBF" + windows, "\xFF\xFE" + little, "\xFE\xFF" + big, little, big}) {
        EXPECT_EQ(import_text(bytes).toml, plain.toml);
    }
}

/// A scene that takes most of the importer's paths.
std::string busy_scene() {
    return GpuScene{
        .resources = straight_curve("c", 1, 0.5) + R"([sub_resource type="Gradient" id="g"]
offsets = PackedFloat32Array(0, 0.5)
[sub_resource type="GradientTexture1D" id="ramp"]
gradient = SubResource("g"))",
        .process = R"(emission_shape = 6
emission_ring_radius = 2.0
emission_ring_cone_angle = 70.0
emission_shape_scale = Vector3(1, 2, 1)
spread = 30.0
lifetime_randomness = 0.5
initial_velocity_max = 3.0
radial_velocity_max = 1.0
orbit_velocity_max = 1.0
orbit_velocity_curve = SubResource("c")
angular_velocity_max = 90.0
radial_accel_max = 2.0
damping_max = 2.0
damping_curve = SubResource("c")
scale_max = 2.0
scale_curve = SubResource("c")
color = Color(1, 0.5, 0.2, 1)
color_initial_ramp = SubResource("ramp")
hue_variation_max = 0.1
turbulence_enabled = true
collision_mode = 1
collision_friction = 0.2)",
        .node = R"(transform = Transform3D(1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 2, 0)
amount = 40
lifetime = 2.0
speed_scale = 2.0
explosiveness = 0.5
preprocess = 1.0
local_coords = true)",
        .mesh = "size = Vector2(0.5, 0.25)",
        .others = R"([node name="Pull" type="GPUParticlesAttractorBox3D" parent="."]
strength = 3.0
size = Vector3(4, 4, 4)
[node name="Ball" type="GPUParticlesCollisionSphere3D" parent="."]
radius = 0.5)"}
        .text();
}

TEST(GodotSyntax, EveryTruncationIsAnErrorOrAScene) {
    const std::string whole = busy_scene();
    const Scratch folder;
    int converted = 0;
    for (std::size_t size = 0; size <= whole.size(); size += 7) {
        const Result<io::importer::Conversion> result = io::importer::godot::convert(
            {folder.write("a.tscn", whole.substr(0, size)), folder / "a.toml", ""});
        if (result) {
            EXPECT_EQ(complaint(io::parse_scene(result->toml)), "no error") << result->toml;
            ++converted;
        } else {
            EXPECT_THAT(complaint(result), HasSubstr("a.tscn"));
        }
    }
    EXPECT_GT(converted, 3);
}

TEST(GodotSyntax, AnyNumberAnywhereStillConverts) {
    const std::string whole = busy_scene();
    const Scratch folder;
    const std::array<std::string_view, 6> numbers{"0", "-3", "1e-30", "1e30", "nan", "9000"};
    std::mt19937 random(1);
    for (std::size_t start = whole.find("_data"); start < whole.size(); ++start) {
        const bool starts_number =
            std::isdigit(whole[start]) != 0 && (whole[start - 1] == ' ' || whole[start - 1] == '(');
        for (std::size_t trial = 0; starts_number && trial < 3; ++trial) {
            std::string text = whole;
            const std::string_view number = numbers[2 * trial + random() % 2];
            text.replace(start, whole.find_first_of(",)]\n", start) - start, number);
            const io::importer::Conversion result = must(io::importer::godot::convert(
                {folder.write("a.tscn", text), folder / "a.toml", ""}));
            EXPECT_EQ(complaint(io::importer::save(result)), "no error")
                << number << " after " << whole.substr(start - 30, 30);
        }
    }
}

}  // namespace
}  // namespace bulti::testing
