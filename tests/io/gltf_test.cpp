#include "io/assets.h"
#include "io/image_file.h"
#include "io/scratch.h"

#include <fmt/core.h>

#include <array>
#include <cmath>

namespace bulti::testing {
namespace {

using glm::vec3;
using glm::vec4;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

template <typename Scalar>
std::string bytes_of(std::initializer_list<Scalar> values) {
    return {reinterpret_cast<const char*>(values.begin()), values.size() * sizeof(Scalar)};
}

/// Builds a model around one quad, whose positions are accessor 0. Members hold JSON.
struct Builder {
    std::string buffer;
    std::string views;
    std::string accessors;
    std::string primitive = R"("attributes": {"POSITION": 0})";
    std::string nodes = R"({"mesh": 0})";
    std::string more;
    int view_count = 0;

    Builder() {
        add(bytes_of<float>({0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0}),
            R"("componentType": 5126, "type": "VEC3", "count": 4)");
    }

    void add_view(const std::string& bytes, const std::string& keys = "") {
        views += fmt::format(R"({}{{"buffer": 0, "byteOffset": {}, "byteLength": {}{}}})",
                             view_count++ == 0 ? "" : ",", buffer.size(), bytes.size(), keys);
        buffer += bytes;
        buffer.resize(round_up(buffer.size(), std::size_t{4}));
    }

    void add(const std::string& bytes, const std::string& keys, const std::string& view = "") {
        accessors += fmt::format(R"({}{{"bufferView": {}, {}}})", accessors.empty() ? "" : ",",
                                 view_count, keys);
        add_view(bytes, view);
    }

    std::string json(const std::string& uri) const {
        return fmt::format(
            R"({{"asset": {{"version": "2.0"}}, "buffers": [{{"byteLength": {}{}}}],
            "bufferViews": [{}], "accessors": [{}], "meshes": [{{"primitives": [{{{}}}]}}],
            "nodes": [{}]{}}})",
            buffer.size(), uri, views, accessors, primitive, nodes, more);
    }

    std::string glb() const {
        std::string text = json("");
        text.resize(round_up(text.size(), std::size_t{4}), ' ');
        const auto text_size = static_cast<std::uint32_t>(text.size());
        const auto data_size = static_cast<std::uint32_t>(buffer.size());
        return "glTF" + bytes_of<std::uint32_t>({2, 28 + text_size + data_size, text_size}) +
               "JSON" + text + bytes_of<std::uint32_t>({data_size, 0x004E4942}) + buffer;
    }
};

class Gltf : public ::testing::Test {
public:
    Result<io::ModelPointer> load(const std::string& bytes) const {
        return io::Assets().model(folder.write("model.gltf", bytes));
    }

    ModelPart part() const { return must(load(model.glb()))->parts.at(0); }

    /// The corners in drawing order, each named by its place in the quad.
    std::vector<int> corners(int mode) {
        model.primitive = fmt::format(R"("attributes": {{"POSITION": 0}}, "mode": {})", mode);
        const auto mesh = part().mesh;
        std::vector<int> names;
        for (const std::uint32_t index : mesh->indices) {
            const vec3 position = mesh->vertices.at(index).position;
            names.push_back(static_cast<int>(position.x + 2 * position.y));
        }
        return names;
    }

    /// Two texels, black and (1, 1, 128/255 as stored).
    std::string write_texture(const std::string& name) const {
        Image image = Image::blank(2, 1, Encoding::Linear8);
        image.set(1, 0, {1, 1, 0.5, 1});
        must(io::write_image(folder / name, image, io::ImageFormat::Png));
        return contents(folder / name);
    }

    Scratch folder;
    Builder model;
};

