// HLSL in, bytecode out. ShaderProvider is the seam: a compiler or stored bytecode stands behind
// it.
#pragma once

#include "core/result.h"
#include "gpu/resources.h"

#include <bulti/types.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace bulti::gpu {

using Api = GraphicsApi;  ///< See apis.h.

enum class Stage : std::uint8_t { Vertex, Hull, Domain, Geometry, Pixel, Compute };

struct SourceFile {
    std::string_view path;
    std::string_view text;
};

struct ShaderRequest {
    std::span<const SourceFile> files;  ///< All that can be included, by exact path.
    std::string_view path;              ///< The one of `files` to compile.
    std::string_view entry;
    Stage stage = Stage::Compute;
    std::string_view defines;    ///< HLSL put before the file, such as "#define WIDE 1\n".
    std::string_view generated;  ///< The text of `#include "generated.hlsli"`.
};

enum class BindingKind : std::uint8_t {
    Constants,     ///< register(bN)
    ReadBuffer,    ///< register(tN)
    ReadTexture,   ///< register(tN)
    WriteBuffer,   ///< register(uN)
    WriteTexture,  ///< register(uN)
    SamplerState,  ///< register(sN)
};

struct ShaderBinding {
    BindingKind kind = BindingKind::Constants;
    std::uint32_t slot = 0;                     ///< N in its register.
    std::uint32_t stride = 0;                   ///< Bytes in an element of a structured buffer.
    TextureKind dimension = TextureKind::Flat;  ///< Of a texture.
    bool loads = false;  ///< The shader also reads this WriteTexture, so its format must be R32.

    bool operator==(const ShaderBinding&) const = default;
};

struct Shader {
    Stage stage = Stage::Compute;
    std::vector<std::byte> bytecode;      ///< SPIR-V whose entry is "main", or DXBC.
    std::vector<ShaderBinding> bindings;  ///< Those that the entry point uses.
    bool needs_scalar_layout = false;     ///< A structured buffer needs Vulkan's scalarBlockLayout.
};

using ShaderPointer = std::shared_ptr<const Shader>;

class ShaderProvider {
public:
    virtual ~ShaderProvider() = default;

    [[nodiscard]] virtual Result<ShaderPointer> get(const ShaderRequest& request) = 0;
    /// Whether get() is worth trying. Stored bytecode lacks some variants; a compiler lacks none.
    [[nodiscard]] virtual bool offers(const ShaderRequest& /*request*/) const { return true; }
};

}  // namespace bulti::gpu
