// A glTF's geometry, nodes, lights and cameras.
#include "io/gltf_builder.h"
#include "io/scene_file.h"
#include "support/vectors.h"

#include <array>

namespace bulti::testing {
namespace {

using glm::vec3;
using glm::vec4;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

TEST_F(Gltf, EveryModeBecomesAList) {
    EXPECT_THAT(corners(0), ElementsAre(0, 1, 2, 3));
    EXPECT_EQ(part().mesh->primitive, Primitive::Points);
    EXPECT_THAT(corners(1), ElementsAre(0, 1, 2, 3));
    EXPECT_THAT(corners(2), ElementsAre(0, 1, 1, 2, 2, 3, 3, 0));
    EXPECT_THAT(corners(3), ElementsAre(0, 1, 1, 2, 2, 3));
    EXPECT_EQ(part().mesh->primitive, Primitive::Lines);
    EXPECT_TRUE(part().material.unlit);
    EXPECT_EQ(part().mesh->vertices.at(0).normal, vec3(0));
    EXPECT_THAT(corners(4), ElementsAre(0, 1, 2));
    EXPECT_THAT(corners(6), ElementsAre(1, 2, 0, 2, 3, 0));
    EXPECT_THAT(corners(5), ElementsAre(0, 1, 2, 1, 3, 2));
    const ModelPart strip = part();
    EXPECT_FALSE(strip.material.unlit);
    for (const Vertex& vertex : strip.mesh->vertices) {
        EXPECT_EQ(vertex.normal, vec3(0, 0, 1));
    }
}

TEST_F(Gltf, EveryIndexTypeGivesTheSameTriangle) {
    const Builder plain = model;
    for (const auto& [type, bytes] : {std::pair(5121, bytes_of<std::uint8_t>({3, 2, 1})),
                                      std::pair(5123, bytes_of<std::uint16_t>({3, 2, 1})),
                                      std::pair(5125, bytes_of<std::uint32_t>({3, 2, 1}))}) {
        model = plain;
        model.add(bytes, fmt::format(R"("componentType": {}, "type": "SCALAR", "count": 3)", type));
        model.primitive += R"(, "indices": 1)";
        const std::vector<Vertex> vertices = part().mesh->vertices;
        ASSERT_EQ(vertices.size(), 3U);
        EXPECT_EQ(vertices[0].position, vec3(1, 1, 0)) << type;
        EXPECT_EQ(vertices[2].position, vec3(1, 0, 0)) << type;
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

TEST_F(Gltf, QuantisedPositionsKeepTheirWholeNumbers) {
    model.add(bytes_of<std::int16_t>({-300, 2, 32767}),
              R"("componentType": 5122, "type": "VEC3", "count": 1)");
    model.primitive = R"("attributes": {"POSITION": 1}, "mode": 0)";
    model.more = R"(, "extensionsRequired": ["KHR_mesh_quantization"])";
    EXPECT_EQ(part().mesh->vertices.at(0).position, vec3(-300, 2, 32767));
}

TEST_F(Gltf, TangentsAndSecondCoordinatesFollowTheirVertices) {
    model.add(bytes_of<float>({0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1}),
              R"("componentType": 5126, "type": "VEC3", "count": 4)");
    model.add(bytes_of<float>({1, 0, 0, 1, 1, 0, 0, 1, 1, 0, 0, 1, 0, 2, 0, -1}),
              R"("componentType": 5126, "type": "VEC4", "count": 4)");
    model.add(bytes_of<float>({0, 0, 1, 1, 2, 2, 3, 4}),
              R"("componentType": 5126, "type": "VEC2", "count": 4)");
    model.add(bytes_of<std::uint8_t>({3, 2, 1, 3, 1, 0}),
              R"("componentType": 5121, "type": "SCALAR", "count": 6)");
    const std::string rest = R"("POSITION": 0, "TANGENT": 2, "TEXCOORD_1": 3}, "indices": 4)";
    model.primitive = R"("attributes": {"NORMAL": 1, )" + rest;
    const Mesh smooth = *part().mesh;
    EXPECT_THAT(smooth.indices, ElementsAre(0, 1, 2, 0, 2, 3));
    EXPECT_EQ(smooth.tangents.size(), 4U);
    EXPECT_EQ(smooth.tangents.at(0), vec4(0, 1, 0, -1));
    EXPECT_EQ(smooth.second_uvs.at(0), glm::vec2(3, 4));

    model.primitive = R"("attributes": {)" + rest;
    const Mesh flat = *part().mesh;
    EXPECT_TRUE(flat.tangents.empty());
    EXPECT_EQ(flat.second_uvs.size(), 6U);
    EXPECT_EQ(flat.second_uvs.at(3), glm::vec2(3, 4));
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

TEST_F(Gltf, PrimitivesThatDifferOnlyInMaterialShareTheirMesh) {
    model.primitive += R"(}, {"attributes": {"POSITION": 0}, "material": 0}, {"mode": 0,
        "attributes": {"POSITION": 0})";
    model.more = R"(, "materials": [{"doubleSided": true}])";
    const std::vector<ModelPart> parts = whole().parts;
    ASSERT_EQ(parts.size(), 3U);
    EXPECT_EQ(parts[0].mesh, parts[1].mesh);
    EXPECT_NE(parts[0].material.double_sided, parts[1].material.double_sided);
    EXPECT_NE(parts[0].mesh, parts[2].mesh);
}

TEST_F(Gltf, InstancesStandInTheirNodeAndShareTheirMesh) {
    model.add(bytes_of<float>({0, 0, 0, 0, 0, 7}),
              R"("componentType": 5126, "type": "VEC3", "count": 2)");
    model.add(bytes_of<std::int8_t>({0, 0, 0, 127, 0, 0, 90, 90}),
              R"("componentType": 5120, "type": "VEC4", "count": 2, "normalized": true)");
    model.add(bytes_of<float>({1, 1, 1, 3, 1, 1}),
              R"("componentType": 5126, "type": "VEC3", "count": 2)");
    model.nodes = R"({"mesh": 0, "scale": [2, 2, 2], "extensions": {"EXT_mesh_gpu_instancing":
        {"attributes": {"TRANSLATION": 1, "ROTATION": 2, "SCALE": 3}}}})";
    const std::vector<ModelPart> parts = whole().parts;
    ASSERT_EQ(parts.size(), 2U);
    EXPECT_EQ(parts[0].mesh, parts[1].mesh);
    EXPECT_TRUE(is_near(parts[0].model_from_mesh * vec4(1, 0, 0, 1), vec4(2, 0, 0, 1), 1e-5F));
    EXPECT_TRUE(is_near(parts[1].model_from_mesh * vec4(1, 0, 0, 1), vec4(0, 6, 14, 1), 1e-5F));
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
    EXPECT_THAT(whole().notes, ElementsAre(HasSubstr("skinned meshes are shown at rest")));
}

TEST_F(Gltf, AMorphedMeshTakesItsDefaultWeights) {
    model.primitive += R"(, "targets": [{"POSITION": 0}])";
    model.nodes = R"({"mesh": 0}, {"mesh": 0, "weights": [0.5]})";
    const Model read = whole();
    EXPECT_EQ(read.parts.at(0).mesh->vertices.at(1).position, vec3(1, 0, 0));
    EXPECT_EQ(read.parts.at(1).mesh->vertices.at(1).position, vec3(1.5F, 0, 0));
    EXPECT_THAT(read.notes, ElementsAre(HasSubstr("morphed meshes are shown at rest")));
}

TEST_F(Gltf, WhatIsPassedOverIsNotedWithTheFilesName) {
    EXPECT_THAT(whole().notes, ElementsAre());
    model.more = R"(, "animations": [{}],
        "extensionsUsed": ["KHR_materials_unlit", "KHR_materials_sheen"])";
    folder.write("a.glb", model.glb());
    const io::Path scene = folder.write("a.toml", "object = [{mesh = 'a.glb'}, {mesh = 'a.glb'}]");
    EXPECT_THAT(must(io::load_scene(scene)).notes,
                ElementsAre(HasSubstr("a.glb: animations are not played"),
                            HasSubstr("a.glb: the extension 'KHR_materials_sheen' is passed")));
}

