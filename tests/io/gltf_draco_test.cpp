// Compressed glTF meshes, in a build with the Draco library and in one without.
#include "io/gltf_builder.h"
#include "support/vectors.h"

#ifdef BULTI_HAS_DRACO
#include <draco/compression/encode.h>
#include <draco/mesh/triangle_soup_mesh_builder.h>
#endif

#include <array>

namespace bulti::testing {
namespace {

using ::testing::HasSubstr;

/// Three positions, colours and indices in accessors 1 to 3, which have no buffer views.
void add_compressed(Builder& model, const std::string& bytes) {
    model.add_view(bytes);
    model.accessors += R"(, {"componentType": 5126, "type": "VEC3", "count": 3},
        {"componentType": 5121, "type": "VEC3", "count": 3, "normalized": true},
        {"componentType": 5123, "type": "SCALAR", "count": 3})";
    model.primitive = R"("attributes": {"POSITION": 1, "COLOR_0": 2}, "indices": 3, "extensions":
        {"KHR_draco_mesh_compression": {"bufferView": 1, "attributes": {"POSITION": 0, "COLOR_0": 1}}})";
    model.more = R"(, "extensionsRequired": ["KHR_draco_mesh_compression"])";
}

TEST_F(Gltf, PlainDataBesideDracoIsUsed) {
    model.primitive += R"(, "extensions":
        {"KHR_draco_mesh_compression": {"bufferView": 0, "attributes": {"POSITION": 0}}})";
    EXPECT_EQ(part().mesh->vertices.at(1).position, glm::vec3(1, 0, 0));
}

#ifdef BULTI_HAS_DRACO

/// Facing +Z. A corner's red is its x over 5, and its green its y over 5.
std::string compressed_triangle() {
    const std::array<glm::vec3, 3> positions{{{0, 0, 0}, {5, 0, 0}, {0, 1, 0}}};
    const std::array<std::array<std::uint8_t, 3>, 3> colors{{{0, 0, 0}, {255, 0, 0}, {0, 51, 0}}};
    draco::TriangleSoupMeshBuilder builder;
    builder.Start(1);
    const int position =
        builder.AddAttribute(draco::GeometryAttribute::POSITION, 3, draco::DT_FLOAT32);
    const int color = builder.AddAttribute(draco::GeometryAttribute::COLOR, 3, draco::DT_UINT8);
    builder.SetAttributeValuesForFace(position, draco::FaceIndex(0), positions.data(),
                                      &positions[1], &positions[2]);
    builder.SetAttributeValuesForFace(color, draco::FaceIndex(0), colors.data(), &colors[1],
                                      &colors[2]);
    draco::Encoder encoder;
    encoder.SetAttributeQuantization(draco::GeometryAttribute::POSITION, 14);
    draco::EncoderBuffer bytes;
    EXPECT_TRUE(encoder.EncodeMeshToBuffer(*builder.Finalize(), &bytes).ok());
    return {bytes.data(), bytes.size()};
}

TEST_F(Gltf, DracoMeshesAreDecoded) {
    add_compressed(model, compressed_triangle());
    const Mesh mesh = *part().mesh;
    ASSERT_EQ(mesh.vertices.size(), 3U);
    glm::vec3 sum(0);
    for (const Vertex& vertex : mesh.vertices) {
        sum += vertex.position;
        EXPECT_EQ(vertex.normal, glm::vec3(0, 0, 1));
        EXPECT_TRUE(is_near(vertex.color, glm::vec4(vertex.position / 5.0F, 1), 1e-3F));
    }
    EXPECT_TRUE(is_near(sum, glm::vec3(5, 1, 0), 1e-3F));
}

TEST_F(Gltf, DamagedDracoIsAnError) {
    const std::string bytes = compressed_triangle();
    for (std::size_t size = 1; size < bytes.size(); ++size) {
        Builder cut;
        add_compressed(cut, bytes.substr(0, size));
        EXPECT_THAT(complaint(load(cut.glb())), HasSubstr("Draco data")) << size;
    }
    add_compressed(model, bytes);
    model.primitive.replace(model.primitive.rfind('1'), 1, "9");
    EXPECT_THAT(complaint(load(model.glb())), HasSubstr("nothing that fits accessor 2"));
}

#else

TEST_F(Gltf, DracoIsRefusedByNameWithoutItsLibrary) {
    add_compressed(model, "DRACO");
    EXPECT_THAT(complaint(load(model.glb())),
                HasSubstr("'KHR_draco_mesh_compression', and this build of Bulti has no Draco"));
}

#endif

}  // namespace
}  // namespace bulti::testing
