// What each command is asked to do. arguments.cpp fills these in, and has refused wrong usage by
// the time that run() is called. Each run() has a file of its own.
#pragma once

#include "frame_pattern.h"
#include "io/image_file.h"
#include "renderer/renderer.h"

#include <optional>
#include <string>
#include <vector>

namespace bulti::tool {

enum class ExitStatus : std::uint8_t { Done = 0, BadInput = 1, WrongUsage = 2, NoDevice = 3 };

struct SceneChoice {
    std::string file;
    std::optional<std::uint32_t> seed;  ///< Replaces the file's.
    std::optional<glm::uvec2> size;     ///< Replaces the file's.
};

struct DeviceChoice {
    gpu::Api api = gpu::Api::Vulkan;
    std::optional<std::uint32_t> index;
    bool validate = false;
};

struct Moment {
    std::optional<double> time;  ///< Seconds; the file's render.time if absent.
    std::optional<double> fps;   ///< Time is fed in one frame at a time if this is set.
};

struct FrameRange {
    FramePattern pattern;
    std::uint32_t first = 0;
    std::uint32_t last = 0;
    double fps = 60.0;
};

struct RenderCommand {
    SceneChoice scene;
    DeviceChoice device;
    renderer::RenderOptions drawing;
    io::ImageFormat format = io::ImageFormat::Png;
    std::string output;
    Moment moment;
    std::optional<FrameRange> frames;  ///< Takes the place of `output` and `moment`.
};

struct DumpCommand {
    SceneChoice scene;
    DeviceChoice device;
    Moment moment;
};

struct CheckCommand {
    std::vector<std::string> files;
};

struct CompileCommand {
    std::string file;
    std::string output;
    gpu::Api api = gpu::Api::Vulkan;
};

struct BenchCommand {
    SceneChoice scene;
    DeviceChoice device;
    renderer::RenderOptions drawing;
    std::optional<double> warmup;  ///< Simulated seconds.
    std::uint32_t count = 60;
    bool no_draw = false;
    bool json = false;
};

struct InfoCommand {
    gpu::Api api = gpu::Api::Vulkan;
};

[[nodiscard]] Result<void> run(const RenderCommand& command);
[[nodiscard]] Result<void> run(const DumpCommand& command);
[[nodiscard]] Result<void> run(const CheckCommand& command);
[[nodiscard]] Result<void> run(const CompileCommand& command);
[[nodiscard]] Result<void> run(const BenchCommand& command);
[[nodiscard]] Result<void> run(const InfoCommand& command);

}  // namespace bulti::tool