TEST_F(Gltf, LightsStandAndFaceAsTheirNodesDo) {
    model.nodes = R"(
        {"children": [1, 2], "translation": [0, 5, 0], "scale": [2, 2, 2],
         "rotation": [-0.70710678, 0, 0, 0.70710678]},
        {"translation": [1, 0, 0], "extensions": {"KHR_lights_punctual": {"light": 0}}},
        {"extensions": {"KHR_lights_punctual": {"light": 1}}},
        {"extensions": {"KHR_lights_punctual": {"light": 2}}})";
    model.more = R"(, "extensionsRequired": ["KHR_lights_punctual"],
        "extensions": {"KHR_lights_punctual": {"lights": [
            {"type": "spot", "color": [1, 0.5, 0], "intensity": 30, "range": 8,
             "spot": {"innerConeAngle": 0.17453293, "outerConeAngle": 0.52359878}},
            {"type": "point"}, {"type": "directional"}]}})";
    const std::vector<Light> lights = whole().lights;
    ASSERT_EQ(lights.size(), 3U);
    const Light& spot = lights[0];
    EXPECT_EQ(spot.type, LightType::Spot);
    EXPECT_TRUE(is_near(spot.position, vec3(2, 5, 0), 1e-5F));
    EXPECT_TRUE(is_near(spot.direction, vec3(0, -1, 0), 1e-5F));
    EXPECT_EQ(vec4(spot.color, spot.intensity), vec4(1, 0.5, 0, 30));
    EXPECT_TRUE(is_near(vec3(spot.inner_angle, spot.angle, spot.range.value_or(0)), vec3(10, 30, 8),
                        1e-4F));
    EXPECT_EQ(lights[1].type, LightType::Point);
    EXPECT_FALSE(lights[1].range);
    EXPECT_EQ(lights[2].type, LightType::Directional);
    EXPECT_EQ(lights[2].direction, vec3(0, 0, -1));
}

