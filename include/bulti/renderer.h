// Plays and draws a <bulti/scene.h> on a device of Bulti's own. It needs no display.
#pragma once

#include <bulti/scene.h>
#include <bulti/types.h>

namespace bulti {

/// Which buffer a frame shows.
enum class Target : std::uint8_t {
    Final,
    Position,
    Normal,
    Albedo,
    DiffuseLight,
    SpecularLight,
    Depth,
    Overdraw,    ///< How many surfaces and particles cover each pixel.
    LightCount,  ///< How many lights each pixel is shaded for.
};

enum class LightingMethod : std::uint8_t {
    Auto,
    Clustered,  ///< Each pixel shades the lights in lists that the GPU builds.
    Volumes,    ///< Each light shades the pixels inside its own volume.
    Reference,  ///< Every light at every pixel, with no culling.
};

/// Which pipeline stages Bulti's own drawing may use. The picture is the same.
enum class Stages : std::uint8_t {
    Auto,   ///< Those that are faster on this type of device.
    All,    ///< Geometry, tessellation and compute shaders, wherever the device has them.
    Basic,  ///< Vertex and pixel shaders.
};

enum class Output : std::uint8_t {
    Display,  ///< 8-bit sRGB with straight alpha, tone mapped: what a PNG holds.
    Linear,   ///< Linear light with premultiplied alpha, or a buffer's raw values: for an EXR.
};

struct PictureOptions {
    Target target = Target::Final;
    LightingMethod lighting = LightingMethod::Auto;
    Stages stages = Stages::Auto;
    Output output = Output::Display;
};

struct RendererOptions {
    std::optional<GraphicsApi> api;       ///< The one that this build prefers, if absent.
    std::optional<std::uint32_t> device;  ///< As `bulti info` numbers them; the best if absent.
    /// If set, the API's validation runs and reports here.
    std::function<void(std::string_view message)> on_validation_message;
};

/// It holds the particles and the buffers of one scene, so give it the same scene in every call.
/// For another scene, even one read from the same file, open another renderer.
class SceneRenderer {
public:
    [[nodiscard]] static Result<SceneRenderer> open(const RendererOptions& options = {});
    SceneRenderer(SceneRenderer&& other) noexcept;
    SceneRenderer& operator=(SceneRenderer&& other) noexcept;
    ~SceneRenderer();

    /// Moves on to `time`, in seconds from 0: runs scripts, compute shaders and particles.
    /// For an earlier time than the last, particles and buffers start again from 0.
    [[nodiscard]] Result<void> advance(Scene& scene, double time);

    /// Draws the scene as it stands, and waits for the picture.
    [[nodiscard]] Result<Image> render(const Scene& scene, const PictureOptions& options = {});

    /// What the buffer holds now. It waits.
    [[nodiscard]] Result<std::vector<std::byte>> read(
        const std::shared_ptr<const ShaderBuffer>& buffer);

    /// What budgets have dropped so far, in words.
    [[nodiscard]] std::vector<std::string> warnings();

private:
    struct State;
    explicit SceneRenderer(std::unique_ptr<State> state);

    std::unique_ptr<State> state_;
};

}  // namespace bulti
