// Names runs of commands for PIX and RenderDoc. A command list's own BeginEvent is not for direct
// calls, so this goes through WinPixEventRuntime.dll, and does nothing in a program without it.
#pragma once

#include "gpu/d3d12/com.h"

namespace bulti::gpu::d3d12 {

void begin_pix_event(ID3D12GraphicsCommandList* commands, std::string_view name);
void end_pix_event(ID3D12GraphicsCommandList* commands);

}  // namespace bulti::gpu::d3d12
