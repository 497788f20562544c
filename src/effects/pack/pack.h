// An effect pack: a compiled effect with its textures and all the bytecode that it can need.
//
//     | "BULTIFX" 0 | version: 4 bytes | API: 4 | payload size: 8 | payload's FNV-1a: 8 | payload |
//     payload: | kernel revision: 4 | source files | compiled effect and bytecode |
//
// Numbers are little-endian, and pack_layout.h gives the rest. All up to the end of the source
// files is fixed, and scene files always open, so any later release can compile a pack again.
// The last part is only read by a release with the same kernel revision.
#pragma once

#include "effects/compile/compiled_effect.h"
#include "effects/pack/stored_shaders.h"

namespace bulti::effects {

constexpr std::uint32_t kPackVersion = 1;

/// Raise this when a released pack's compiled part could not play as it is: after a change to the
/// registers or structs in shaders/, to what a shader expects of another, to shaders_for() or to
/// pack_layout.h. The packs in tests/fixtures fail their test until you do. Every host must then
/// compile its packs again, so prefer a change that leaves old bytecode working.
constexpr std::uint32_t kKernelRevision = 1;

struct Pack {
    CompiledEffect effect;
    std::vector<StoredShader> shaders;
};

/// The first is the scene file, and the others are those that it names.
struct PackedFile {
    std::string path;  ///< UTF-8 with forward slashes, from a folder that holds them all.
    std::string bytes;
};

/// Whether it starts as one does.
[[nodiscard]] bool is_pack(std::span<const std::byte> bytes);

/// `compiler` makes bytecode for `api`.
[[nodiscard]] Result<std::vector<std::byte>> write_pack(CompiledEffect effect, gpu::Api api,
                                                        gpu::ShaderProvider& compiler,
                                                        std::vector<PackedFile> sources = {});

[[nodiscard]] Result<Pack> read_pack(std::span<const std::byte> bytes, gpu::Api api);

/// Of a pack for any API and of any kernel revision. There is at least one.
[[nodiscard]] Result<std::vector<PackedFile>> read_pack_sources(std::span<const std::byte> bytes);

}  // namespace bulti::effects
