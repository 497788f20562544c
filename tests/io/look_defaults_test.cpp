// What an emitter's look takes from its textures and its model, and the keys that it passes over.
#include "io/assets/merged_mesh.h"
#include "io/gltf_builder.h"
#include "io/scene_file.h"
#include "scene/mesh_atlas.h"
#include "support/vectors.h"

namespace bulti::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::StartsWith;

EmitterDesc completed_emitter(const std::string& keys) {
    return must(io::parse_scene("[[emitter]]\n" + keys)).effect.emitters.at(0);
}

glm::uvec2 grid_with(const std::string& keys) {
    const FlipbookDesc flipbook = completed_emitter(keys).flipbook.value_or(FlipbookDesc());
    return {flipbook.columns, flipbook.rows};
}

TEST(BuiltinSheets, PlayAsAFlipbookUnlessAGridIsGiven) {
    EXPECT_EQ(grid_with("texture = 'builtin:smoke-4x4'"), glm::uvec2(4, 4));
    EXPECT_EQ(grid_with("texture = 'Builtin:Flame-8x4'\nflipbook.frame = 3"), glm::uvec2(8, 4));
    EXPECT_EQ(grid_with("texture = 'builtin:wisp-8x4'\nflipbook.columns = 1"), glm::uvec2(1, 1));
    EXPECT_FALSE(completed_emitter("texture = 'builtin:puff'").flipbook);
}

TEST(BuiltinSheets, ShowOneFrameOnWhatCannotPlayThem) {
    const std::string flame = "texture = 'builtin:flame-8x4'";
    for (const TextureSource& texture :
         {completed_emitter(flame + "\nribbon = true").texture,
          completed_emitter(flame + "\nmesh = 'cube'").texture,
          completed_emitter(flame + "\ndistortion = 1").texture,
          completed_emitter("trail." + flame).trail.value_or(TrailDesc()).texture}) {
        ASSERT_TRUE(texture.image);
        EXPECT_EQ(glm::uvec2(texture.image->width, texture.image->height), glm::uvec2(64, 128));
        EXPECT_GT(texture.image->get(32, 96).a, 0.3F);
    }
}

TEST(Ribbons, NoteEachKeyThatTheyIgnoreWhereItStands) {
    EXPECT_THAT(must(io::parse_scene("[[emitter]]\nribbon = true\naspect = 2\n  spin = 9\n"
                                     "blend = 'opaque'\n[[emitter]]\naspect = 2"))
                    .notes,
                ElementsAre(StartsWith("scene.toml:3:1: 'aspect' does nothing with 'ribbon'"),
                            StartsWith("scene.toml:4:3: 'spin'"),
                            StartsWith("scene.toml:5:1: a ribbon cannot be \"opaque\"")));
}

/// A triangle whose U runs from `from` to `to`, on a texture of two halves.
ModelPart halved_part(glm::vec4 left, glm::vec4 right, float from, float to, TextureWrap wrap,
                      std::uint32_t width = 2) {
    Image image = Image::blank(width, 1, Encoding::Srgb8);
    for (std::uint32_t x = 0; x < width; ++x) {
        image.set(x, 0, x < width / 2 ? left : right);
    }
    const Mesh mesh{.vertices = {{.position = {0, 0, 0}, .uv = {from, 0.5F}},
                                 {.position = {1, 0, 0}, .uv = {to, 0.5F}},
                                 {.position = {0, 1, 0}, .uv = {from, 0.5F}}},
                    .indices = {0, 1, 2}};
    return {.mesh = std::make_shared<Mesh>(mesh),
            .material = {.base_color_texture = {std::make_shared<Image>(image), wrap}}};
}

/// At `share` of the way along the first edge of a triangle.
glm::vec4 color_on(const MergedMesh& merged, std::size_t triangle, float share) {
    const auto& vertices = merged.mesh->vertices;
    const glm::uvec2 texel(
        glm::mix(vertices.at(3 * triangle).uv, vertices.at(3 * triangle + 1).uv, share) *
        glm::vec2(merged.texture->width, merged.texture->height));
    return merged.texture->get(texel.x, texel.y);
}

