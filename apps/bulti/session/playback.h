// A scene playing on a device of the tool's own: what render, dump, bench and bake share.
#pragma once

#include "cli/shared_options.h"
#include "renderer/stepping.h"
#include "scene/build_scene.h"

#include <atomic>
#include <functional>

namespace bulti::tool {

/// Makes the command line's replacements: all that it can, even if it fails.
[[nodiscard]] Result<void> apply_choice(SceneDesc& scene, const SceneChoice& choice);

/// The file, with the command line's replacements.
[[nodiscard]] Result<SceneDesc> load_scene(const SceneChoice& choice);

[[nodiscard]] effects::Flicks time_of(const Moment& moment, const SceneDesc& scene);

/// The time that frame `frame` shows. Each is rounded by itself, so no error adds up.
[[nodiscard]] effects::Flicks frame_time(std::uint64_t frame, double fps);

/// With `--validate`, each message is printed and counted in `complaints`.
[[nodiscard]] gpu::ContextOptions context_options(const DeviceChoice& device,
                                                  std::atomic<std::uint32_t>& complaints);

/// Fails if validation has given any message.
[[nodiscard]] Result<void> check_complaints(std::uint32_t complaints);

struct PlaybackOptions {
    DeviceChoice device;
    renderer::RenderOptions drawing;
    bool timings = false;
    bool frames_scene = true;     ///< Whether a scene with no camera is first played to frame it.
    std::uint32_t instances = 1;  ///< Of the scene's effect, set out in a square.
    std::optional<effects::Flicks> still;  ///< The time of a lone picture, which framing heeds.
};

class Playback {
public:
    /// Opens a device, starts the scene on it, calls `work`, and closes the device again.
    [[nodiscard]] static Result<void> run(const SceneDesc& scene, const PlaybackOptions& options,
                                          const std::function<Result<void>(Playback&)>& work);

    /// Simulates up to `time`, from 0 if that is in the past, and shows progress if it takes long.
    /// With `fps`, it stops at each frame on the way.
    [[nodiscard]] Result<void> seek(effects::Flicks time, std::optional<double> fps = {});

    /// Submits a frame that simulates up to `time` and then holds what `record` adds. A long span
    /// is split, and the rest of it submitted before.
    [[nodiscard]] Result<void> frame(effects::Flicks time, const renderer::Recording& record = {});

    /// Records the picture of the present moment, as drawing() asks for it.
    [[nodiscard]] Result<gpu::Texture> draw(gpu::CommandList& commands);

    /// Waits for every frame. It fails if validation has had anything to say.
    [[nodiscard]] Result<void> finish();

    [[nodiscard]] effects::Flicks now() const { return now_; }
    [[nodiscard]] gpu::Context& context() { return *context_; }
    [[nodiscard]] effects::EffectSystem& effects() { return renderer_->effects(); }
    /// Of the file's own emitters. It is null before the first frame().
    [[nodiscard]] effects::Instance instance() const {
        return renderer_->instance_of(built_.effect);
    }
    /// Null if the object had no ParticleSystem in the last frame().
    [[nodiscard]] effects::Instance instance_of(Object object) const {
        return renderer_->instance_of(object);
    }
    [[nodiscard]] std::span<const ObjectEffect> object_effects() const {
        return built_.object_effects;
    }
    [[nodiscard]] Scene& scene() { return built_.scene; }
    [[nodiscard]] renderer::RenderOptions& drawing() { return drawing_; }

private:
    explicit Playback(std::atomic<std::uint32_t>& complaints) : complaints_(complaints) {}

    [[nodiscard]] Result<void> open(const SceneDesc& scene, const PlaybackOptions& options);
    void warn_of_drops();

    std::atomic<std::uint32_t>& complaints_;  ///< Messages from validation.
    // Each of these needs those above it.
    std::unique_ptr<gpu::Context> context_;
    std::unique_ptr<gpu::ShaderProvider> shaders_;
    std::unique_ptr<renderer::Renderer> renderer_;
    BuiltScene built_;
    renderer::RenderOptions drawing_;
    effects::Flicks now_ = 0;
};

}  // namespace bulti::tool
