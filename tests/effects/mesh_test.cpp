// Particles drawn as meshes.
#include "gpu/readback.h"
#include "stage.h"

namespace bulti::testing {
namespace {

using Meshes = GpuTest;

EmitterDesc cubes(BlendMode blend, const glm::vec4& color) {
    EmitterDesc emitter = square("cubes", {}, 8, color);
    emitter.mesh = cube();
    emitter.blend = blend;
    return emitter;
}

TEST_F(Meshes, AreScaledAlignedAndStretched) {
    EmitterDesc emitter = cubes(BlendMode::Opaque, {0.5F, 0, 0, 1});
    emitter.aspect = 0.5F;
    emitter.align = Alignment::Velocity;
    emitter.speed = 20;
    emitter.stretch = 1;
    emitter.axis = glm::vec3(1, 0, 0);
    emitter.emission = glm::vec4(0, 2, 0, 1);
    const Image image = Stage(emitter).run_to(0).draw({.ortho_height = 64});
    EXPECT_EQ(sum_of(image).a, 28 * 4);
    EXPECT_EQ(image.get(32, 32 - 13), glm::vec4(0.5F, 2, 0, 1));
}

TEST_F(Meshes, TransparentOnesAreSortedAndShowOnlyTheirFronts) {
    EmitterDesc emitter = cubes(BlendMode::Alpha, {});
    emitter.bursts[0].count = 3;
    emitter.position = expr<glm::vec3>("[0, 0, id == 0 ? -10 : id == 1 ? 0 : -20]");
    emitter.color = expr<glm::vec4>("id == 0 ? [0, 0, 1, 0.5] : [1, 0, 0, 0.5]");
    EXPECT_EQ(Stage(emitter).run_to(0).draw({.ortho_height = 64}).get(32, 33),
              glm::vec4(0.625F, 0, 0.25F, 0.875F));
    emitter.blend = BlendMode::Additive;
    EXPECT_EQ(Stage(emitter).run_to(0).draw({.ortho_height = 64}).get(32, 33),
              glm::vec4(2, 0, 1, 0));
}

TEST_F(Meshes, LitOpaqueOnesFillTheGBufferAndCastShadows) {
    EmitterDesc emitter = cubes(BlendMode::Opaque, {0.25F, 0.5F, 1, 1});
    emitter.lit = true;
    emitter.roughness = 0.25F;
    emitter.metallic = 1;
    emitter.emission = glm::vec4(3);
    Stage stage(emitter);
    stage.run_to(0);

    const auto target = [&](gpu::Format format) {
        return must(device().create_texture({.name = "target",
                                             .format = format,
                                             .width = 64,
                                             .height = 64,
                                             .render_target = true}));
    };
    const std::array colors{target(gpu::Format::Rgba16Float), target(gpu::Format::Rgba16Float),
                            target(gpu::Format::Rgba16Float)};
    const auto depth = target(gpu::Format::Depth32Float);
    const auto draw = [&](effects::OpaquePass which, std::size_t color_count) {
        effects::View view = Shot{.ortho_height = 64}.view();
        view.targets.colors = {};
        gpu::RenderPass pass{.name = "opaque",
                             .depth = {.view = {*depth}, .load = gpu::Load::Clear}};
        for (std::size_t index = 0; index < color_count; ++index) {
            view.targets.colors[index] = gpu::Format::Rgba16Float;
            pass.colors[index] = {.view = {*colors[index]}, .load = gpu::Load::Clear};
        }
        run_frame([&](gpu::CommandList& commands) {
            commands.begin_render_pass(pass);
            must(stage.system.draw_opaque(commands, view, which));
            commands.end_render_pass();
        });
    };
    const auto middle = [&](gpu::Texture texture) {
        return must(gpu::read_texture(context(), {texture})).get(32, 32);
    };

    draw(effects::OpaquePass::GBuffer, 3);
    EXPECT_EQ(middle(*colors[0]), glm::vec4(0.25F, 0.5F, 1, 1));
    EXPECT_LT(glm::distance(middle(*colors[1]), {0.5F, 1, 0.25F, 1}), 1e-3F);
    EXPECT_EQ(middle(*colors[2]), glm::vec4(3, 3, 3, 0));
    draw(effects::OpaquePass::AfterGBuffer, 1);
    EXPECT_EQ(middle(*depth).r, 0);
    draw(effects::OpaquePass::Shadow, 0);
    EXPECT_NEAR(middle(*depth).r, (100 - 6) / 99.9, 1e-5);
}

}  // namespace
}  // namespace bulti::testing
