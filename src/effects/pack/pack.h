// An effect pack: a compiled effect, those of its objects, and their assets. It plays on every API.
//
//     | "BULTIFX" 0 | format: 4 bytes | API: 4 | payload size: 8 | checksum: 8 | payload |
//     payload: | program revision: 4 | source files | assets | sources' CRC-32: 4 |
//              | compiled effects | specialised bytecode |
//
// Numbers are little-endian, and pack_layout.h gives the rest. The API is that of the specialised
// bytecode, which only large emitters have, and which they can do without.
//
// The checksum is the CRC-32 of the payload without its source files and assets, so that loading
// never reads what it does not use. An asset's deflate stream has a checksum of its own. Format 1
// has nothing fixed after its source files, and its checksum is the FNV-1a of the whole payload.
//
// All up to the compiled effects is fixed, and scene files always open, so any later release can
// compile a pack again. The rest is only read by a release with the same program revision.
#pragma once

#include "effects/compile/compiled_effect.h"
#include "effects/pack/stored_shaders.h"

namespace bulti::effects {

/// Packs of every release start so.
constexpr std::array<char, 8> kPackMagic{'B', 'U', 'L', 'T', 'I', 'F', 'X', '\0'};
constexpr std::uint32_t kPackVersion = 2;

/// Raise this when a released pack's compiled effect could not play as it is: after a change to the
/// meaning of a program's rows, of a material or of an asset, or to pack_layout.h. The packs in
/// tests/fixtures fail their test until you do. Every host must then compile its packs again, so
/// prefer a change that leaves old programs working. A change to the kernels alone only
/// retires stored bytecode.
constexpr std::uint32_t kProgramRevision = 2;

/// An object that plays an effect.
struct Carrier {
    glm::mat4 place{1.0F};   ///< In the space of the pack's own effect.
    std::uint32_t seed = 0;  ///< Its number among the objects with that effect.
};

struct CarriedEffect {
    CompiledEffect effect;
    std::vector<Carrier> carriers;  ///< At least one, with rising seeds.
};

/// The assets of its effects point into the pack's bytes.
struct Pack {
    CompiledEffect effect;  ///< The file's own, which may have no emitters.
    std::vector<CarriedEffect> carried;
    std::vector<StoredShader> shaders;
};

/// The first is the scene file, and the others are those that it names.
struct PackedFile {
    std::string path;  ///< UTF-8 with forward slashes, from a folder that holds them all.
    std::string bytes;
};

/// Whether it starts as one does.
[[nodiscard]] bool is_pack(std::span<const std::byte> bytes);

/// `compiler` makes the specialised bytecode, for `api`. If it is null, the pack has none.
[[nodiscard]] Result<std::vector<std::byte>> write_pack(CompiledEffect effect, gpu::Api api,
                                                        gpu::ShaderProvider* compiler,
                                                        std::span<const PackedFile> sources = {},
                                                        std::vector<CarriedEffect> carried = {});

/// Writes the header's size and checksum for what follows it. Less than a header stays as it is.
void seal_pack(std::span<std::byte> bytes);

/// It leaves out bytecode that is for another API than `api`. `baker` paints built-in textures.
/// Damage to an asset shows when its bytes are made.
[[nodiscard]] Result<Pack> read_pack(std::span<const std::byte> bytes, gpu::Api api,
                                     AssetBaker& baker);

/// Of a pack of any format and revision. There is at least one.
[[nodiscard]] Result<std::vector<PackedFile>> read_pack_sources(std::span<const std::byte> bytes);

}  // namespace bulti::effects