TEST_F(Gltf, EveryModeBecomesAList) {
    EXPECT_THAT(corners(0), ElementsAre(0, 1, 2, 3));
    EXPECT_EQ(part().mesh->primitive, Primitive::Points);
    EXPECT_THAT(corners(1), ElementsAre(0, 1, 2, 3));
    EXPECT_THAT(corners(2), ElementsAre(0, 1, 1, 2, 2, 3, 3, 0));
    EXPECT_THAT(corners(3), ElementsAre(0, 1, 1, 2, 2, 3));
    EXPECT_EQ(part().mesh->primitive, Primitive::Lines);
    EXPECT_TRUE(part().material.unlit);
    EXPECT_THAT(corners(4), ElementsAre(0, 1, 2));
    EXPECT_THAT(corners(6), ElementsAre(1, 2, 0, 2, 3, 0));
    EXPECT_THAT(corners(5), ElementsAre(0, 1, 2, 1, 3, 2));
    const ModelPart strip = part();
    EXPECT_FALSE(strip.material.unlit);
    for (const Vertex& vertex : strip.mesh->vertices) {
        EXPECT_EQ(vertex.normal, vec3(0, 0, 1));
    }
}

TEST_F(Gltf, ReadsStridedNormalisedAndSparseAccessors) {
    model.add(bytes_of<std::int8_t>({-128, 0, 0, 9, 0, 127, 0, 9, 0, 0, 0, 9, 0, 0, 64}),
              R"("componentType": 5120, "type": "VEC3", "count": 4, "normalized": true)",
              R"(, "byteStride": 4)");
    model.add_view(bytes_of<std::uint8_t>({1}));
    model.add_view(bytes_of<std::uint16_t>({65535, 0, 13107}));
    model.accessors += R"(, {"componentType": 5123, "type": "VEC3", "count": 4, "normalized": true,
        "sparse": {"count": 1, "indices": {"bufferView": 2, "componentType": 5121},
                   "values": {"bufferView": 3}}})";
    model.primitive = R"("attributes": {"POSITION": 0, "NORMAL": 1, "COLOR_0": 2}, "mode": 0)";
    const std::vector<Vertex> vertices = part().mesh->vertices;
    EXPECT_EQ(vertices.at(0).normal, vec3(-1, 0, 0));
    EXPECT_EQ(vertices.at(2).normal, vec3(0, 1, 0));
    EXPECT_EQ(vertices.at(3).normal, vec3(0, 0, 1));
    EXPECT_EQ(vertices.at(0).color, vec4(0, 0, 0, 1));
    EXPECT_EQ(vertices.at(1).color, vec4(1, 0, 0.2F, 1));
}

TEST_F(Gltf, NodesComposeAndShareTheirMesh) {
    model.nodes = R"(
        {"children": [1], "translation": [10, 0, 0], "rotation": [0, 0, 0.70710678, 0.70710678],
         "scale": [2, 1, 1]},
        {"mesh": 0, "matrix": [1,0,0,0, 0,1,0,0, 0,0,1,0, 1,0,5,1]}, {"mesh": 0}, {"mesh": 0})";
    model.more = R"(, "scene": 1, "scenes": [{"nodes": [3]}, {"nodes": [0, 2]}])";
    const auto parts = must(load(model.glb()))->parts;
    ASSERT_EQ(parts.size(), 2U);
    EXPECT_EQ(parts[0].mesh, parts[1].mesh);
    EXPECT_LT(glm::distance(parts[0].model_from_mesh * vec4(1, 0, 0, 1), vec4(10, 4, 5, 1)), 1e-5F);
}

TEST_F(Gltf, ASkinnedMeshStandsWhereItsJointsRest) {
    model.add(std::string(16, '\0'), R"("componentType": 5121, "type": "VEC4", "count": 4)");
    model.add(bytes_of<std::uint32_t>({255, 255, 255, 255}),
              R"("componentType": 5121, "type": "VEC4", "count": 4, "normalized": true)");
    model.add(bytes_of<float>({1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, -1, 0, 1}),
              R"("componentType": 5126, "type": "MAT4", "count": 1)");
    model.primitive = R"("attributes": {"POSITION": 0, "JOINTS_0": 1, "WEIGHTS_0": 2})";
    model.nodes = R"({"mesh": 0, "skin": 0, "translation": [9, 9, 9]}, {"scale": [2, 2, 2]})";
    model.more = R"(, "skins": [{"joints": [1], "inverseBindMatrices": 3}])";
    EXPECT_EQ(part().model_from_mesh, glm::mat4(1));
    EXPECT_EQ(part().mesh->vertices.at(1).position, vec3(2, -2, 0));
}

