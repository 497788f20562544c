// Sprites, strips and blended meshes are drawn in one order.
#include "stage.h"
#include "support/dice.h"
#include "support/vectors.h"

#include <fmt/format.h>

namespace bulti::testing {
namespace {

using OneOrder = GpuTest;

/// A sprite, a cube or a piece of ribbon, that covers the middle of the view.
EmitterDesc layer_of(int kind, int number, float z, const glm::vec4& color, BlendMode blend) {
    EmitterDesc emitter = square(std::to_string(number), {0, 0, z}, 4, color);
    emitter.blend = blend;
    if (kind == 1) {
        emitter.mesh = cube();
    } else if (kind == 2) {
        emitter.ribbon = true;
        emitter.bursts[0].count = 2;
        emitter.position = expr<glm::vec3>(fmt::format("[id * 4 - 2, 0, {}]", z));
    }
    return emitter;
}

TEST_F(OneOrder, RandomStacksBlendFromBackToFront) {
    for (std::uint32_t seed = 0; seed < 4; ++seed) {
        Dice dice(seed);
        const auto share = [&] { return dice.between(0.1F, 0.5F); };
        EffectDesc effect;
        glm::vec4 expected(0);
        for (int number = 0; number < 12; ++number) {
            const glm::vec4 color{share(), share(), share(), share()};
            const int kind = static_cast<int>(dice.below(3));
            const bool adds = dice.below(4) == 0;
            effect.emitters.insert(effect.emitters.begin() + dice.below(number + 1),
                                   layer_of(kind, number, static_cast<float>(5 * number - 55),
                                            color, adds ? BlendMode::Additive : BlendMode::Alpha));
            const glm::vec3 light = glm::vec3(color) * color.a;
            // Light shows the back of a mesh too.
            expected = adds ? expected + glm::vec4(light * (kind == 1 ? 2.0F : 1.0F), 0)
                            : expected * (1 - color.a) + glm::vec4(light, color.a);
        }
        Stage stage(effect);
        stage.run_to(0);
        for (const float ortho_height : {0.0F, 16.0F}) {
            for (const effects::DrawMethod method :
                 {effects::DrawMethod::Auto, effects::DrawMethod::Compute}) {
                const Image image = stage.draw({.ortho_height = ortho_height, .method = method});
                EXPECT_TRUE(is_near(image.get(32, 31), expected, 2e-3F)) << seed;
                EXPECT_EQ(stage.drawn.draws, 1);
            }
        }
    }
}

TEST_F(OneOrder, MeshesLookTheSameAmongSpritesAsAlone) {
    Image stripes = Image::blank(8, 8, Encoding::Srgb8);
    for (std::uint32_t at = 0; at < 64; ++at) {
        stripes.set(at % 8, at / 8, {at % 8 < 4 ? 1 : 0, at / 8 < 4 ? 1 : 0, 1, 1});
    }
    EmitterDesc cubes = square("cubes", {}, 0.7F, {1, 1, 1, 0.6F});
    cubes.mesh = cube();
    cubes.texture = {"stripes", std::make_shared<Image>(stripes)};
    cubes.bursts[0].count = 700;
    cubes.speed = {0, 6};
    cubes.spread = 180;
    cubes.rotation = {0, 360};
    cubes.lit = true;
    cubes.emission = glm::vec4(0.1F, 0, 0, 1);
    const Shot shot{.size = {128, 128}, .lighting = {.sun_color = glm::vec3(3)}};
    const Image alone = Stage(cubes).run_to(1).draw(shot);
    EXPECT_GT(sum_of(alone).a, 4000);

    const EmitterDesc unseen = square("unseen", {}, 1, {0, 0, 0, 1e-4F});
    const Image mixed = Stage(EffectDesc{.emitters = {unseen, cubes}}).run_to(1).draw(shot);
    EXPECT_LT(relative_difference(mixed, alone), 1e-3F);
}

TEST_F(OneOrder, ABlendedMeshsTextureRepeatsAsAnOpaqueOnesDoes) {
    Image halves = Image::blank(4, 4, Encoding::Srgb8);
    for (std::uint32_t at = 0; at < 16; ++at) {
        halves.set(at % 4, at / 4, {at % 4 < 2 ? 1 : 0, at / 4 < 2 ? 1 : 0, 0, 1});
    }
    Mesh tiled = *cube().mesh;
    for (Vertex& vertex : tiled.vertices) {
        vertex.uv = {3 * vertex.position.x - 7, 2 * vertex.position.y};
    }
    EmitterDesc emitter = square("tiled", {}, 8, glm::vec4(1));
    emitter.mesh = MergedMesh{.mesh = std::make_shared<Mesh>(tiled)};
    emitter.texture = {"halves", std::make_shared<Image>(halves)};
    const Image blended = Stage(emitter).run_to(0).draw({.ortho_height = 8});
    emitter.blend = BlendMode::Opaque;
    EXPECT_LT(relative_difference(blended, Stage(emitter).run_to(0).draw({.ortho_height = 8})),
              0.01F);
    EXPECT_NEAR(sum_of(blended).r, 64 * 32, 20);
}

}  // namespace
}  // namespace bulti::testing
