// Wavefront OBJ and MTL.
#include "io/assets/assets.h"
#include "io/image_fixtures.h"
#include "io/scene_file.h"

#include <fmt/format.h>

#include <numbers>

namespace bulti::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

class Obj : public ::testing::Test {
public:
    static constexpr std::string_view kCorners = "v 0 0 0\nv 1 0 0\nv 0 1 0\n";

    Result<io::ModelPointer> load(std::string_view text) const {
        return io::Assets().model(folder.write("a.obj", text));
    }

    Mesh mesh(std::string_view text) const { return *must(load(text))->parts.at(0).mesh; }

    Result<io::ModelPointer> dressed(std::string_view statements) const {
        folder.write("a.mtl", fmt::format("newmtl m\n{}", statements));
        return load(fmt::format("mtllib a.mtl\n{}usemtl m\nf 1 2 3", kCorners));
    }

    Material material(std::string_view statements) const {
        return must(dressed(statements))->parts.at(0).material;
    }

    /// Of a mesh in the XY plane, each of whose triangles must face +Z.
    static float front_area(const Mesh& mesh) {
        float area = 0;
        for (std::size_t first = 0; first < mesh.indices.size(); first += 3) {
            const auto at = [&](int corner) {
                return mesh.vertices.at(mesh.indices[first + corner]).position;
            };
            const float own = glm::cross(at(1) - at(0), at(2) - at(0)).z / 2;
            EXPECT_GE(own, 0);
            area += own;
        }
        return area;
    }

    Scratch folder;
};

TEST_F(Obj, CornersShareVerticesAndKeepTheirAttributes) {
    const Mesh read = mesh(
        "v 0 0 0\nv 2 0 0 1 0.5 0\nv 2 3 0\nv 0 3 0\nvt 0.25 0.75\nvn 0 3 4\n"
        "f 1/1/1 2/1/1 3/1/1\nf -4/-1/-1 -2/1/1 -1/1/1");
    EXPECT_THAT(read.indices, ElementsAre(0, 1, 2, 0, 2, 3));
    const Vertex& vertex = read.vertices.at(1);
    EXPECT_EQ(vertex.position, glm::vec3(2, 0, 0));
    EXPECT_EQ(vertex.uv, glm::vec2(0.25, 0.25));
    EXPECT_TRUE(is_near(vertex.normal, glm::vec3(0, 0.6, 0.8), 1e-6F));
    EXPECT_TRUE(is_near(vertex.color, glm::vec4(1, 0.21404, 0, 1), 1e-5F));
    EXPECT_EQ(read.vertices.at(0).color, glm::vec4(1));
}

TEST_F(Obj, ItMayBeSavedLoosely) {
    std::string utf16 = "\xFF\xFE";
    for (const char letter : fmt::format("{}f 1 2 3", kCorners)) {
        utf16 += {letter, '\0'};
    }
    for (const std::string& text :
         {utf16,
          std::string(
              "\xEF\xBB\xBFv 0 0 0\r\nv\t+1 0 0\r\n\r\n  v 0 \\\r\n1e0\r\nf 1 2 3 # 4 5\r\n"),
          std::string("# caf\xE9 C:\\\rv 0 0 0\rv 1. 0 0#x\rv 0 1 0\rvn nan 0 0\rl 1 2\rf 1//1 "
                      "2/0/0 3/9/\r")}) {
        const Mesh read = mesh(text);
        EXPECT_EQ(front_area(read), 0.5F);
        EXPECT_EQ(read.vertices.at(0).normal, glm::vec3(0, 0, 1));
    }
}

TEST_F(Obj, AConcaveFaceKeepsItsNotchesFromWhicheverCornerItStarts) {
    // A dart, and a comb of three teeth.
    for (const auto& [corners, area] :
         {std::pair{std::vector<glm::ivec2>{{0, 0}, {10, -1}, {9, 0}, {10, 1}}, 9.0F},
          {{{0, 0},
            {5, 0},
            {5, 3},
            {4, 3},
            {4, 1},
            {3, 1},
            {3, 3},
            {2, 3},
            {2, 1},
            {1, 1},
            {1, 3},
            {0, 3}},
           11.0F}}) {
        for (std::size_t start = 0; start < corners.size(); ++start) {
            std::string text;
            std::string face = "f";
            for (std::size_t index = 0; index < corners.size(); ++index) {
                text += fmt::format("v {} {} 0\n", corners[index].x + 7, corners[index].y - 20);
                face += fmt::format(" {}", (start + index) % corners.size() + 1);
            }
            EXPECT_EQ(front_area(mesh(text + face)), area) << start;
        }
    }
}

