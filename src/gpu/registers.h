// HLSL's four kinds of register, and one numbering that runs through them all.
#pragma once

#include "gpu/commands.h"

namespace bulti::gpu {

struct RegisterClass {
    char letter = 'b';
    std::uint32_t first = 0;  ///< The number of its slot 0.
    std::uint32_t slots = 0;
};

constexpr RegisterClass kConstantRegisters{'b', 0, kMaxConstantSlots};
constexpr RegisterClass kReadRegisters{'t', kMaxConstantSlots, kMaxReadSlots};
constexpr RegisterClass kWriteRegisters{'u', kReadRegisters.first + kMaxReadSlots, kMaxWriteSlots};
constexpr RegisterClass kSamplerRegisters{'s', kWriteRegisters.first + kMaxWriteSlots,
                                          kMaxSamplerSlots};
constexpr std::uint32_t kMaxBindings = kSamplerRegisters.first + kMaxSamplerSlots;

constexpr RegisterClass register_class(BindingKind kind) {
    switch (kind) {
        case BindingKind::Constants:
            return kConstantRegisters;
        case BindingKind::ReadBuffer:
        case BindingKind::ReadTexture:
            return kReadRegisters;
        case BindingKind::WriteBuffer:
        case BindingKind::WriteTexture:
            return kWriteRegisters;
        case BindingKind::SamplerState:
            break;
    }
    return kSamplerRegisters;
}

constexpr bool is_written(BindingKind kind) {
    return kind == BindingKind::WriteBuffer || kind == BindingKind::WriteTexture;
}

/// Below kMaxBindings, and different for each register. It is the binding number in SPIR-V.
constexpr std::uint32_t binding_number(const ShaderBinding& binding) {
    return register_class(binding.kind).first + binding.slot;
}

/// Such as "t3".
inline std::string register_name(const ShaderBinding& binding) {
    return register_class(binding.kind).letter + std::to_string(binding.slot);
}

}  // namespace bulti::gpu
