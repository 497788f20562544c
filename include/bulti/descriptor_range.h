// Descriptors that a Direct3D 12 host lends to Bulti. <bulti/d3d12.h> includes this.
#pragma once

#include <cstdint>

// NOLINTNEXTLINE(readability-identifier-naming, cppcoreguidelines-virtual-class-destructor)
struct ID3D12DescriptorHeap;

namespace bulti::fx {

/// Part of a shader-visible heap of yours, which only Bulti may write while it is attached.
struct DescriptorRange {
    ID3D12DescriptorHeap* heap = nullptr;  ///< If null, Bulti makes a heap of its own.
    std::uint32_t first = 0;
    std::uint32_t count = 0;
};

}  // namespace bulti::fx