TEST_F(Gltf, CamerasStandAndFaceAsTheirNodesDo) {
    model.nodes = R"({"camera": 0, "translation": [0, 5, 0], "scale": [3, 3, 3],
        "rotation": [-0.70710678, 0, 0, 0.70710678]}, {"camera": 1})";
    model.more = R"(, "cameras": [
        {"type": "perspective", "perspective": {"yfov": 0.52359878, "znear": 0.5}},
        {"type": "orthographic", "orthographic": {"xmag": 9, "ymag": 2, "znear": 0, "zfar": 40}}])";
    const std::vector<Camera> cameras = whole().cameras;
    ASSERT_EQ(cameras.size(), 2U);
    const Camera& above = cameras[0];
    EXPECT_EQ(above.position, vec3(0, 5, 0));
    EXPECT_TRUE(is_near(glm::normalize(above.look_at - above.position), vec3(0, -1, 0), 1e-5F));
    EXPECT_TRUE(is_near(above.up, vec3(0, 0, -1), 1e-5F));
    EXPECT_TRUE(
        is_near(vec3(above.fov, above.near_plane, above.far_plane), vec3(30, 0.5, 5e5), 1e-4F));
    EXPECT_FALSE(above.ortho_height);
    EXPECT_EQ(cameras[1].ortho_height, 4.0F);
    EXPECT_EQ(cameras[1].far_plane, 40.0F);
    EXPECT_GT(cameras[1].near_plane, 0.0F);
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
        EXPECT_EQ(
            part(fmt::format("kenney/{}.glb", name)).material.base_color_texture.image,
            must(assets.image(root / "kenney/Textures/colormap.png", io::ImageUse::GltfColor)));
    }
    EXPECT_EQ(part("kenney/coin.glb").mesh, part("chair/../kenney/coin.glb").mesh);
    const Material chair = part("chair/plastic_monobloc_chair_01_1k.gltf").material;
    EXPECT_EQ(chair.base_color_texture.image->encoding, Encoding::Srgb8);
    EXPECT_EQ(chair.normal_texture.image->encoding, Encoding::Linear8);
    EXPECT_EQ(chair.metallic_roughness_texture.image->encoding, Encoding::Linear8);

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
