// How far what a device gave is from what it should have.
#pragma once

#include "core/image.h"
#include "doctor/check.h"

#include <algorithm>

namespace bulti::doctor {

/// Place by place. What only the longer has counts too.
template <typename Item>
[[nodiscard]] std::size_t count_differences(std::span<const Item> first,
                                            std::span<const Item> second) {
    std::size_t count = std::max(first.size(), second.size());
    for (std::size_t index = 0; index < std::min(first.size(), second.size()); ++index) {
        count -= first[index] == second[index] ? 1 : 0;
    }
    return count;
}

/// By the worst pixel that is not `in_doubt`. Its error is a percentage of its brightest channel,
/// or of a dim grey if that is more. It fails if too little of the picture is lit to tell.
[[nodiscard]] Finding judge_picture(const Image& actual, const Image& expected, double bound,
                                    const std::vector<bool>& in_doubt = {});

}  // namespace bulti::doctor
