// An effect pack: a compiled effect with its textures and all the bytecode that it can need.
//
//     | "BULTIFX" 0 | version: 4 bytes | API: 4 | payload size: 8 | payload's FNV-1a: 8 | payload |
//
// Numbers are little-endian, and pack_layout.h gives the payload. Bytecode ties a pack to the
// registers and structs of shaders/, so a change to those is a change of version.
#pragma once

#include "effects/compile/compiled_effect.h"
#include "effects/pack/stored_shaders.h"

namespace bulti::effects {

constexpr std::uint32_t kPackVersion = 1;

struct Pack {
    CompiledEffect effect;
    std::vector<StoredShader> shaders;
};

/// `compiler` makes bytecode for `api`.
[[nodiscard]] Result<std::vector<std::byte>> write_pack(CompiledEffect effect, gpu::Api api,
                                                        gpu::ShaderProvider& compiler);

[[nodiscard]] Result<Pack> read_pack(std::span<const std::byte> bytes, gpu::Api api);

}  // namespace bulti::effects
