// Someone else's engine, written against a raw API and built for each. On Vulkan its validation
// is on, and any message from that fails the running test.
#pragma once

#include "gpu/resources.h"

#include <bulti/effects.h>

#include <vector>

struct BultiOptions;
struct BultiSystem;

namespace bulti::testing {

using Float4 = std::array<float, 4>;

constexpr std::uint32_t kSide = 64;
constexpr fx::Viewport kWhole{0, 0, kSide, kSide};

struct CanvasDesc {
    std::vector<gpu::Format> colors{gpu::Format::Rgba16Float};
    gpu::Format depth = gpu::Format::Depth32Float;
    std::uint32_t samples = 1;
    bool reversed_depth = false;
};

enum class Pass : std::uint8_t {
    Opaque,  ///< Clears colour to zero and depth to the far plane, and writes both.
    Blend,   ///< Keeps both, and depth is read-only.
};

/// Render targets of kSide by kSide. Between passes, shaders can read the depth buffer.
class Canvas {
public:
    virtual ~Canvas() = default;

    [[nodiscard]] virtual fx::Targets targets() const = 0;
    [[nodiscard]] virtual fx::TextureInfo depth() const = 0;

    virtual void begin(Pass pass) = 0;
    /// The engine's own geometry: something black that faces the camera.
    virtual void draw_wall(const fx::Viewport& area, float depth) = 0;
    virtual void end() = 0;

    /// Finishes the frame. Rows are tightly packed, and samples are resolved.
    [[nodiscard]] virtual std::vector<std::byte> read(std::size_t color) = 0;
};

class Engine {
public:
    virtual ~Engine() = default;

    [[nodiscard]] virtual Result<fx::System> attach(const fx::Options& options) = 0;
    [[nodiscard]] virtual std::int32_t attach_from_c(std::uint32_t version,
                                                     const BultiOptions* options,
                                                     BultiSystem** system) = 0;
    [[nodiscard]] virtual std::unique_ptr<Canvas> make_canvas(const CanvasDesc& desc) = 0;
    /// A 3D texture of one texel, which lasts as long as the engine.
    [[nodiscard]] virtual fx::TextureInfo make_volume(const Float4& value) = 0;

    /// The open command buffer; one is begun if there is none.
    [[nodiscard]] virtual fx::Commands commands() = 0;
    /// Submits it and waits.
    virtual void finish() = 0;
    /// Copies from a buffer of Bulti's, with no barrier of the engine's own, and finishes.
    [[nodiscard]] virtual std::vector<std::byte> read(std::uint64_t buffer, std::size_t size) = 0;
};

/// The one that all tests share, on the API of this build's test.
[[nodiscard]] Engine& engine();

}  // namespace bulti::testing
