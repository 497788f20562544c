#include "doctor/check.h"

#include "doctor/checks.h"

#include <fmt/format.h>

#include <array>

namespace bulti::doctor {

Finding judged(const Deviation& deviation, std::string compared, std::string_view worst) {
    if (deviation.error <= deviation.bound) {
        return {Status::Pass, deviation, std::move(compared)};
    }
    return {Status::Fail, deviation, fmt::format("{}; {}", compared, worst)};
}

std::span<const Check> all_checks() {
    static constexpr std::array kChecks{
        Check{"simulation.flight", check_flight},
        Check{"simulation.forces", check_forces},
        Check{"simulation.events", check_events},
        Check{"simulation.large", check_large_emitter},
        Check{"expressions", check_expressions},
        Check{"sorting", check_sort},
        Check{"drawing.quads", check_quads},
        Check{"drawing.geometry", check_geometry_shader},
        Check{"drawing.splatting", check_splatting},
        Check{"drawing.tiles-small", check_small_tiles},
        Check{"drawing.tiles-large", check_large_tiles},
        Check{"lighting.clustered", check_light_lists},
        Check{"lighting.basic", check_basic_light_lists},
        Check{"lighting.volumes", check_light_volumes},
        Check{"repeatability", check_repeatability},
    };
    return kChecks;
}

Finding examine(const Check& check, const Patient& patient) {
    Result<Finding> finding = check.run(patient);
    return finding ? std::move(*finding) : Finding{.detail = finding.error().front().message};
}

}  // namespace bulti::doctor
