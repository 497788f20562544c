// The registers that lighting takes in a shader. Geometry keeps clear of them, and passes them on.
#pragma once

#include <cstdint>

namespace bulti::renderer {

constexpr std::uint32_t kLightsSlot = 0;
constexpr std::uint32_t kLightListsSlot = 1;
constexpr std::uint32_t kShadowDepthsSlot = 2;
constexpr std::uint32_t kShadowMapsSlot = 3;
constexpr std::uint32_t kEnvironmentSlot = 4;
constexpr std::uint32_t kProbesSlot = 5;
constexpr std::uint32_t kListedLightsSlot = 15;
constexpr std::uint32_t kEnvironmentSampler = 2;
constexpr std::uint32_t kShadowSampler = 3;

}  // namespace bulti::renderer
