// Colours, fonts and sizes.
#pragma once

#include <imgui.h>

namespace bulti::viewer {

constexpr ImU32 kBackdrop = IM_COL32(14, 15, 18, 255);
constexpr ImU32 kPanel = IM_COL32(28, 30, 35, 255);
constexpr ImU32 kRaised = IM_COL32(38, 41, 48, 255);
constexpr ImU32 kHovered = IM_COL32(52, 56, 66, 255);
constexpr ImU32 kWell = IM_COL32(19, 20, 24, 255);
constexpr ImU32 kLine = IM_COL32(48, 52, 61, 255);
constexpr ImU32 kInk = IM_COL32(226, 229, 235, 255);
constexpr ImU32 kMuted = IM_COL32(150, 156, 169, 255);
constexpr ImU32 kFaint = IM_COL32(98, 104, 118, 255);
constexpr ImU32 kAccent = IM_COL32(255, 159, 67, 255);
constexpr ImU32 kDanger = IM_COL32(255, 107, 107, 255);
constexpr ImU32 kAxisColors[] = {IM_COL32(232, 98, 98, 255), IM_COL32(126, 200, 110, 255),
                                 IM_COL32(96, 156, 245, 255)};

[[nodiscard]] constexpr ImU32 with_alpha(ImU32 color, ImU32 alpha) {
    return (color & ~IM_COL32_A_MASK) | (alpha << IM_COL32_A_SHIFT);
}

enum class Font : unsigned char { Regular, Bold, Fixed };

/// Sets the style and loads the fonts, between frames. `scale` enlarges everything, and `density`
/// is the display's pixels to one of the window's coordinates.
void apply_theme(float scale, float density);

[[nodiscard]] ImFont* font(Font which);

/// A length that is given at a scale of 1, at the present scale.
[[nodiscard]] float scaled(float length);

}  // namespace bulti::viewer
