// Windows' headers, and what every caller of them needs.
#pragma once

#ifndef NOMINMAX
#define NOMINMAX
#endif
#ifndef WIN32_LEAN_AND_MEAN
#define WIN32_LEAN_AND_MEAN
#endif

#include "core/result.h"

#include <d3d12.h>
#include <wrl/client.h>

// Sources compile in batches, so these would reach other files, where they are ordinary words.
#undef small

namespace bulti::gpu::d3d12 {

using Microsoft::WRL::ComPtr;

/// Turns a failure into an error that reads "cannot ACTION 'NAME': ...". Given a `device`, the
/// error for one that has been removed says why it was.
[[nodiscard]] Result<void> check(HRESULT result, std::string_view action,
                                 std::string_view name = {}, ID3D12Device* device = nullptr);

/// Names the object in debuggers and in the debug layer's messages.
void set_name(ID3D12Object& object, std::string_view name);

[[nodiscard]] std::string to_utf8(std::wstring_view text);

/// The length of a container, as Direct3D's structs hold it.
template <typename Container>
[[nodiscard]] UINT count_of(const Container& container) {
    return static_cast<UINT>(container.size());
}

}  // namespace bulti::gpu::d3d12
