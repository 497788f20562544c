#include "effects/twin/comparison.h"

#include "effects/twin/simulation.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <deque>

namespace bulti::testing::twin {
namespace {

using effects::ParticleRecord;

constexpr std::uint32_t kRoundedRuns = 4;
/// Times the furthest that a rounded run is from the exact one.
constexpr double kMargin = 4;
/// A particle whose position the rounded runs do not fix this well, in metres, is in doubt.
constexpr double kDoubt = 0.01;

struct Measure {
    std::string_view name;
    /// What is allowed whatever the rounded runs say, for each unit of one more than the value.
    double least_tolerance;
    glm::vec4 (*of)(const ParticleRecord& record);
};

constexpr std::array<Measure, 6> kMeasures{{
    {"position", 1e-5, [](const ParticleRecord& record) { return glm::vec4(record.position, 0); }},
    {"velocity", 1e-5, [](const ParticleRecord& record) { return glm::vec4(record.velocity, 0); }},
    {"age", 1e-6, [](const ParticleRecord& record) { return glm::vec4(record.age, 0, 0, 0); }},
    {"lifetime", 1e-6,
     [](const ParticleRecord& record) { return glm::vec4(record.lifetime, 0, 0, 0); }},
    {"size", 1e-5, [](const ParticleRecord& record) { return glm::vec4(record.size, 0, 0, 0); }},
    {"colour", 1e-5, [](const ParticleRecord& record) { return record.color; }},
}};

std::pair<std::uint32_t, std::uint32_t> key_of(const ParticleRecord& record) {
    return {record.emitter, record.id};
}

const ParticleRecord* counterpart(const Particles& particles, const ParticleRecord& record) {
    const auto found = std::ranges::lower_bound(particles, key_of(record), {}, key_of);
    return found != particles.end() && key_of(*found) == key_of(record) ? &*found : nullptr;
}

bool is_doubtful(const ParticleRecord& exact, std::span<const Particles> rounded) {
    return std::ranges::any_of(rounded, [&](const Particles& run) {
        const ParticleRecord* other = counterpart(run, exact);
        return other == nullptr || other->parent != exact.parent ||
               glm::distance(other->position, exact.position) > kDoubt;
    });
}

/// Empty if nothing is.
std::string what_is_wrong(const ParticleRecord* actual, const ParticleRecord& exact,
                          std::span<const Particles> rounded) {
    if (actual == nullptr) {
        return "is missing";
    }
    if (actual->parent != exact.parent) {
        return fmt::format("has parent {}, not {}", ::testing::PrintToString(actual->parent),
                           ::testing::PrintToString(exact.parent));
    }
    for (const Measure& measure : kMeasures) {
        const glm::vec4 expected = measure.of(exact);
        double spread = 0;
        for (const Particles& run : rounded) {
            spread = std::max<double>(
                spread, glm::distance(measure.of(*counterpart(run, exact)), expected));
        }
        const double tolerance =
            measure.least_tolerance * (1 + glm::length(expected)) + kMargin * spread;
        const glm::vec4 found = measure.of(*actual);
        const double gap = glm::distance(found, expected);
        if (std::isnan(gap) || gap > tolerance) {
            return fmt::format("has {} ({}), not ({}): off by {:.3g}, with {:.3g} allowed",
                               measure.name, fmt::join(&found.x, &found.x + 4, ", "),
                               fmt::join(&expected.x, &expected.x + 4, ", "), gap, tolerance);
        }
    }
    return {};
}

/// The first of `runs` is the exact one.
void compare_moment(const EffectDesc& desc, const Particles& actual,
                    std::span<const Particles> runs, std::vector<Tally>& tallies) {
    std::vector<std::vector<std::string>> faults(desc.emitters.size());
    for (const ParticleRecord& exact : runs[0]) {
        if (is_doubtful(exact, runs.subspan(1))) {
            ++tallies[exact.emitter].doubtful;
            continue;
        }
        ++tallies[exact.emitter].compared;
        const std::string fault = what_is_wrong(counterpart(actual, exact), exact, runs.subspan(1));
        if (!fault.empty()) {
            faults[exact.emitter].push_back(fmt::format("{} {}", exact.id, fault));
        }
    }
    for (const ParticleRecord& record : actual) {
        const auto has_it = [&](const Particles& run) {
            return counterpart(run, record) != nullptr;
        };
        if (std::ranges::none_of(runs, has_it) || counterpart(actual, record) != &record) {
            faults.at(record.emitter).push_back(fmt::format("{} should not be there", record.id));
        }
    }
    for (std::size_t emitter = 0; emitter < faults.size(); ++emitter) {
        if (!faults[emitter].empty()) {
            ADD_FAILURE() << fmt::format("'{}' has {} wrong; particle {}",
                                         desc.emitters[emitter].name, faults[emitter].size(),
                                         faults[emitter].front());
        }
    }
}

}  // namespace

std::vector<Tally> compare(Stage& stage, const EffectDesc& desc,
                           const effects::PlayOptions& options,
                           std::initializer_list<double> times) {
    std::deque<Simulation> twins;
    for (std::uint32_t rounding_seed = 0; rounding_seed <= kRoundedRuns; ++rounding_seed) {
        twins.emplace_back(desc, options, rounding_seed);
    }
    std::vector<Tally> tallies(desc.emitters.size());
    effects::Flicks now = 0;
    for (const double time : times) {
        SCOPED_TRACE(fmt::format("at {} s", time));
        std::vector<Particles> runs;
        runs.reserve(twins.size());
        for (Simulation& simulation : twins) {
            runs.push_back(simulation.run_to(time));
        }
        stage.step(effects::flicks_from_seconds(time) - now);
        now = effects::flicks_from_seconds(time);
        compare_moment(desc, stage.particles(), runs, tallies);
    }
    return tallies;
}

void expect_telling(const Tally& tally, std::string_view name) {
    EXPECT_GE(tally.compared, 10U) << name << " has too few particles to compare";
    EXPECT_LE(tally.doubtful, tally.compared / 20) << name << " depends too much on rounding";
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