TEST_F(Obj, AFaceMayHaveAThousandCorners) {
    std::string text;
    std::string face = "f";
    for (int index = 0; index < 1000; ++index) {
        const double angle = index * std::numbers::pi / 500;
        text += fmt::format("v {} {} 0\n", std::cos(angle), std::sin(angle));
        face += fmt::format(" {}", index + 1);
    }
    EXPECT_NEAR(front_area(mesh(text + face)), std::numbers::pi, 1e-3);
}

TEST_F(Obj, AFaultIsNamedWithItsLine) {
    for (const auto& [line, message] :
         {std::pair{"v 2,5 0 0", "a.obj:4: error[damaged-file]: '2,5' is not a coordinate"},
          {"v 0 nan 0", "'nan' is not a coordinate"},
          {"vt 1e30 0", "'1e30' is not a coordinate"},
          {"f 1 2 \\\n3\nf 1 2 4", "a.obj:6: error[damaged-file]: '4' is not a vertex"},
          {"f 0 1 2", "'0' is not a vertex"},
          {"f 1 2 -4", "'-4' is not a vertex"},
          {"f 1 2 4294967299", "'4294967299' is not a vertex"},
          {"f 1 2 3x", "'3x' is not a vertex"},
          {"l 1 2", "it has no faces"}}) {
        EXPECT_THAT(complaint(load(fmt::format("{}{}", kCorners, line))), HasSubstr(message));
    }
    EXPECT_THAT(complaint(load(std::string_view("d\x86\3\0\0text", 9))), HasSubstr("binary"));
    EXPECT_THAT(complaint(dressed("Kd 0,5 0,5 0,5")),
                HasSubstr("a.mtl:2: error[damaged-file]: '0,5' is not a number"));
    EXPECT_THAT(complaint(dressed("map_Kd -s 2 2 a.png")), HasSubstr("three numbers"));
    EXPECT_THAT(complaint(dressed("map_Kd gone.png")), HasSubstr("gone.png"));
}

TEST_F(Obj, ItHasLimits) {
    std::string libraries;
    std::string materials;
    for (int index = 0; index <= 256; ++index) {
        libraries += fmt::format("mtllib {}\n", index);
    }
    for (int index = 0; index < 65536; ++index) {
        materials += "newmtl a\n";
    }
    EXPECT_THAT(complaint(load(libraries)), HasSubstr("a.obj:257: error[over-limit]"));
    EXPECT_THAT(complaint(dressed(materials)), HasSubstr("a.mtl:65537: error[over-limit]"));
    EXPECT_THAT(complaint(load("\nf" + std::string(17 << 20, ' '))), HasSubstr("over 16 MiB"));
}

TEST_F(Obj, EachMaterialIsAPartAndNamesMayHaveSpaces) {
    folder.write("My Model.MTL", "newmtl Material #1\nKd 1 0 0\nnewmtl Material #2 \nkd 0.5\n");
    folder.write("more.mtl", "newmtl caf\xE9\nKd 0 0 1");
    const io::ModelPointer model = must(load(
        fmt::format("mtllib my model.mtl\nmtllib gone.mtl more.mtl\n{}usemtl Material #1\nf 1 2 3\n"
                    "usemtl Material #2\nf 1 2 3\nusemtl caf\xE9\nf 1 2 3\nusemtl lost\nf 1 2 3\n"
                    "usemtl Material #1 \nf 3 2 1",
                    kCorners)));
    std::vector<glm::vec3> colors;
    for (const ModelPart& part : model->parts) {
        colors.emplace_back(part.material.base_color);
    }
    EXPECT_THAT(colors,
                ElementsAre(glm::vec3(1, 0, 0), glm::vec3(0.5), glm::vec3(0, 0, 1), glm::vec3(1)));
    EXPECT_EQ(model->parts.at(0).mesh->indices.size(), 6U);
    EXPECT_THAT(model->notes, ElementsAre(HasSubstr("'gone.mtl' is missing"), HasSubstr("'lost'")));
}

