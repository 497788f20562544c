// Attaches Bulti's effects to your Direct3D 12 device.
#pragma once

#include <bulti/descriptor_range.h>
#include <bulti/effects.h>

// NOLINTBEGIN(readability-identifier-naming, cppcoreguidelines-virtual-class-destructor)
struct ID3D12Device;
// NOLINTEND(readability-identifier-naming, cppcoreguidelines-virtual-class-destructor)

namespace bulti::fx {

/// What to ask for before you create your device and heaps.
struct D3d12Requirements {
    std::uint32_t feature_level = 0;  ///< A D3D_FEATURE_LEVEL.
    /// Ample sizes for the ranges that you lend. A command takes a view for each resource that it
    /// binds, until its frame has completed. A long seek may overflow them, into
    /// heaps of Bulti's own; that is only slower.
    std::uint32_t views = 0;
    std::uint32_t samplers = 0;
};

[[nodiscard]] D3d12Requirements d3d12_requirements();

/// Calls that record set both descriptor heaps, and if you lend both, they leave yours bound.
struct D3d12Host {
    ID3D12Device* device = nullptr;
    DescriptorRange views;  ///< CBV, SRV and UAV.
    DescriptorRange samplers;
};

/// The heaps must outlive the System. Record into direct command lists.
[[nodiscard]] Result<System> attach(const D3d12Host& host, const Options& options = {});

}  // namespace bulti::fx
