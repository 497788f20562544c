// The GPU against its twin: random effects of many emitters.
#include "effects/twin/agreement.h"
#include "twin/random_effect.h"

#include <fmt/format.h>

namespace bulti::testing::twin {
namespace {

using TwinMixtures = GpuTest;

TEST_F(TwinMixtures, RandomEffects) {
    for (std::uint32_t structure = 1; structure <= 2; ++structure) {
        Stage stage;
        std::vector<Tally> totals;
        for (std::uint32_t numbers = 1; numbers <= 6; ++numbers) {
            SCOPED_TRACE(fmt::format("structure {}, numbers {}", structure, numbers));
            const EffectDesc desc = random_effect(structure, 100 * structure + numbers);
            const auto amount = static_cast<float>(numbers);
            const effects::PlayOptions options{
                .world_from_effect =
                    at(glm::vec3(0.3F, -0.2F, 0.1F) * amount) *
                    glm::mat4((0.6F + 0.15F * amount) *
                              rotation_from_degrees(glm::vec3(4, 50, -3) * amount)),
                .seed = numbers};
            stage.instance = must(stage.system.play(must(stage.system.load(desc)), options));
            const std::vector<Tally> tallies = compare(stage, desc, options, {0.3171, 0.8713});
            must(stage.system.destroy(stage.instance));
            totals.resize(tallies.size());
            for (std::size_t emitter = 0; emitter < tallies.size(); ++emitter) {
                totals[emitter].add(tallies[emitter]);
            }
        }
        for (std::size_t emitter = 0; emitter < totals.size(); ++emitter) {
            expect_telling(totals[emitter],
                           fmt::format("emitter {} of structure {}", emitter, structure));
        }
    }
}

TEST_F(TwinMixtures, RandomEffectsWithKernelsOfTheirOwn) {
    for (std::uint32_t structure = 1; structure <= 2; ++structure) {
        SCOPED_TRACE(structure);
        EffectDesc desc = random_effect(structure, 7);
        for (EmitterDesc& emitter : desc.emitters) {
            // It makes the emitter large, and comes long after the moment looked at.
            emitter.timing.duration.reset();
            emitter.timing.loop = false;
            emitter.capacity.reset();
            emitter.bursts.push_back({100, effects::kLargeEmitter});
        }
        for (const effects::CompiledEmitter& emitter :
             must(effects::compile_effect(desc)).emitters) {
            ASSERT_NE(emitter.program.specialisation, "");
        }
        Stage stage(desc);
        std::size_t compared = 0;
        for (const Tally& tally : compare(stage, desc, {}, {0.8713})) {
            compared += tally.compared;
        }
        EXPECT_GT(compared, 50U);
        EXPECT_GT(sum_of(stage.draw({})).a, 0);
    }
}

}  // namespace
}  // namespace bulti::testing::twin