TEST_F(Obj, NumbersBecomeMetallicRoughness) {
    const Material plain = material("Ns 250\nKe 1 2 3\nTr 0.25 # thin");
    EXPECT_EQ(plain.base_color, glm::vec4(1, 1, 1, 0.75));
    EXPECT_EQ(plain.alpha_mode, AlphaMode::Blend);
    EXPECT_EQ(plain.emission, glm::vec3(1, 2, 3));
    EXPECT_EQ(glm::vec2(plain.roughness, plain.metallic), glm::vec2(0.5, 0));
    const Material mirror = material("Ns 250\nPr 0\nPm 1");
    EXPECT_EQ(glm::vec2(mirror.roughness, mirror.metallic), glm::vec2(0, 1));
    EXPECT_EQ(mirror.alpha_mode, AlphaMode::Opaque);
}

TEST_F(Obj, MapsAreFoundAndPacked) {
    folder.write("old wood.tga", picture_bytes("alpha.tga"));
    folder.write("grey.png", picture_bytes("grey.png"));
    const Material read = material(
        "Kd 0 0 0\nmap_Kd -s 2 4 1 -o 0.5 0.25 0 -clamp on C:\\art\\Old Wood.tga\n"
        "map_d grey.png\nmap_Pr grey.png\nmap_Ke grey.png\n"
        "map_Bump -bm 0.5 old wood.tga\nmap_Ks");
    const MaterialTexture& color = read.base_color_texture;
    EXPECT_EQ(read.base_color, glm::vec4(1));
    EXPECT_EQ(read.emission, glm::vec3(1));
    EXPECT_EQ(read.alpha_mode, AlphaMode::Blend);
    EXPECT_EQ(bytes_of_texel(*color.image, 4, 2), glm::vec4(10, 20, 250, 100));
    EXPECT_EQ(color.wrap_v, TextureWrap::Clamp);
    // OBJ's (0, 0) is the mesh's (0, 1), and goes to OBJ's (0.5, 0.25).
    EXPECT_EQ(color.transform * glm::vec3(0, 1, 1), glm::vec2(0.5, 0.75));
    EXPECT_EQ(color.transform * glm::vec3(1, 0, 1), glm::vec2(2.5, -3.25));
    EXPECT_EQ(bytes_of_texel(*read.metallic_roughness_texture.image, 4, 2).g, 100);
    EXPECT_EQ(glm::vec2(read.roughness, read.metallic), glm::vec2(1, 0));
    EXPECT_EQ(read.normal_texture.image->encoding, Encoding::Linear8);
    EXPECT_EQ(read.normal_scale, 0.5F);

    const io::ModelPointer heights = must(dressed("bump grey.png"));
    EXPECT_EQ(heights->parts.at(0).material.normal_texture.image, nullptr);
    EXPECT_THAT(heights->notes, ElementsAre(HasSubstr("heights")));
}

TEST_F(Obj, ItGoesWhereverAMeshDoes) {
    folder.write("a.dds", picture_bytes("plain.dds"));
    must(dressed("map_Kd a.dds"));
    const SceneDesc scene =
        must(io::load_scene(folder.write("scene.toml",
                                         "[[object]]\nmesh = 'A.OBJ'\n[[emitter]]\nmesh = 'a.obj'\n"
                                         "shape = { type = 'mesh', mesh = 'a.obj' }")));
    EXPECT_EQ(front_area(*scene.objects.at(0).mesh.model->parts.at(0).mesh), 0.5F);
    const MergedMesh particle = scene.effect.emitters.at(0).mesh.value_or(MergedMesh{});
    EXPECT_EQ(front_area(*particle.mesh), 0.5F);
    EXPECT_EQ(bytes_of_texel(*particle.texture, 4, 2), glm::vec4(10, 20, 250, 51));
    // So that the viewer sees a change to any of them.
    EXPECT_EQ(scene.source_files.size(), 4U);
}

}  // namespace
}  // namespace bulti::testing
