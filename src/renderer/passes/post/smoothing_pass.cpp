#include "renderer/passes/post/smoothing_pass.h"

#include "renderer/passes/post/filter.h"
#include "renderer/passes/post/output_pass.h"

#include <cmath>
#include <numbers>
#include <numeric>

namespace bulti::renderer {

Sample Sample::spread(std::uint32_t index, std::uint32_t count) {
    // A lattice with one point in each row and each column, and a stride near the golden ratio.
    auto stride = static_cast<std::uint32_t>(std::lround(count / std::numbers::phi));
    while (std::gcd(stride, count) != 1) {
        ++stride;
    }
    // Four points have no good lattice, but a rotated grid.
    constexpr std::array<std::uint32_t, 4> kRotatedGrid{1, 3, 0, 2};
    const std::uint64_t row = count == kRotatedGrid.size() ? kRotatedGrid.at(index % count)
                                                           : std::uint64_t{index} * stride % count;
    return {index, count, (glm::vec2(index, row) + 0.5F) / static_cast<float>(count) - 0.5F};
}

Result<void> SmoothingPass::add_sample(const Frame& frame, gpu::Texture color,
                                       const Sample& sample) {
    if (sample.count <= 1) {
        return {};
    }
    BULTI_TRY_ASSIGN(const gpu::Texture sum, sum_.target(frame.device(), "sum of samples",
                                                         frame.color_format(), frame.size));
    BULTI_TRY(run_filter(frame,
                         {.entry = "weigh",
                          .source = color,
                          .target = {{sum}, sample.index == 0 ? gpu::Load::Clear : gpu::Load::Keep},
                          .weight = 1.0F / static_cast<float>(sample.count),
                          .blend = gpu::Blend::Additive}));
    return sample.is_last() ? run_filter(frame, {"weigh", sum, {{color}, gpu::Load::Discard}})
                            : Result<void>();
}

Result<gpu::Texture> SmoothingPass::smooth_edges(const Frame& frame, gpu::Texture color) {
    BULTI_TRY_ASSIGN(const gpu::Texture smooth,
                     smooth_.fillable(frame, "anti-aliased", kHalfColorFormat, frame.size));
    BULTI_TRY(run_filter(
        frame,
        {"smooth_edges", color, {{smooth}, gpu::Load::Discard}, exposure_factor(frame.settings)}));
    return smooth;
}

}  // namespace bulti::renderer
