#include "renderer/render_test.h"

#include "renderer/stepping.h"

namespace bulti::testing {

Image RenderTest::render(const SceneDesc& scene, const renderer::RenderOptions& options) {
    BuiltScene built = must(build_scene(scene));
    renderer::Renderer renderer(device(), shaders());
    return render(renderer, built.scene, options);
}

Image RenderTest::render(renderer::Renderer& renderer, Scene& scene,
                         const renderer::RenderOptions& options) {
    gpu::Texture picture;
    run_frame([&](gpu::CommandList& commands) {
        must(renderer.advance(commands, scene, effects::flicks_from_seconds(scene.settings.time)));
        picture = must(renderer.render(commands, scene, options));
    });
    return must(renderer::read_picture(context(), picture));
}

std::string RenderTest::refusal(const SceneDesc& scene, const renderer::RenderOptions& options) {
    BuiltScene built = must(build_scene(scene));
    renderer::Renderer renderer(device(), shaders());
    Result<gpu::Texture> picture;
    run_frame([&](gpu::CommandList& commands) {
        picture =
            renderer.advance(commands, built.scene, effects::flicks_from_seconds(scene.render.time))
                .and_then([&] { return renderer.render(commands, built.scene, options); });
    });
    return picture ? "no error" : to_string(picture.error());
}

gpu::CommandCounts RenderTest::commands_for(const SceneDesc& scene,
                                            const renderer::RenderOptions& options) {
    BuiltScene built = must(build_scene(scene));
    renderer::Renderer renderer(device(), shaders());
    render(renderer, built.scene, options);
    gpu::CommandCounts counts;
    run_frame([&](gpu::CommandList& commands) {
        must(renderer.render(commands, built.scene, options));
        counts = commands.counts();
    });
    return counts;
}

std::vector<effects::ParticleRecord> RenderTest::particles_of(renderer::Renderer& renderer,
                                                              Object object) {
    std::shared_ptr<effects::Snapshot> snapshot;
    run_frame([&](gpu::CommandList& commands) {
        must(renderer.effects().simulate(commands));
        snapshot = must(renderer.effects().take_snapshot(commands, renderer.instance_of(object)));
    });
    return renderer.effects().read(*snapshot);
}

Image RenderTest::raw(const SceneDesc& scene, Target target) {
    return render(scene, {.target = target, .output = Output::Linear});
}

SceneDesc flat_scene() {
    return {.render = {.size = {kSide, kSide}, .time = 0.1, .tonemap = Tonemap::None},
            .cameras = {{.ortho_height = 4, .far_plane = 100}}};
}

ObjectDesc wall(float z, float width) {
    return {.mesh = {"plane"},
            .position = {0, 0, z},
            .rotation = {90, 0, 0},
            .scale = {width, 1, width}};
}

ObjectDesc wall_of(const Material& material, std::optional<Mesh> mesh) {
    const auto shared = std::make_shared<Mesh>(mesh ? std::move(*mesh)
                                                    : make_builtin_mesh("plane").value_or(Mesh{}));
    ObjectDesc object = wall(0, 4);
    object.mesh.model = std::make_shared<Model>(Model{{{shared, material}}});
    return object;
}

EmitterDesc sprite(const glm::vec3& position, float size, const glm::vec4& color, BlendMode blend) {
    return {.name = "sprite",
            .position = position,
            .bursts = {{.count = 1}},
            .speed = {0, 0},
            .size = size,
            .color = color,
            .texture = {"builtin:white"},
            .blend = blend};
}

glm::vec4 centre_of(const Image& image) {
    return image.get(image.width / 2, image.height / 2);
}

glm::vec4 codes_at(const Image& image, std::uint32_t x, std::uint32_t y) {
    EXPECT_EQ(image.encoding, Encoding::Srgb8);
    const std::size_t first = 4 * (std::size_t{y} * image.width + x);
    glm::vec4 codes(0.0F);
    for (glm::length_t channel = 0; channel < 4; ++channel) {
        codes[channel] = std::to_integer<std::uint8_t>(image.bytes.at(first + channel));
    }
    return codes;
}

glm::vec4 mean_of(const Image& image) {
    glm::dvec4 sum(0.0);
    for_each_pixel(image, [&](auto x, auto y) { sum += image.get(x, y); });
    return sum / static_cast<double>(image.width * image.height);
}

::testing::AssertionResult is_near(const Image& actual, const Image& expected, float absolute,
                                   float relative) {
    for (std::uint32_t y = 0; y < expected.height; ++y) {
        for (std::uint32_t x = 0; x < expected.width; ++x) {
            auto result = is_near(actual.get(x, y), expected.get(x, y), absolute, relative);
            if (!result) {
                return result << ", at pixel " << x << ", " << y;
            }
        }
    }
    return ::testing::AssertionSuccess();
}

void for_each_pixel(const Image& image,
                    const std::function<void(std::uint32_t x, std::uint32_t y)>& visit) {
    for (std::uint32_t y = 0; y < image.height; ++y) {
        for (std::uint32_t x = 0; x < image.width; ++x) {
            visit(x, y);
        }
    }
}

}  // namespace bulti::testing
