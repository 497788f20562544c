// <bulti/renderer.h>, as a program would call it.
#include "renderer/render_test.h"
#include "scene/builtin_meshes.h"

#include <cmath>

namespace bulti::testing {
namespace {

class SceneApi : public ::testing::Test {
protected:
    SceneApi() {
        scene.settings = {.size = {8, 8}, .tonemap = Tonemap::None};
        scene.add(eye, Camera{.ortho_height = 8});
    }

    /// Half as wide as a pixel, down the middle of the fifth column.
    void add_pole(const Material& material) {
        const Model model{{{builtin_model("cube")->parts[0].mesh, material}}};
        scene.add(scene.create("pole", {.position = {0.5F, 0, 0}, .scale = {0.5F, 8, 1}}),
                  MeshRenderer{.model = std::make_shared<Model>(model)});
    }

    std::string refusal() {
        const Result<Image> picture =
            renderer.advance(scene, 0).and_then([this] { return renderer.render(scene); });
        return picture ? "" : to_string(picture.error());
    }

    SceneRenderer renderer = must(SceneRenderer::open(
        {.api = GpuTest::api(),
         .on_validation_message = [](std::string_view message) { ADD_FAILURE() << message; }}));
    Scene scene;
    Object eye = scene.create("eye");
};

TEST_F(SceneApi, SamplesAreAveraged) {
    add_pole({.unlit = true});
    scene.settings.samples = 16;
    EXPECT_NEAR(must(renderer.render(scene, {.output = Output::Linear})).get(4, 4).r, 0.5F, 0.07F);
    const Scene& constant = scene;
    EXPECT_EQ(constant.name(scene.objects().back().object), "pole");
    EXPECT_EQ(constant.transform(scene.find("pole"))->scale.y, 8);
}

TEST_F(SceneApi, WhatAFileCouldNotSayIsRefusedHereToo) {
    using ::testing::HasSubstr;
    scene.tick_rate = 4'000'000'000;
    EXPECT_THAT(refusal(), HasSubstr("tick rate"));
    scene.tick_rate = 60;
    scene.get<Camera>(eye)->far_plane = INFINITY;
    EXPECT_THAT(refusal(), HasSubstr("infinity"));
    scene.get<Camera>(eye)->far_plane = 100;
    EXPECT_EQ(refusal(), "");
    add_pole({.state = {.adjacency = true}});
    EXPECT_THAT(refusal(), HasSubstr("needs a 'geometry' shader"));
}

}  // namespace
}  // namespace bulti::testing
