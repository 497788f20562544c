// The options that several commands have.
#pragma once

#include "cli/command.h"
#include "gpu/apis.h"
#include "renderer/renderer.h"
#include "session/property_settings.h"

namespace bulti::tool {

struct SceneChoice {
    std::string file;
    std::optional<std::uint32_t> seed;     ///< Replaces the file's.
    std::optional<glm::uvec2> size;        ///< Replaces the file's.
    std::optional<std::uint32_t> samples;  ///< Replaces the file's.
    PropertySettings properties;
};

struct DeviceChoice {
    gpu::Api api = gpu::kDefaultApi;
    std::optional<std::uint32_t> index;
    bool validate = false;
};

struct Moment {
    std::optional<double> time;  ///< Seconds; the file's render.time if absent.
    std::optional<double> fps;   ///< Time is fed in one frame at a time if this is set.
};

/// --api
void add_api(Command& command, gpu::Api& api);

/// --api, --device and --validate
void add_device(Command& command, DeviceChoice& device);

/// FILE, --seed, --set, and those of add_device()
void add_playback(Command& command, SceneChoice& scene, DeviceChoice& device);

/// --time and --fps
void add_moment(Command& command, Moment& moment, std::string fps_help);

/// --samples
void add_samples(Command& command, SceneChoice& scene, std::string_view default_text);

/// --lighting and --particles
void add_methods(Command& command, renderer::RenderOptions& drawing);

/// --size, and the options that choose what is drawn and how
void add_drawing(Command& command, SceneChoice& scene, renderer::RenderOptions& drawing);

}  // namespace bulti::tool
