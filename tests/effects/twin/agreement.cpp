#include "effects/twin/agreement.h"

namespace bulti::testing::twin {

std::vector<Tally> compare(Stage& stage, const EffectDesc& desc,
                           const effects::PlayOptions& options,
                           std::initializer_list<double> times) {
    Comparison comparison(desc, options);
    effects::Flicks now = 0;
    for (const double time : times) {
        stage.step(effects::flicks_from_seconds(time) - now);
        now = effects::flicks_from_seconds(time);
        comparison.look_at(time, stage.particles());
    }
    for (const Tally& tally : comparison.tallies()) {
        EXPECT_LE(tally.error, 1) << tally.worst;
    }
    return comparison.tallies();
}

void expect_telling(const Tally& tally, std::string_view name) {
    EXPECT_TRUE(tally.is_telling())
        << name << " has " << tally.compared << " particles to compare, and " << tally.doubtful
        << " that depend too much on rounding";
}

void expect_agreement(const EffectDesc& desc) {
    const effects::PlayOptions placed{
        .world_from_effect =
            at({1.5F, -0.7F, 2}) * glm::mat4(1.3F * rotation_from_degrees({12, 70, -9})),
        .seed = 41};
    Stage stage;
    stage.effect = must(stage.system.load(desc));
    for (const effects::PlayOptions& options : {effects::PlayOptions{.seed = 0}, placed}) {
        SCOPED_TRACE(options.seed == 0U ? "as it is" : "placed");
        stage.instance = must(stage.system.play(stage.effect, options));
        const std::vector<Tally> tallies = compare(stage, desc, options, {0.2137, 0.6093, 1});
        for (std::size_t emitter = 0; emitter < tallies.size(); ++emitter) {
            expect_telling(tallies[emitter], desc.emitters[emitter].name);
        }
    }
}

}  // namespace bulti::testing::twin
