// What an emitter's particles store beyond a position, a velocity, an age and an id.
#pragma once

#include "effects/compile/program.h"
#include "effects/desc/effect_desc.h"

#include <array>
#include <numeric>

namespace bulti {

struct EmitterPlan;

/// For each hlsl::kAttribute, how many rows of 16 bytes each particle has.
using AttributeRows = std::array<std::uint32_t, hlsl::kAttributeCount>;

/// `plan` needs only its events and `is_child`.
[[nodiscard]] AttributeRows attribute_rows(const EffectDesc& effect, const EmitterDesc& emitter,
                                           const EmitterPlan& plan);

[[nodiscard]] inline std::uint32_t rows_before(const AttributeRows& rows, std::uint32_t attribute) {
    return std::accumulate(rows.begin(), rows.begin() + attribute, 0U);
}

}  // namespace bulti