TEST_F(Gltf, ReadsAMaterialWithAnEmbeddedTransformedTexture) {
    model.add(bytes_of<float>({1, 0, 0, 1, 0, 0, 0, 0}),
              R"("componentType": 5126, "type": "VEC2", "count": 4)");
    model.add_view(write_texture("unused.png"));
    model.primitive = R"("attributes": {"POSITION": 0, "TEXCOORD_1": 1}, "material": 0)";
    model.more = R"(, "images": [{"bufferView": 2}], "textures": [{"source": 0, "sampler": 0}],
        "samplers": [{"wrapS": 33071, "wrapT": 33648, "magFilter": 9728}],
        "materials": [{"alphaMode": "MASK", "alphaCutoff": 0.25, "doubleSided": true,
            "emissiveFactor": [1, 0.5, 0], "extensions": {"KHR_materials_unlit": {},
                "KHR_materials_emissive_strength": {"emissiveStrength": 4}},
            "pbrMetallicRoughness": {"baseColorFactor": [1, 0, 0.5, 0.75], "metallicFactor": 0.5,
                "roughnessFactor": 0.125, "baseColorTexture": {"index": 0, "extensions":
                    {"KHR_texture_transform": {"offset": [10, 20], "scale": [2, 3],
                                               "rotation": 1.5707963, "texCoord": 1}}}}}])";
    const ModelPart read = part();
    const Material& material = read.material;
    EXPECT_EQ(material.base_color, vec4(1, 0, 0.5, 0.75));
    EXPECT_EQ(vec3(material.metallic, material.roughness, material.alpha_cutoff),
              vec3(0.5, 0.125, 0.25));
    EXPECT_EQ(material.emission, vec3(4, 2, 0));
    EXPECT_EQ(material.alpha_mode, AlphaMode::Mask);
    EXPECT_TRUE(material.double_sided && material.unlit && material.base_color_texture.nearest);
    EXPECT_EQ(material.base_color_texture.wrap_u, TextureWrap::Clamp);
    EXPECT_EQ(material.base_color_texture.wrap_v, TextureWrap::Mirror);
    EXPECT_EQ(material.base_color_texture.image->width, 2U);
    EXPECT_LT(glm::distance(read.mesh->vertices.at(0).uv, glm::vec2(10, 18)), 1e-5F);
    EXPECT_LT(glm::distance(read.mesh->vertices.at(1).uv, glm::vec2(13, 20)), 1e-5F);
}

TEST_F(Gltf, OutsideMapsScaleTheirFactorsAndMustBeThere) {
    folder.write("a b.bin", model.buffer);
    model.primitive += R"(, "material": 0)";
    model.more = R"(, "images": [{"uri": "m+r.png"}], "textures": [{"source": 0}],
        "materials": [{"emissiveFactor": [1, 1, 1], "emissiveTexture": {"index": 0},
            "pbrMetallicRoughness": {"metallicRoughnessTexture": {"index": 0}}}])";
    const std::string text = model.json(R"(, "uri": "a%20b.bin")");
    EXPECT_THAT(complaint(load(text)), HasSubstr("r.png': cannot read the file"));
    write_texture("m+r.png");
    const Material material = must(load(text))->parts.at(0).material;
    EXPECT_NEAR(material.roughness, 0.5, 1e-6);
    EXPECT_NEAR(material.metallic, 0.5 * 128 / 255, 1e-6);
    EXPECT_NEAR(material.emission.b, 0.5 * 0.21586, 1e-5);
    folder.write("m+r.png", "not a picture");
    EXPECT_THAT(complaint(load(text)), HasSubstr("m+r.png': the image is not a PNG"));
}

