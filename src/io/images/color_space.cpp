#include "io/images/color_space.h"

#include "io/binary.h"
#include "io/images/icc_transform.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

namespace bulti::io {
namespace {

/// Most profiles are some maker's sRGB, and converting by those would only add rounding.
template <typename Sample>
bool changes_colors(const IccTransform& transform, bool is_grey) {
    constexpr int kWhite = std::numeric_limits<Sample>::max();
    constexpr int kTolerance = kWhite / 255;
    constexpr int kGreys = 32;
    std::vector<Sample> probes;
    const auto add = [&probes](int red, int green, int blue) {
        for (const int step : {red, green, blue, kGreys}) {
            probes.push_back(static_cast<Sample>(step * kWhite / kGreys));
        }
    };
    for (int grey = 0; grey <= kGreys; ++grey) {
        add(grey, grey, grey);
    }
    // Well inside the gamut: at its edge, the curve's steep foot would magnify rounding.
    for (int corner = 1; corner < 7 && !is_grey; ++corner) {
        add((corner & 1) != 0 ? 28 : 10, (corner & 2) != 0 ? 28 : 10, (corner & 4) != 0 ? 28 : 10);
    }
    std::vector<Sample> converted = probes;
    transform(converted.data(), converted.size() / 4);
    return !std::ranges::equal(probes, converted, [](int before, int after) {
        return std::abs(before - after) <= kTolerance;
    });
}

template <typename Sample>
void undo_gamma(std::span<Sample> samples, double gamma) {
    constexpr double kWhite = std::numeric_limits<Sample>::max();
    std::vector<Sample> table(std::size_t{std::numeric_limits<Sample>::max()} + 1);
    for (std::size_t code = 0; code < table.size(); ++code) {
        const double light = std::pow(static_cast<double>(code) / kWhite, 1.0 / gamma);
        table[code] =
            static_cast<Sample>(std::lround(srgb_from_linear(static_cast<float>(light)) * kWhite));
    }
    for (std::size_t index = 0; index < samples.size(); ++index) {
        samples[index] = index % 4 == 3 ? samples[index] : table[samples[index]];
    }
}

}  // namespace

template <typename Sample>
bool convert_to_srgb(std::span<Sample> samples, const ImageMetadata& metadata, bool is_grey) {
    constexpr std::size_t kColorSpaceOffset = 16;
    constexpr std::size_t kBatchSamples = std::size_t{1} << 18U;
    const std::string_view space = bytes_at(metadata.profile, kColorSpaceOffset, 4);
    const bool has_grey_profile = is_grey && space == "GRAY";
    const IccTransform transform =
        has_grey_profile || space == "RGB "
            ? make_icc_transform(metadata.profile, has_grey_profile, sizeof(Sample))
            : nullptr;
    if (transform) {
        if (!changes_colors<Sample>(transform, has_grey_profile)) {
            return false;
        }
        for (std::size_t first = 0; first < samples.size(); first += kBatchSamples) {
            transform(&samples[first], std::min(kBatchSamples, samples.size() - first) / 4);
        }
        return true;
    }
    if (metadata.gamma > 0.0) {
        undo_gamma(samples, metadata.gamma);
    }
    return metadata.gamma > 0.0;
}

template bool convert_to_srgb(std::span<std::uint8_t>, const ImageMetadata&, bool);
template bool convert_to_srgb(std::span<std::uint16_t>, const ImageMetadata&, bool);

}  // namespace bulti::io
