// Writes the descriptor of one view.
#pragma once

#include "gpu/d3d12/native_device.h"
#include "gpu/tracking/backend.h"

namespace bulti::gpu::d3d12 {

/// An SRV or a UAV, as the binding declares it.
void write_view(const NativeDevice& device, const ShaderBinding& binding,
                const BoundResource& resource, D3D12_CPU_DESCRIPTOR_HANDLE destination);

void write_color_view(const NativeDevice& device, const TextureRange& range,
                      D3D12_CPU_DESCRIPTOR_HANDLE destination);
void write_depth_view(const NativeDevice& device, const TextureRange& range, bool read_only,
                      D3D12_CPU_DESCRIPTOR_HANDLE destination);

}  // namespace bulti::gpu::d3d12
