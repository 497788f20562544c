// Noise that is worked out once and then looked up, which is what keeps the painted sheets quick.
#pragma once

#include <cstdint>
#include <vector>

namespace bulti::textures {

/// A square of values from about 0 to 1, which repeats every 1 in x and in y.
class NoiseTile {
public:
    /// Smooth at every scale, like haze.
    [[nodiscard]] static const NoiseTile& clouds();

    /// Round lumps upon lumps with creases between them, like cumulus.
    [[nodiscard]] static const NoiseTile& billows();

    [[nodiscard]] float at(float x, float y) const;

private:
    /// `octave` takes a place in cells, and the number of cells after which it must repeat.
    NoiseTile(float (*octave)(float x, float y, std::uint32_t period), float persistence);

    std::vector<float> values_;
};

/// An eased rise from 0 at `from` to 1 at `to`, which may be the lower.
[[nodiscard]] inline float ease(float from, float to, float value) {
    const float share = (value - from) / (to - from);
    if (share <= 0.0F || share >= 1.0F) {
        return share <= 0.0F ? 0.0F : 1.0F;
    }
    return share * share * (3.0F - 2.0F * share);
}

}  // namespace bulti::textures