TEST_F(Gltf, EachFaultIsNamed) {
    model.add(bytes_of<std::uint16_t>({0, 1, 3}),
              R"("componentType": 5123, "type": "SCALAR", "count": 3)");
    model.primitive += R"(, "indices": 1)";
    const auto fault = [this](std::string Builder::* member, const std::string& from,
                              const std::string& to) {
        Builder broken = model;
        (broken.*member).replace((broken.*member).find(from), from.size(), to);
        return complaint(load(broken.glb()));
    };
    const auto accessors = &Builder::accessors;
    const auto primitive = &Builder::primitive;
    const auto nodes = &Builder::nodes;
    const auto more = &Builder::more;
    const std::vector<std::pair<std::string, std::string>> cases{
        {fault(more, "", ""), "no error"},
        {fault(accessors, ": 4", ": 3"), "index 3 is out of range"},
        {fault(accessors, ": 4", ": 5"), "does not fit"},
        {fault(accessors, ": 4", R"(: 4, "byteOffset": 18446744073709551612)"), "does not fit"},
        {fault(accessors, ": 4", ": 4611686018427387904"), "the limit is"},
        {fault(accessors, "VEC3", "VEC2"), "wrong type"},
        {fault(accessors, "5123", "5122"), "does not hold indices"},
        {fault(&Builder::views, "48", "480"), "past the end"},
        {fault(&Builder::buffer, bytes_of({1.0F}), bytes_of({NAN})), "not finite"},
        {fault(primitive, ": 0", ": 7"), "no accessor 7"},
        {fault(primitive, "attributes", "attribute"), "attributes"},
        {fault(primitive, "POSITION", "_OTHER"), "nothing to draw"},
        {fault(primitive, "", R"("mode": 7, )"), "no primitive mode 7"},
        {fault(primitive, "", R"("material": 2, )"), "no material 2"},
        {fault(nodes, "0", "3"), "no mesh 3"},
        {fault(nodes, "0", R"(0, "children": [-4])"), "no node -4"},
        {fault(nodes, "0", R"(0, "scale": [1])"), "has 1 numbers"},
        {fault(nodes, "0}", R"(0, "children": [0]}, {"children": [0]})"), "own ancestor"},
        {fault(more, "", R"(, "extensionsRequired": ["KHR_draco_mesh_compression"])"),
         "'KHR_draco_mesh_compression'"},
        {fault(more, "", R"(, "extras": )" + std::string(100'000, '[')), "nested"},
    };
    for (const auto& [message, words] : cases) {
        EXPECT_THAT(message, HasSubstr(words));
    }
}

TEST_F(Gltf, EveryTruncationIsAnError) {
    const std::string bytes = model.glb();
    for (std::size_t size = 0; size < bytes.size(); ++size) {
        EXPECT_FALSE(load(bytes.substr(0, size))) << size;
    }
}

TEST(SampleModels, AllLoadAndOneFileIsLoadedOnce) {
    const io::Path root = io::path_from_utf8(BULTI_SAMPLE_DATA) / "models";
    if (!std::filesystem::exists(root)) {
        GTEST_SKIP() << "no sample data";
    }
    io::Assets assets;
    const auto part = [&](const std::string& name) {
        return must(assets.model(root / name))->parts.at(0);
    };
    for (const char* name : {"brick", "character", "flag", "platform-large"}) {
        EXPECT_EQ(part(fmt::format("kenney/{}.glb", name)).material.base_color_texture.image,
                  must(assets.texture(root / "kenney/Textures/colormap.png")));
    }
    EXPECT_EQ(part("kenney/coin.glb").mesh, part("chair/../kenney/coin.glb").mesh);
    EXPECT_LT(part("chair/plastic_monobloc_chair_01_1k.gltf").material.metallic, 0.05F);

    // Each file draws a quadrilateral, as 1,024 points, four lines or two triangles facing +Z.
    const std::array<std::size_t, 16> counts{1024, 8, 8, 8, 6, 6, 6, 1024, 8, 8, 8, 6, 6, 6, 6, 6};
    for (std::size_t file = 0; file < counts.size(); ++file) {
        const auto mesh =
            part(fmt::format("primitive-modes/Mesh_PrimitiveMode_{:02}.gltf", file)).mesh;
        EXPECT_EQ(mesh->indices.size(), counts[file]) << file;
        for (const Vertex& vertex : mesh->vertices) {
            EXPECT_TRUE(counts[file] != 6 || vertex.normal == vec3(0, 0, 1)) << file;
        }
    }
}

}  // namespace
}  // namespace bulti::testing
