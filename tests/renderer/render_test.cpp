#include "renderer/render_test.h"

#include "gpu/readback.h"
#include "scene/builtin_meshes.h"

namespace bulti::testing {

Image RenderTest::render(const SceneDesc& scene, const renderer::RenderOptions& options) {
    effects::EffectSystem effects(device(), shaders());
    if (!scene.effect.emitters.empty()) {
        must(effects.play(must(effects.load(scene.effect))));
        effects.advance(effects::flicks_from_seconds(scene.render.time));
    }
    std::unique_ptr<renderer::Renderer> renderer;
    gpu::Texture picture;
    run_frame([&](gpu::CommandList& commands) {
        renderer = must(renderer::Renderer::create(device(), shaders(), commands, scene, options));
        must(effects.simulate(commands));
        picture = must(renderer->render(commands, effects));
    });
    return must(gpu::read_texture(context(), {picture}));
}

Image RenderTest::raw(const SceneDesc& scene, renderer::Target target) {
    return render(scene, {.target = target, .output = renderer::Output::Linear});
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
