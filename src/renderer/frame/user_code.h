// A user's HLSL with its inputs: declaring them, binding them, and telling of faults in their
// terms.
#pragma once

#include "gpu/command_list.h"
#include "gpu/device.h"

#include <bulti/material.h>

namespace bulti::renderer {

class GpuAssets;

constexpr std::string_view kUserFile = "user.hlsl";
constexpr std::uint32_t kUserRegisters = 8;  ///< Of each kind.

struct UserCode {
    const ShaderSource* source = nullptr;
    std::string declarations;  ///< Of its parameters and textures.
    std::uint64_t hash = 0;    ///< Of the source and the declarations.

    /// Puts the inputs in `bindings`, and leaves them readable. It must be outside any render pass.
    [[nodiscard]] static Result<UserCode> bind(gpu::CommandList& commands, GpuAssets& assets,
                                               const ShaderSource& source,
                                               const ShaderInputs& inputs, gpu::Bindings& bindings);

    /// Places each diagnostic in the user's file.
    [[nodiscard]] Error blame(Error error) const;

    /// The device layer takes a wrong binding for a bug of ours, so a user's is caught here first.
    [[nodiscard]] Result<void> check(const gpu::Device& device,
                                     std::span<const gpu::ShaderBinding> used,
                                     const gpu::Bindings& given) const;
};

}  // namespace bulti::renderer
