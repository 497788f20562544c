// bulti bench: times frames of 1/60 s, waiting for each.
#include "cli/console.h"
#include "commands/commands.h"
#include "effects/plan/effect_plan.h"
#include "io/assets/image_file.h"
#include "io/scene_file.h"
#include "output/guard.h"
#include "renderer/stepping.h"
#include "session/measurement.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace bulti::tool {
namespace {

struct BenchJob {
    SceneChoice scene;
    DeviceChoice device;
    renderer::RenderOptions drawing;
    std::optional<double> warmup;  ///< Simulated seconds.
    std::uint32_t count = 60;
    std::uint32_t instances = 1;
    std::string picture;
    bool no_draw = false;
    bool json = false;
};

/// An emitter with a steady rate is full once its first particles die.
double default_warmup(const SceneDesc& scene) {
    constexpr double kShortest = 2.0;
    constexpr double kLongest = 60.0;
    double seconds = kShortest;
    for (const EffectDesc* effect : effects_of(scene)) {
        const EffectPlan plan = plan_effect(*effect).value_or(EffectPlan{});
        for (const EmitterPlan& emitter : plan.emitters) {
            if (emitter.rate.value > 0.0 || emitter.rate.expression) {
                seconds = std::max(seconds, emitter.lifetime.high);
            }
        }
    }
    return std::min(seconds, kLongest);
}

Result<void> measure(Playback& playback, const BenchJob& job, Measurement& result) {
    BULTI_TRY_ASSIGN(result, measure_frames(playback, {result.warmup, job.count, !job.no_draw}));
    if (job.picture.empty()) {
        return {};
    }
    BULTI_TRY_ASSIGN(const Image image, renderer::read_picture(playback.context(), result.picture));
    return io::write_image(io::path_from_utf8(job.picture), image, io::ImageFormat::Png);
}

std::string as_json(const Measurement& result) {
    using Json = nlohmann::ordered_json;
    Json passes = Json::object();
    for (const PassTimes& pass : result.passes) {
        passes[std::string(pass.name)] = median(pass.milliseconds);
    }
    const Json report{
        {"frame_ms", median(result.frame_milliseconds)},
        {"frame_ms_min", std::ranges::min(result.frame_milliseconds)},
        {"frame_ms_max", std::ranges::max(result.frame_milliseconds)},
        {"record_ms", median(result.record_milliseconds)},
        {"frames", result.frame_milliseconds.size()},
        {"warmup_seconds", result.warmup},
        {"live_particles", result.statistics.live_particles},
        {"dropped_particles", result.statistics.dropped_particles},
        {"gpu_memory", {{"buffers", result.memory.buffers}, {"textures", result.memory.textures}}},
        {"draws", result.counts.draws},
        {"dispatches", result.counts.dispatches},
        {"barriers", result.counts.barriers},
        {"pipelines", result.pipelines},
        {"gpu_ms", passes},
        {"device", result.device.name},
        {"software", result.device.type == gpu::DeviceType::Software},
    };
    return report.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

std::string as_table(const Measurement& result) {
    std::string text;
    const auto add = [&text](std::string_view name, std::string_view value) {
        text += fmt::format("{:<28}{}\n", name, value);
    };
    const auto mebibytes = [](std::uint64_t bytes) {
        return static_cast<double>(bytes) / io::kMebibyte;
    };
    const std::vector<double>& frames = result.frame_milliseconds;
    const bool software = result.device.type == gpu::DeviceType::Software;
    add("Device", result.device.name + (software ? " [software]" : ""));
    add("Frame", fmt::format("{:.3f} ms (median of {}, from {:.3f} to {:.3f})", median(frames),
                             frames.size(), std::ranges::min(frames), std::ranges::max(frames)));
    add("Recording", fmt::format("{:.3f} ms of CPU time", median(result.record_milliseconds)));
    add("Particles", fmt::format("{} live, {} dropped", result.statistics.live_particles,
                                 result.statistics.dropped_particles));
    add("GPU memory",
        fmt::format("{:.1f} MiB of buffers, {:.1f} MiB of textures",
                    mebibytes(result.memory.buffers), mebibytes(result.memory.textures)));
    add("Commands", fmt::format("{} draws, {} dispatches, {} barriers", result.counts.draws,
                                result.counts.dispatches, result.counts.barriers));
    if (!result.passes.empty()) {
        text += "\nGPU time by pass (median)\n";
    }
    for (const PassTimes& pass : result.passes) {
        add(fmt::format("{:{}}{}", "", 2 * (pass.depth + 1), pass.name),
            fmt::format("{:9.3f} ms", median(pass.milliseconds)));
    }
    return text;
}

void check_picture(const BenchJob& job) {
    if (!job.picture.empty() && job.no_draw) {
        throw UsageError("--picture excludes --no-draw: give one or the other");
    }
    if (!job.picture.empty() &&
        io::lower_case_extension(io::path_from_utf8(job.picture)) != ".png") {
        refuse("--picture", "a .png file", job.picture);
    }
}

Result<void> run(const BenchJob& job) {
    BULTI_TRY_ASSIGN(const SceneDesc scene, load_scene(job.scene));
    const PlaybackOptions options{
        .device = job.device, .drawing = job.drawing, .timings = true, .instances = job.instances};
    if (!job.picture.empty()) {
        BULTI_TRY(check_output(io::path_from_utf8(job.picture), scene.source_files));
    }
    Measurement result{.warmup = job.warmup.value_or(default_warmup(scene))};
    BULTI_TRY(Playback::run(scene, options,
                            [&](Playback& playback) { return measure(playback, job, result); }));
    return write_output(job.json ? as_json(result) : as_table(result));
}

}  // namespace

Command bench_command() {
    const auto job = std::make_shared<BenchJob>();
    constexpr std::uint32_t kMaxFrames = 1'000'000;
    Command command{.name = "bench",
                    .summary = "Time frames of 1/60 s, waiting for each",
                    .examples = {"bulti bench fire.toml",
                                 "bulti bench fire.toml --json --count 200 --particles quads"},
                    .check = [job] { check_picture(*job); },
                    .run = [job] { return run(*job); }};
    add_number(
        command,
        {"--warmup", "SECONDS", "Simulated first (default: 2, or until steady emitters are full)"},
        job->warmup, 0.0, io::kMaxTime);
    add_number(command,
               {"--count", "FRAMES", fmt::format("Frames to time (default: {})", job->count)},
               job->count, 1U, kMaxFrames);
    add_number(command, {"--instances", "N", "Play the effect N times at once, a metre apart"},
               job->instances, 1U, gpu::kMaxGroupsPerAxis);
    add_text(command,
             {.name = "--picture",
              .value = "FILE",
              .help = "Save the last frame as a .png file",
              .extensions = {"png"}},
             job->picture);
    add_flag(command, "--no-draw", "Simulate only", job->no_draw);
    add_flag(command, "--json", "Print JSON in place of a table", job->json);
    add_drawing(command, job->scene, job->drawing);
    add_playback(command, job->scene, job->device);
    return command;
}

}  // namespace bulti::tool
