// Buffers, textures and samplers: what describes them, and the views that bind them.
#pragma once

#include "core/handle.h"

#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <string_view>

namespace bulti::gpu {

using Buffer = Handle<struct BufferTag>;
using Texture = Handle<struct TextureTag>;
using Sampler = Handle<struct SamplerTag>;

enum class Memory : std::uint8_t {
    Device,
    Readback,  ///< A copy's destination, which the CPU reads once that frame has completed.
    Staging,   ///< Behind CommandList::stage_bytes(): the CPU writes it and the GPU reads it.
};

/// A memory budget, and the bytes in the buffers and textures that are charged to it. An object
/// counts until it is really freed, which is when the last frame that used it has completed.
struct Account {
    std::uint64_t limit = std::numeric_limits<std::uint64_t>::max();
    std::uint64_t used = 0;

    [[nodiscard]] std::uint64_t left() const { return used < limit ? limit - used : 0; }
};

/// A device buffer can hold constants, structures, vertices, indices or indirect arguments.
/// It has room for at least one element, and its contents start undefined.
struct BufferDesc {
    std::string_view name;
    std::uint64_t size = 0;
    std::uint32_t stride = 4;  ///< Bytes in an element of the structured buffer that shaders see.
    bool shader_writable = false;
    Memory memory = Memory::Device;
    std::shared_ptr<Account> account;  ///< If set, a buffer that would pass its limit is refused.
};

/// A binding's offset is a multiple of this and of the stride: the strictest rule of any device.
constexpr std::uint64_t kBindingAlignment = 256;

struct BufferView {
    Buffer buffer;
    std::uint64_t offset = 0;
    std::uint64_t size = 0;    ///< 0 reaches to the end.
    std::uint32_t stride = 0;  ///< 0 takes the buffer's own.
};

enum class Format : std::uint8_t {
    None,
    R8,
    Rgba8,
    Rgba8Srgb,
    Bgra8,
    Bgra8Srgb,
    Rgb10A2,
    Rg11B10Float,
    R16Float,
    Rg16Float,
    Rgba16,
    Rgba16Float,
    R32Uint,
    R32Float,
    Rg32Float,
    Rgb32Float,  ///< For vertex attributes only.
    Rgba32Float,
    Rgba32Uint,
    Depth16,
    Depth24Stencil8,
    Depth32Float,
    Depth32FloatStencil8,
};

/// In a copy, which leaves out the stencil.
[[nodiscard]] std::uint32_t bytes_per_texel(Format format);
[[nodiscard]] bool is_depth(Format format);
[[nodiscard]] bool has_stencil(Format format);
[[nodiscard]] std::string_view to_string(Format format);

constexpr std::uint32_t kCubeFaces = 6;

enum class TextureKind : std::uint8_t { Flat, Array, Cube, Volume };

/// Shaders can read any texture, and copies can read and write it. Its contents start undefined.
struct TextureDesc {
    std::string_view name;
    TextureKind kind = TextureKind::Flat;
    Format format = Format::Rgba8;
    std::uint32_t width = 1;
    std::uint32_t height = 1;
    std::uint32_t depth = 1;   ///< Of a volume.
    std::uint32_t layers = 1;  ///< Of an array; a cube has 6.
    std::uint32_t mips = 1;
    std::uint32_t samples = 1;
    bool render_target = false;
    bool shader_writable = false;
    std::shared_ptr<Account> account;  ///< As in BufferDesc.
};

/// Texels along one axis of a mip level, given those of the first level.
constexpr std::uint32_t mip_size(std::uint32_t size, std::uint32_t mip) {
    return (size >> mip) > 1 ? size >> mip : 1;
}

struct TextureView {
    Texture texture;
    std::uint32_t first_mip = 0;
    std::uint32_t mips = 0;  ///< 0 reaches to the last. A target or a writable view has just one.
    std::uint32_t first_layer = 0;
    std::uint32_t layers = 0;  ///< 0 reaches to the last.
};

/// One mip level of one layer.
struct Subresource {
    Texture texture;
    std::uint32_t mip = 0;
    std::uint32_t layer = 0;
};

enum class Filter : std::uint8_t { Nearest, Linear };
enum class Wrap : std::uint8_t { Clamp, Repeat, Mirror };

enum class Compare : std::uint8_t {
    Never,
    Less,
    Equal,
    LessOrEqual,
    Greater,
    NotEqual,
    GreaterOrEqual,
    Always,
};

struct SamplerDesc {
    Filter filter = Filter::Linear;
    Filter mip_filter = Filter::Linear;
    Wrap wrap_u = Wrap::Clamp;
    Wrap wrap_v = Wrap::Clamp;
    Wrap wrap_w = Wrap::Clamp;
    std::uint32_t anisotropy = 1;  ///< Lowered to what the device has.
    /// Makes a SamplerComparisonState: SampleCmp gives 1 where `reference compare texel` holds.
    std::optional<Compare> compare;

    bool operator==(const SamplerDesc&) const = default;
};

}  // namespace bulti::gpu
