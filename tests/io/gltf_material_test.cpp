// A glTF's materials, textures and images.
#include "io/gltf_builder.h"
#include "io/scene_file.h"
#include "support/vectors.h"

namespace bulti::testing {
namespace {

using glm::vec3;
using glm::vec4;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

TEST_F(Gltf, ReadsAMaterialWithAnEmbeddedTransformedTexture) {
    model.add(bytes_of<float>({1, 0, 0, 1, 0, 0, 0, 0}),
              R"("componentType": 5126, "type": "VEC2", "count": 4)");
    model.add_view(write_texture("unused.png"));
    model.primitive = R"("attributes": {"POSITION": 0, "TEXCOORD_1": 1}, "material": 0)";
    model.more = R"(, "images": [{"bufferView": 2}], "textures": [{"source": 0, "sampler": 0}],
        "samplers": [{"wrapS": 33071, "wrapT": 33648, "magFilter": 9728}],
        "materials": [{"alphaMode": "MASK", "alphaCutoff": 0.25, "doubleSided": true,
            "emissiveFactor": [1, 0.5, 0], "extensions": {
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
    EXPECT_TRUE(material.double_sided && !material.unlit && material.base_color_texture.nearest);
    EXPECT_EQ(material.base_color_texture.wrap_u, TextureWrap::Clamp);
    EXPECT_EQ(material.base_color_texture.wrap_v, TextureWrap::Mirror);
    EXPECT_EQ(material.base_color_texture.image->width, 2U);
    EXPECT_TRUE(material.base_color_texture.second_uv);
    EXPECT_EQ(read.mesh->second_uvs.at(0), glm::vec2(1, 0));
    const glm::mat3x2& transform = material.base_color_texture.transform;
    EXPECT_TRUE(is_near(transform * vec3(1, 0, 1), glm::vec2(10, 18), 1e-5F));
    EXPECT_TRUE(is_near(transform * vec3(0, 1, 1), glm::vec2(13, 20), 1e-5F));
}

TEST_F(Gltf, DataMapsAreNotSrgbAndEachImageIsDecodedOnce) {
    model.add_view(write_texture("outside.png"));
    model.primitive += R"(, "material": 0)";
    for (const char* image : {R"({"bufferView": 1})", R"({"uri": "outside.png"})"}) {
        model.more = std::string(R"(, "textures": [{"source": 0}, {"source": 0}], "materials": [{
            "normalTexture": {"index": 0, "scale": -2}, "emissiveTexture": {"index": 1},
            "occlusionTexture": {"index": 1, "strength": 0.25},
            "pbrMetallicRoughness": {"baseColorTexture": {"index": 0},
                                     "metallicRoughnessTexture": {"index": 0}}}], "images": [)") +
                     image + "]";
        const Material material = part().material;
        EXPECT_NEAR(material.normal_texture.image->get(1, 0).b, 128 / 255.0, 1e-6);
        EXPECT_NEAR(material.emission_texture.image->get(1, 0).b, 0.21586, 1e-5);
        EXPECT_EQ(material.occlusion_texture.image, material.normal_texture.image);
        EXPECT_EQ(material.metallic_roughness_texture.image, material.normal_texture.image);
        EXPECT_EQ(material.base_color_texture.image, material.emission_texture.image);
        EXPECT_EQ(vec4(material.normal_scale, material.occlusion_strength, material.metallic,
                       material.roughness),
                  vec4(-2, 0.25, 1, 1));
    }
}

TEST_F(Gltf, AnyTwoSetsOfCoordinatesAreKeptAndAThirdIsNoted) {
    model.add(bytes_of<float>({5, 5, 0, 0, 0, 0, 0, 0}),
              R"("componentType": 5126, "type": "VEC2", "count": 4)");
    model.add(bytes_of<float>({7, 7, 0, 0, 0, 0, 0, 0}),
              R"("componentType": 5126, "type": "VEC2", "count": 4)");
    write_texture("a.png");
    model.primitive =
        R"("attributes": {"POSITION": 0, "TEXCOORD_2": 1, "TEXCOORD_3": 2}, "material": 0)";
    model.more = R"(, "images": [{"uri": "a.png"}], "textures": [{"source": 0}], "materials": [{
        "normalTexture": {"index": 0, "texCoord": 2}, "emissiveTexture": {"index": 0, "texCoord": 3},
        "occlusionTexture": {"index": 0, "texCoord": 4}}])";
    const ModelPart read = part();
    const auto first_uv = [&read](const MaterialTexture& texture) {
        return texture.second_uv ? read.mesh->second_uvs.at(0) : read.mesh->vertices.at(0).uv;
    };
    EXPECT_EQ(first_uv(read.material.normal_texture), glm::vec2(5));
    EXPECT_EQ(first_uv(read.material.emission_texture), glm::vec2(7));
    EXPECT_EQ(read.material.occlusion_texture.image, nullptr);
    EXPECT_THAT(whole().notes, ElementsAre(HasSubstr("third set")));
}

TEST_F(Gltf, EveryImageInUseMustBeThereAndIsASourceFile) {
    folder.write("a b.bin", model.buffer);
    model.primitive += R"(, "material": 0)";
    model.more = R"(, "images": [{"uri": "m+r.png"}, {"uri": "n.png"}, {"uri": "unused.png"}],
        "textures": [{"source": 0}, {"source": 1}],
        "materials": [{"normalTexture": {"index": 0}, "emissiveTexture": {"index": 1}}])";
    const std::string text = model.json(R"(, "uri": "a%20b.bin")");
    EXPECT_THAT(complaint(load(text)), HasSubstr("m+r.png': cannot read the file"));
    EXPECT_THAT(complaint(load(text)), HasSubstr("n.png': cannot read the file"));
    write_texture("m+r.png");
    write_texture("n.png");
    const io::Path scene = folder.write("a.toml", "object = [{mesh = 'model.gltf'}]");
    EXPECT_THAT(must(io::load_scene(scene)).source_files,
                ElementsAre(scene, folder / "model.gltf", folder / "a b.bin", folder / "m+r.png",
                            folder / "n.png"));
    folder.write("m+r.png", "not a picture");
    EXPECT_THAT(complaint(load(text)), HasSubstr("m+r.png': the image is not a PNG"));
}

TEST_F(Gltf, AnUnlitMaterialIgnoresItsFallbackEmission) {
    write_texture("a.png");
    model.primitive += R"(, "material": 0)";
    model.more = R"(, "images": [{"uri": "a.png"}], "textures": [{"source": 0}], "materials": [{
        "extensions": {"KHR_materials_unlit": {}}, "emissiveFactor": [1, 1, 1],
        "emissiveTexture": {"index": 0},
        "pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}}])";
    const Material material = part().material;
    EXPECT_TRUE(material.unlit && material.base_color_texture.image);
    EXPECT_EQ(material.emission, vec3(0));
    EXPECT_EQ(material.emission_texture.image, nullptr);
}

TEST_F(Gltf, ACutoffAboveOneHidesEvenWhatIsOpaque) {
    model.primitive += R"(, "material": 0)";
    model.more = R"(, "materials": [{"alphaMode": "MASK", "alphaCutoff": 1.00000001}])";
    EXPECT_GT(part().material.alpha_cutoff, 1);
}

}  // namespace
}  // namespace bulti::testing
