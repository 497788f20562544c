// The meshes, height maps and vector fields that an effect names.
#include "io/assets/image_file.h"
#include "io/assets/merged_mesh.h"
#include "io/assets/vector_field.h"
#include "io/scene_file.h"
#include "io/scratch.h"

#include <glm/gtc/matrix_transform.hpp>

namespace bulti::testing {
namespace {

using glm::vec3;
using glm::vec4;
using ::testing::HasSubstr;
using namespace std::string_literals;

/// Facing +Z.
ModelPart triangle_part(Primitive primitive = Primitive::Triangles) {
    const vec3 normal(0, 0, 1);
    return {.mesh = std::make_shared<const Mesh>(
                Mesh{primitive,
                     {{{0, 0, 0}, normal}, {{1, 0, 0}, normal}, {{0, 1, 0}, normal}},
                     {0, 1, 2}})};
}

TEST(MergedMeshes, BakeTransformsAndColoursAndKeepAMirroredPartRightSideOut) {
    Model model{{triangle_part(), triangle_part(Primitive::Points), triangle_part()}};
    model.parts[2].model_from_mesh =
        glm::scale(glm::translate(glm::mat4(1), vec3(5, 0, 0)), vec3(2, 2, -2));
    model.parts[2].material.base_color = {1, 0.5F, 0, 1};
    const Mesh mesh = *must(io::merge_parts(model)).mesh;
    EXPECT_EQ(mesh.indices, (std::vector<std::uint32_t>{0, 1, 2, 3, 5, 4}));
    EXPECT_EQ(mesh.vertices.at(4).position, vec3(7, 0, 0));
    EXPECT_EQ(mesh.vertices.at(4).normal, vec3(0, 0, -1));
    EXPECT_EQ(mesh.vertices.at(4).color, vec4(1, 0.5F, 0, 1));
    EXPECT_EQ(mesh.vertices.at(1).color, vec4(1));
}

TEST(MergedMeshes, KeepATextureOnlyIfEveryPartHasIt) {
    const auto image = std::make_shared<const Image>();
    Model model{{triangle_part(), triangle_part(), triangle_part()}};
    for (ModelPart& part : model.parts) {
        part.material.base_color_texture.image = image;
    }
    EXPECT_EQ(must(io::merge_parts(model)).texture, image);
    model.parts[1].material.base_color_texture.image = nullptr;
    EXPECT_EQ(must(io::merge_parts(model)).texture, nullptr);
}

TEST(MergedMeshes, BakeTheBaseColoursCoordinatesAndTheirTransform) {
    Mesh mesh = *triangle_part().mesh;
    mesh.vertices[1].uv = {1, 1};
    mesh.second_uvs = {{0, 0}, {2, 3}, {0, 0}};
    Model model{{{std::make_shared<const Mesh>(mesh)}}};
    MaterialTexture& texture = model.parts[0].material.base_color_texture;
    texture.transform = glm::mat3x2(2, 0, 0, 4, 10, 20);
    EXPECT_EQ(must(io::merge_parts(model)).mesh->vertices.at(1).uv, glm::vec2(12, 24));
    texture.second_uv = true;
    EXPECT_EQ(must(io::merge_parts(model)).mesh->vertices.at(1).uv, glm::vec2(14, 32));
}

TEST(MergedMeshes, AreNeverEmptyOrHuge) {
    EXPECT_THAT(complaint(io::merge_parts({{triangle_part(Primitive::Points)}})),
                HasSubstr("no triangles"));
    Model flat{{triangle_part()}};
    flat.parts[0].model_from_mesh[0] = vec4(0);
    EXPECT_THAT(complaint(io::merge_parts(flat)), HasSubstr("no triangles"));
    const Mesh huge{.indices = std::vector<std::uint32_t>(3 * io::kMaxMergedElements + 3)};
    EXPECT_THAT(complaint(io::merge_parts({{{std::make_shared<const Mesh>(huge)}}})),
                HasSubstr("too many"));
}

TEST(MergedMeshes, ComeFromAGltfThatIsMergedOnce) {
    const Scratch folder;
    const std::array<float, 9> corners{0, 0, 0, 1, 0, 0, 0, 1, 0};
    folder.write("a.bin", {reinterpret_cast<const char*>(corners.data()), sizeof(corners)});
    folder.write("a.gltf", R"({"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}],
        "nodes": [{"mesh": 0, "translation": [0, 0, 4]}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"}],
        "bufferViews": [{"buffer": 0, "byteLength": 36}],
        "buffers": [{"uri": "a.bin", "byteLength": 36}]})");
    const EmitterDesc read =
        must(io::parse_scene(
                 "[[emitter]]\nmesh = 'a.gltf'\nshape = { type = 'mesh', mesh = './a.gltf' }",
                 folder / "s.toml"))
            .effect.emitters.at(0);
    EXPECT_EQ(read.shape.mesh.mesh->vertices.at(1).position, vec3(1, 0, 4));
    EXPECT_EQ(read.mesh.value_or(MergedMesh{}).mesh, read.shape.mesh.mesh);
}

