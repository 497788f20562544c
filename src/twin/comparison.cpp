#include "twin/comparison.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

namespace bulti::twin {
namespace {

using effects::ParticleRecord;
using Particles = std::vector<ParticleRecord>;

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

const ParticleRecord* counterpart(std::span<const ParticleRecord> particles,
                                  const ParticleRecord& record) {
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

/// Of one particle. Only an error above `known` is put in words.
Tally compare_particle(const ParticleRecord* actual, const ParticleRecord& exact,
                       std::span<const Particles> rounded, double known) {
    if (actual == nullptr || actual->parent != exact.parent) {
        return {.compared = 1,
                .error = kInfinity,
                .worst = actual == nullptr ? "is missing" : "has another parent"};
    }
    Tally tally{.compared = 1};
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
        const double error = std::isnan(gap) ? kInfinity : gap / tolerance;
        if (error > std::max(tally.error, known)) {
            tally.error = error;
            tally.worst =
                fmt::format("has {} ({}), not ({}): off by {:.3g}, for a tolerance of {:.3g}",
                            measure.name, fmt::join(&found.x, &found.x + 4, ", "),
                            fmt::join(&expected.x, &expected.x + 4, ", "), gap, tolerance);
        }
    }
    return tally;
}

}  // namespace

void Tally::add(const Tally& other) {
    compared += other.compared;
    doubtful += other.doubtful;
    if (other.error > error) {
        error = other.error;
        worst = other.worst;
    }
}

Comparison::Comparison(const EffectDesc& desc, const effects::PlayOptions& options)
    : desc_(desc), tallies_(desc.emitters.size()) {
    for (std::uint32_t rounding_seed = 0; rounding_seed <= kRoundedRuns; ++rounding_seed) {
        twins_.emplace_back(desc, options, rounding_seed);
    }
}

void Comparison::look_at(double time, std::span<const ParticleRecord> actual) {
    std::vector<Particles> runs;
    runs.reserve(twins_.size());
    for (Simulation& simulation : twins_) {
        runs.push_back(simulation.run_to(time));
    }
    const auto count = [&](const ParticleRecord& record, Tally tally) {
        if (!tally.worst.empty()) {
            tally.worst = fmt::format("at {} s, particle {} of '{}' {}", time, record.id,
                                      desc_.emitters.at(record.emitter).name, tally.worst);
        }
        tallies_.at(record.emitter).add(tally);
    };
    const std::span<const Particles> rounded = std::span(runs).subspan(1);
    for (const ParticleRecord& exact : runs[0]) {
        count(exact, is_doubtful(exact, rounded)
                         ? Tally{.doubtful = 1}
                         : compare_particle(counterpart(actual, exact), exact, rounded,
                                            tallies_[exact.emitter].error));
    }
    for (const ParticleRecord& record : actual) {
        const auto has_it = [&](const Particles& run) {
            return counterpart(run, record) != nullptr;
        };
        if (std::ranges::none_of(runs, has_it) || counterpart(actual, record) != &record) {
            count(record, {.error = kInfinity, .worst = "should not be there"});
        }
    }
}

}  // namespace bulti::twin
