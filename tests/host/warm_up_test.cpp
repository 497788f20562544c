// A warm-up on a worker thread, while the game goes on.
#include "host/game.h"
#include "support/images.h"

#include <future>

namespace bulti::testing {
namespace {

TEST(WarmUp, RunsOnAWorkerWhileFramesGoOnAndChangesNoPicture) {
    const auto picture_of_all = [](bool warms_up) {
        Game game;
        const std::unique_ptr<Canvas> canvas = game.engine.make_canvas({});
        const std::array passes = passes_of(*canvas);
        std::future<Result<void>> worker = std::async(std::launch::async, [&] {
            return warms_up ? game.system.warm_up(passes) : Result<void>();
        });
        for (const std::string& scene : every_kind_of_effect()) {
            game.play(scene);
            game.step(0.02);
            game.draw(*canvas, view_of(*canvas));
        }
        must(worker.get());
        game.step(0.1);
        return game.shoot(*canvas, view_of(*canvas));
    };
    EXPECT_TRUE(images_match(picture_of_all(true), picture_of_all(false), 0.002F));
}

TEST(WarmUp, NeedsAPassWithItsTargets) {
    Game game;
    EXPECT_THAT(game.system.warm_up({}), fails_with(Code::BadValue, "no pass"));
    EXPECT_FALSE(game.system.warm_up(std::array{fx::PassInfo{}}));
}

}  // namespace
}  // namespace bulti::testing