TEST(DataImages, AreNotDecodedFromSrgbAndKeepSixteenBits) {
    const Scratch folder;
    Image grey = Image::blank(1, 1, Encoding::Linear8);
    grey.set(0, 0, vec4(0.2F));
    must(io::write_image(folder / "8.png", grey, io::ImageFormat::Png));
    // Two grey texels: 0x8001 and 0xFFFF.
    folder.write("16.png",
                 "\x89\x50\x4E\x47\x0D\x0A\x1A\x0A\x00\x00\x00\x0D\x49\x48\x44\x52\x00\x00"
                 "\x00\x02\x00\x00\x00\x01\x10\x00\x00\x00\x00\x81\xD9\xFC\x15\x00\x00\x00"
                 "\x0D\x49\x44\x41\x54\x78\x9C\x63\x68\x60\xFC\xFF\x1F\x00\x05\x05\x02\x80"
                 "\xBA\x59\x33\x97\x00\x00\x00\x00\x49\x45\x4E\x44\xAE\x42\x60\x82"s);
    const EffectDesc effect = must(io::parse_scene(R"(
        collider = [{ type = "heightfield", image = "8.png" }, { type = "heightfield", image = "16.png" }]
        emitter = [{ texture = "8.png", flipbook = { rows = 2, motion = "8.png" } }])",
                                                   folder / "s.toml"))
                                  .effect;
    EXPECT_FLOAT_EQ(effect.colliders.at(0).heights.image->get(0, 0).r, 0.2F);
    EXPECT_FLOAT_EQ(effect.colliders.at(1).heights.image->get(0, 0).r, 0x8001 / 65535.0F);
    EXPECT_FLOAT_EQ(effect.colliders.at(1).heights.image->get(1, 0).r, 1);
    const EmitterDesc& read = effect.emitters.at(0);
    EXPECT_EQ(read.texture.image->encoding, Encoding::Srgb8);
    EXPECT_EQ(read.flipbook.value_or(FlipbookDesc{}).motion.value_or(read.texture).image->encoding,
              Encoding::Linear8);
    for (const auto& [keys, words] : {std::pair("rows = 2, blend = false", "unless blend is true"),
                                      std::pair("rows = 1", "only one frame")}) {
        EXPECT_THAT(
            complaint(io::parse_scene("[[emitter]]\nflipbook = { motion = '8.png', "s + keys + "}",
                                      folder / "s.toml")),
            HasSubstr(words));
    }
}

/// Each vector of a 2 x 3 x 4 grid is the place of its own cell.
std::vector<float> cell_places() {
    std::vector<float> numbers;
    for (int cell = 0; cell < 24; ++cell) {
        for (const int place : {cell % 2, cell / 2 % 3, cell / 6}) {
            numbers.push_back(static_cast<float>(place));
        }
    }
    return numbers;
}

void expect_cells(const VectorField& field, const glm::uvec3& size, const vec3& offset) {
    ASSERT_EQ(glm::uvec3(field.slices->width, field.slices->height / field.depth, field.depth),
              size);
    for (std::uint32_t row = 0; row < field.slices->height; ++row) {
        for (std::uint32_t x = 0; x < size.x; ++x) {
            EXPECT_EQ(vec3(field.slices->get(x, row)),
                      vec3(glm::uvec3(x, row % size.y, row / size.y)) + offset);
        }
    }
}

TEST(VectorFields, CellsAndVectorsAreTurnedIntoOurSpaceTogether) {
    const Scratch folder;
    const std::vector<float> numbers = cell_places();
    std::string text = "2.000000,3,4,\r\n-1,-1,-1,\n1,1,1,\n";
    for (const float number : numbers) {
        text += std::to_string(number) + ", ";
    }
    expect_cells(must(io::read_vector_field(folder.write("a.FGA", text))), {2, 4, 3}, vec3(0));
    const std::string bytes =
        "VF_V\2\0\3\0\4\0"s +
        std::string(reinterpret_cast<const char*>(numbers.data()), numbers.size() * sizeof(float));
    expect_cells(must(io::read_vector_field(folder.write("a.vf", bytes))), {2, 3, 4}, {0, 0, -3});
}

TEST(VectorFields, FaultsAreReportedWhereTheFileIsNamed) {
    const Scratch folder;
    const std::string head = "1,1,1,\n0,0,0,1,1,1,\n";
    for (const auto& [name, bytes, words] : std::vector<std::array<std::string, 3>>{
             {"a.fga", head + "1,2", "cut short"},
             {"a.fga", head + "1,2,x3", "line 3: 'x3' is not a number"},
             {"a.fga", head + "1,2,3,4", "goes on"},
             {"a.fga", head + "1,2,nan", "within"},
             {"a.fga", "nan,1,1", "from 1 to 256"},
             {"a.fga", "1,257,1", "from 1 to 256"},
             {"a.vf", "VF_V\1\0\1\0\1\0abc"s, "calls for 22"},
             {"a.vf", "VF_V\0\0\1\0\1\0"s, "from 1 to 256"},
             {"a.vf", "VF_F\1\0\1\0\1\0abcd"s, "not vectors"},
             {"a.vf", "VF_V", "version 1"},
             {"a.png", "", ".fga or a .vf"}}) {
        folder.write(name, bytes);
        const std::string error = complaint(io::parse_scene(
            "[[force]]\ntype = 'field'\nfield = '" + name + "'", folder / "s.toml"));
        EXPECT_THAT(error, HasSubstr("s.toml:3:9:"));
        EXPECT_THAT(error, HasSubstr(words));
    }
}

TEST(VectorFields, AnEmitterCountsTheScenesWithItsOwn) {
    const Scratch folder;
    folder.write("a.fga", "1,1,1, 0,0,0, 1,1,1, 1,2,3");
    std::string text = "[[emitter]]\nforces = [{ type = 'field', field = 'a.fga' }]\n";
    for (std::uint32_t fields = 1; fields <= kMaxVectorFields; ++fields) {
        EXPECT_EQ(complaint(io::parse_scene(text, folder / "s.toml")), "no error");
        text += "[[force]]\ntype = 'field'\nfield = 'a.fga'\n";
    }
    EXPECT_THAT(complaint(io::parse_scene(text, folder / "s.toml")),
                HasSubstr("s.toml:2:10: error[over-limit]"));
}

}  // namespace
}  // namespace bulti::testing
