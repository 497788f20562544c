#include "viewer/model/stage.h"
#include "io/scene_file.h"
#include "renderer/stepping.h"
#include "support/gpu_test.h"
#include "support/images.h"

namespace bulti::viewer {
namespace {

using testing::must;

SceneDesc spray(const std::string& color) {
    return must(io::parse_scene(R"(
[[camera]]
position = [0, 0.5, 2]
look_at = [0, 0.5, 0]
[[emitter]]
spread = 40
size = 0.3
color = )" + color));
}

class Staging : public testing::GpuTest {
protected:
    Image picture_at(double seconds) {
        gpu::Texture shown;
        do {
            must(stage.frame(effects::flicks_from_seconds(seconds), {.size = {32, 24}},
                             [&](gpu::CommandList&, gpu::Texture picture) {
                                 shown = picture;
                                 return Result<void>();
                             }));
        } while (!stage.at_rest());
        return must(renderer::read_picture(context(), shown));
    }

    Stage stage{context(), shaders()};
};

TEST_F(Staging, AMomentLooksTheSameHoweverItIsReached) {
    stage.offer(spray("[1, 0, 0]"));
    const Image direct = picture_at(1.23);
    EXPECT_FALSE(testing::images_match(picture_at(3.0), direct, 0.1F));
    EXPECT_TRUE(testing::images_match(picture_at(1.23), direct, 0.0F));
    picture_at(0.01);
    picture_at(0.7);
    EXPECT_TRUE(testing::images_match(picture_at(1.23), direct, 0.0F));
    EXPECT_NEAR(static_cast<double>(stage.figures().particles.live_particles), 123.0, 2.0);
}

TEST_F(Staging, ASceneThatTheDeviceRefusesLeavesTheLastOnePlaying) {
    stage.offer(spray("[1, 0, 0]"));
    EXPECT_GT(testing::mean_color(picture_at(1.0)).r, 0.05F);
    stage.offer(spray("[0, 1, 0]"));
    const Image green = picture_at(1.0);
    EXPECT_GT(testing::mean_color(green).g, 4 * testing::mean_color(green).r);

    SceneDesc broken = spray("[0, 0, 1]");
    broken.effect.emitters[0].texture = {"builtin:missing"};
    stage.offer(broken);
    EXPECT_TRUE(testing::images_match(picture_at(1.0), green, 0.0F));
    EXPECT_FALSE(stage.faults().empty());
    EXPECT_FALSE(testing::images_match(picture_at(1.5), green, 0.1F));

    stage.offer(spray("[0, 0, 1]"));
    EXPECT_GT(testing::mean_color(picture_at(1.5)).b, 0.05F);
    EXPECT_TRUE(stage.faults().empty());
}

}  // namespace
}  // namespace bulti::viewer
