// Builds a scene in code and saves a picture of it: lamps that circle a ball and trail sparks.
//
//     example_scene EFFECT.toml PICTURE.png
#include <bulti/files.h>
#include <bulti/renderer.h>

#include <iostream>

namespace {

using bulti::Object;
using bulti::Result;

Result<void> add_lamp(bulti::Scene& scene, float angle, const glm::vec3& color,
                      const std::shared_ptr<const bulti::EffectDesc>& effect) {
    const Object arm = scene.create("arm", {.rotation = {0.0F, angle, 0.0F}});
    scene.add(arm, bulti::Script{[](bulti::Scene& world, Object self, double elapsed) {
                  world.transform(self)->rotation.y += 90.0F * static_cast<float>(elapsed);
              }});
    const Object lamp = scene.create("lamp", {.position = {2.5F, 0.6F, 0.0F}});
    scene.add(lamp,
              bulti::Light{.color = color, .intensity = 8.0F, .range = 9.0F, .shadows = true});
    scene.add(lamp, bulti::ParticleSystem{effect});
    return scene.set_parent(lamp, arm);
}

Result<bulti::Scene> make_scene(const std::string& effect_file) {
    bulti::AssetCache assets;
    const auto effect = assets.get<bulti::EffectDesc>(effect_file);
    if (!effect) {
        return tl::unexpected(effect.error());
    }
    bulti::Scene scene;
    scene.settings = {.size = {640, 360}, .bloom = 0.15F, .antialias = true, .shadow_size = 512};
    scene.add(scene.create(),
              bulti::Camera{.position = {0.0F, 3.0F, 7.0F}, .look_at = {0.0F, 0.7F, 0.0F}});
    scene.add(scene.create("floor", {.scale = glm::vec3(30.0F)}),
              bulti::MeshRenderer{.model = *assets.get<bulti::Model>("plane"), .roughness = 0.4F});
    scene.add(scene.create("ball", {.position = {0.0F, 1.0F, 0.0F}, .scale = glm::vec3(2.0F)}),
              bulti::MeshRenderer{.model = *assets.get<bulti::Model>("sphere"), .roughness = 0.3F});
    return add_lamp(scene, 180.0F, {1.0F, 0.4F, 0.1F}, *effect)
        .and_then([&] { return add_lamp(scene, 0.0F, {0.1F, 0.4F, 1.0F}, *effect); })
        .map([&] { return std::move(scene); });
}

Result<void> save_picture(bulti::Scene& scene, const std::string& file) {
    return bulti::SceneRenderer::open().and_then([&](bulti::SceneRenderer renderer) {
        return renderer.advance(scene, 1.5)
            .and_then([&] { return renderer.render(scene); })
            .and_then(
                [&](const bulti::Image& picture) { return bulti::save_image(file, picture); });
    });
}

}  // namespace

int main(int count, char** arguments) {
    if (count != 3) {
        std::cerr << "usage: example_scene EFFECT.toml PICTURE.png\n";
        return 2;
    }
    Result<bulti::Scene> scene = make_scene(arguments[1]);
    const Result<void> saved =
        scene.and_then([&](bulti::Scene& made) { return save_picture(made, arguments[2]); });
    if (!saved) {
        std::cerr << bulti::to_string(saved.error());
    }
    return saved ? 0 : 1;
}
