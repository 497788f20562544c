#include "import/common/curves.h"

#include <algorithm>
#include <set>

namespace bulti::io::importer {
namespace {

/// Both sides of every knot, and enough between them to follow a cubic.
Polyline samples_of(const Ramp& ramp) {
    constexpr double kBeside = 1e-9;
    std::set<double> knots{0.0, 1.0};
    for (const double knot : ramp.knots) {
        knots.insert(std::clamp(knot, 0.0, 1.0));
    }
    Polyline samples;
    for (auto from = knots.begin(), to = std::next(from); to != knots.end(); ++from, ++to) {
        const int steps = *to - *from > 0.5 ? 40 : *to - *from > 0.02 ? 20 : 4;
        for (int step = 0; step <= steps; ++step) {
            const double t = step == steps ? *to : *from + (*to - *from) * step / steps;
            const double nudge = step == 0 ? kBeside : step == steps ? -kBeside : 0.0;
            samples.push_back({t, ramp.at(t + nudge)});
        }
    }
    return samples;
}

}  // namespace

Range Range::operator*(double factor) const {
    return {std::min(low * factor, high * factor), std::max(low * factor, high * factor)};
}

Ramp Ramp::map(std::function<glm::dvec4(const glm::dvec4&)> change) const {
    return {[inner = at, outer = std::move(change)](double t) { return outer(inner(t)); }, knots};
}

Ramp Ramp::channel(int index) const {
    return map([index](const glm::dvec4& value) { return glm::dvec4(value[index]); });
}

Ramp Ramp::operator*(const Ramp& other) const {
    Ramp product{[first = at, second = other.at](double t) { return first(t) * second(t); }, knots};
    product.knots.insert(product.knots.end(), other.knots.begin(), other.knots.end());
    return product;
}

Polyline fit(const Ramp& ramp, std::size_t most, double tolerance) {
    const Polyline samples = samples_of(ramp);
    glm::dvec4 allowed(1e-6);
    for (const Corner& sample : samples) {
        allowed = glm::max(allowed, tolerance * glm::abs(sample.value));
    }
    const auto excess = [&](const glm::dvec4& one, const glm::dvec4& other) {
        const glm::dvec4 ratio = glm::abs(one - other) / allowed;
        return std::max({ratio.x, ratio.y, ratio.z, ratio.w});
    };
    // By how much, and which sample, the line between two samples misses most.
    const auto worst_between = [&](std::size_t from, std::size_t to) {
        const Corner& start = samples[from];
        const Corner& end = samples[to];
        std::pair<double, std::size_t> worst{0.0, 0};
        for (std::size_t index = from + 1; index < to && start.t < end.t; ++index) {
            const double gone = (samples[index].t - start.t) / (end.t - start.t);
            const glm::dvec4 line = glm::mix(start.value, end.value, gone);
            worst = std::max(worst, {excess(line, samples[index].value), index});
        }
        return worst;
    };
    // Douglas and Peucker's method, the worst sample first.
    std::set<std::size_t> kept{0, samples.size() - 1};
    while (kept.size() < most) {
        std::pair<double, std::size_t> worst{1.0, 0};
        for (auto from = kept.begin(), to = std::next(from); to != kept.end(); ++from, ++to) {
            worst = std::max(worst, worst_between(*from, *to));
        }
        if (!kept.insert(worst.second).second) {
            break;
        }
    }
    // That method keeps samples that later ones make needless.
    for (auto corner = std::next(kept.begin()); std::next(corner) != kept.end();) {
        const bool is_needed = worst_between(*std::prev(corner), *std::next(corner)).first > 1.0;
        corner = is_needed ? std::next(corner) : kept.erase(corner);
    }
    Polyline corners;
    for (const std::size_t index : kept) {
        corners.push_back(samples[index]);
    }
    constexpr double kLevel = 1e-3;
    if (excess(corners.back().value, corners[corners.size() - 2].value) < kLevel) {
        corners.pop_back();
    }
    if (corners.size() > 1 && excess(corners[0].value, corners[1].value) < kLevel) {
        corners.erase(corners.begin());
    }
    return corners;
}

}  // namespace bulti::io::importer
