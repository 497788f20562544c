// Between C and C++: values are converted, and no error or exception gets out but as a code.
#pragma once

// The C header declares the calls for the APIs whose headers come before it.
#ifdef BULTI_HAS_VULKAN
#include <bulti/vulkan.h>
#endif
#ifdef BULTI_HAS_D3D12
#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <bulti/d3d12.h>
#include <d3d12.h>
#endif

#include "core/result.h"

#include <bulti/bulti_c.h>
#include <bulti/effects.h>

#include <algorithm>
#include <new>

struct BultiSystem {
    bulti::fx::System system;
    bool on_d3d12 = false;

    [[nodiscard]] bulti::fx::Commands commands(void* handle) const {
        return on_d3d12 ? bulti::fx::Commands(static_cast<ID3D12GraphicsCommandList*>(handle))
                        : bulti::fx::Commands(static_cast<VkCommandBuffer_T*>(handle));
    }
};

namespace bulti::c {

/// Each keeps the message for bulti_last_error().
BultiCode code_of(const Result<void>& result);
BultiCode out_of_memory() noexcept;
BultiCode unexpected_fault() noexcept;

/// Calls `work`, unless one of the pointers that it needs is null.
template <typename Work>
BultiCode call(std::initializer_list<const void*> needed, const Work& work) {
    try {
        if (std::ranges::count(needed, nullptr) > 0) {
            return code_of(fail(Code::BadValue, "a pointer that the call needs is null"));
        }
        return code_of(work());
    } catch (const std::bad_alloc&) {
        return out_of_memory();
    } catch (...) {
        return unexpected_fault();
    }
}

constexpr unsigned kGenerationShift = 32;

template <typename Handle>
[[nodiscard]] Handle handle_of(std::uint64_t number) {
    return {static_cast<std::uint32_t>(number),
            static_cast<std::uint32_t>(number >> kGenerationShift)};
}

template <typename Tag>
[[nodiscard]] std::uint64_t number_of(fx::Id<Tag> handle) {
    return std::uint64_t{handle.generation} << kGenerationShift | handle.index;
}

/// Writes the handle, or 0 if there is none.
template <typename Tag>
Result<void> store(Result<fx::Id<Tag>> handle, std::uint64_t* number) {
    *number = 0;
    BULTI_TRY_ASSIGN(const fx::Id<Tag> value, std::move(handle));
    *number = number_of(value);
    return {};
}

/// Null, or all zeros, is the identity.
[[nodiscard]] Matrix matrix_of(const float* numbers);
[[nodiscard]] fx::View view_of(const BultiView& view);
[[nodiscard]] fx::Collider collider_of(const BultiCollider& collider);

/// A number too large for the enumeration stays too large, and so is refused.
template <typename Enumeration>
[[nodiscard]] Enumeration choice_of(std::uint32_t number) {
    return static_cast<Enumeration>(std::min<std::uint32_t>(number, UINT8_MAX));
}

}  // namespace bulti::c