TEST(MeshAtlases, KeepEachPartsTextureAndWrapping) {
    const glm::vec4 red(1, 0, 0, 1);
    const glm::vec4 green(0, 1, 0, 1);
    const glm::vec4 blue(0, 0, 1, 1);
    Model model{{halved_part(red, green, -1, 1, TextureWrap::Repeat),
                 halved_part(blue, red, 0, 2, TextureWrap::Mirror),
                 halved_part(green, blue, 0, 2, TextureWrap::Clamp),
                 halved_part(red, red, 0, 1, TextureWrap::Repeat),
                 halved_part(blue, green, 5, 7, TextureWrap::Repeat, 4096)}};
    model.parts[3].material.base_color_texture = {};
    const MergedMesh merged = with_atlas(model, must(io::merge_parts(model)));
    ASSERT_TRUE(merged.texture);
    EXPECT_LE(merged.texture->width, kMaxMeshAtlasSide);
    const glm::vec4 white(1);
    const std::vector<std::array<glm::vec4, 4>> quarters{{red, green, red, green},
                                                         {blue, red, red, blue},
                                                         {green, blue, blue, blue},
                                                         {white, white, white, white},
                                                         {blue, green, blue, green}};
    for (std::size_t part = 0; part < quarters.size(); ++part) {
        for (std::size_t quarter = 0; quarter < 4; ++quarter) {
            EXPECT_TRUE(
                is_near(color_on(merged, part, 0.125F + 0.25F * static_cast<float>(quarter)),
                        quarters[part][quarter], 1e-3F))
                << part << ' ' << quarter;
        }
    }
}

TEST(MeshParticles, HideAPartWhoseCutoffIsAboveOne) {
    Model model{{halved_part({}, {}, 0, 1, TextureWrap::Repeat),
                 halved_part({}, {}, 0, 1, TextureWrap::Repeat)}};
    model.parts[0].material = {.alpha_mode = AlphaMode::Mask, .alpha_cutoff = 1.1F};
    model.parts[1].material = {.alpha_mode = AlphaMode::Mask, .alpha_cutoff = 1};
    const MergedMesh merged = must(io::merge_parts(model));
    EXPECT_EQ(merged.mesh->vertices.front().color.a, 0);
    EXPECT_EQ(merged.mesh->vertices.back().color.a, 1);
}

TEST_F(Gltf, AMeshParticleWearsBothTexturesOfItsModelUnlessItNamesOne) {
    write_texture("a.png");
    folder.write("b.png", contents(folder / "a.png") + "not a copy");
    model.add(bytes_of<float>({0.75, 0, 0.75, 0, 0.75, 0, 0.75, 0}),
              R"("componentType": 5126, "type": "VEC2", "count": 4)");
    model.primitive = R"("attributes": {"POSITION": 0, "TEXCOORD_0": 1}, "mode": 5, "material": 0},
        {"attributes": {"POSITION": 0, "TEXCOORD_0": 1}, "mode": 5, "material": 1)";
    model.more = R"(, "images": [{"uri": "a.png"}, {"uri": "b.png"}],
        "textures": [{"source": 0}, {"source": 1}], "materials": [
        {"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}},
        {"pbrMetallicRoughness": {"baseColorTexture": {"index": 1}}}])";
    folder.write("m.glb", model.glb());
    const EffectDesc effect =
        must(
            io::parse_scene("emitter = [{ mesh = 'm.glb' }, { mesh = 'm.glb', texture = 'a.png' }]",
                            folder / "s.toml"))
            .effect;
    const MergedMesh own = effect.emitters[0].mesh.value_or(MergedMesh());
    ASSERT_TRUE(own.texture);
    EXPECT_TRUE(is_near(color_on(own, 0, 0), {1, 1, 0.216F, 1}, 2e-3F));
    EXPECT_NE(own.mesh->vertices.front().uv, own.mesh->vertices.back().uv);
    EXPECT_EQ(effect.emitters[1].mesh.value_or(MergedMesh()).mesh->vertices.back().uv.x, 0.75F);

    // What is made from a model or a sheet serves every file of the scene.
    const std::string emitter = "[[emitter]]\nmesh = 'm.glb'\ntrail.texture = 'builtin:smoke-4x4'";
    folder.write("other.toml", emitter);
    const SceneDesc scene = must(
        io::parse_scene("object = [{ effect = 'other.toml' }]\n" + emitter, folder / "s.toml"));
    const EmitterDesc& first = scene.effect.emitters.at(0);
    const EmitterDesc& second = scene.objects.at(0).effect->emitters.at(0);
    EXPECT_EQ(first.mesh.value_or(own).mesh, second.mesh.value_or(MergedMesh()).mesh);
    EXPECT_EQ(first.mesh.value_or(own).texture, second.mesh.value_or(MergedMesh()).texture);
    EXPECT_EQ(first.trail.value_or(TrailDesc()).texture.image,
              second.trail.value_or(TrailDesc()).texture.image);
}

TEST_F(Gltf, CopiesOfAPictureAreDecodedOnceAndAllListed) {
    write_texture("a.png");
    write_texture("b.png");
    const SceneDesc scene = must(io::parse_scene(
        "emitter = [{ texture = 'a.png' }, { texture = 'b.png' }]", folder / "s.toml"));
    EXPECT_EQ(scene.effect.emitters.at(0).texture.image, scene.effect.emitters.at(1).texture.image);
    EXPECT_EQ(scene.source_files.size(), 3U);
}

}  // namespace
}  // namespace bulti::testing
