// bulti render: one picture, a run of frames, or a video.
#include "commands/commands.h"
#include "io/scene_file.h"
#include "output/guard.h"
#include "output/recipe.h"
#include "output/sequence.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace bulti::tool {
namespace {

constexpr double kDefaultFps = 60.0;
constexpr double kDefaultVideoSeconds = 5.0;
constexpr std::uint32_t kDefaultBlurSamples = 16;
constexpr std::uint32_t kLastFrame = std::numeric_limits<std::uint32_t>::max();

struct RenderJob {
    SceneChoice scene;
    DeviceChoice device;
    renderer::RenderOptions drawing;
    std::string output;
    Moment moment;
    std::optional<glm::uvec2> frames;
    std::optional<double> duration;
    std::string kept_frames;
    bool skip_existing = false;
    double motion_blur = 0.0;  ///< A share of a frame.

    // check_render() works these out.
    io::ImageFormat format = io::ImageFormat::Png;
    double shutter = 0.0;  ///< Seconds.
    std::optional<Sequence> sequence;
};

io::ImageFormat picture_format(const io::Path& path) {
    const std::string extension = io::lower_case_extension(path);
    if (extension == ".exr") {
        return io::ImageFormat::Exr;
    }
    if (extension != ".png" && !(extension.empty() && io::is_stream(path))) {
        refuse("--output", "a .png or .exr picture, or an .mp4, .webm, .mov or .gif video",
               io::utf8_from_path(path));
    }
    return io::ImageFormat::Png;
}

FramePattern picture_pattern(std::string_view option, const std::string& text) {
    const std::optional<FramePattern> pattern = FramePattern::parse(text);
    if (!pattern) {
        refuse(option, "a pattern with one %d or %0Nd (and %% for a percent sign), like f%04d.png",
               text);
    }
    return *pattern;
}

void choose_frames(const RenderJob& job, Sequence& sequence) {
    if (job.frames && (job.moment.time || job.duration)) {
        throw UsageError("--frames excludes --time and --duration: give one or the other");
    }
    glm::dvec2 ends = job.frames.value_or(glm::uvec2(0));
    if (!job.frames) {
        const double count = std::round(job.duration.value_or(kDefaultVideoSeconds) * sequence.fps);
        ends.x = std::round(job.moment.time.value_or(0.0) * sequence.fps);
        ends.y = ends.x + std::max(count, 1.0) - 1.0;
    }
    if (ends.y / sequence.fps > io::kMaxTime || ends.y > kLastFrame) {
        throw UsageError(fmt::format("the frames must be within the first {} seconds and {} frames",
                                     io::kMaxTime, kLastFrame));
    }
    sequence.first = static_cast<std::uint32_t>(ends.x);
    sequence.last = static_cast<std::uint32_t>(ends.y);
}

Sequence video_sequence(const RenderJob& job, const VideoFormat& format) {
    Sequence sequence{.fps = job.moment.fps.value_or(format.default_fps),
                      .video_format = &format,
                      .video = io::path_from_utf8(job.output)};
    if (sequence.fps > format.highest_fps) {
        refuse("--fps", fmt::format("at most {} for {}", format.highest_fps, format.extension),
               fmt::format("{}", sequence.fps));
    }
    if (!job.kept_frames.empty()) {
        sequence.pictures = picture_pattern("--keep-frames", job.kept_frames);
        if (io::lower_case_extension(io::path_from_utf8(job.kept_frames)) != ".png") {
            refuse("--keep-frames", "a pattern of .png files", job.kept_frames);
        }
    }
    return sequence;
}

void check_render(RenderJob& job) {
    const io::Path output = io::path_from_utf8(job.output);
    if (const VideoFormat* video = find_video_format(io::lower_case_extension(output))) {
        job.sequence = video_sequence(job, *video);
    } else if (!job.kept_frames.empty()) {
        throw UsageError("--keep-frames is for a video, and --output is not one");
    } else {
        job.format = picture_format(output);
        if (job.frames || job.duration) {
            job.sequence = {.fps = job.moment.fps.value_or(kDefaultFps),
                            .pictures = picture_pattern("for many frames, --output", job.output),
                            .format = job.format};
        }
    }
    if (job.skip_existing && !(job.sequence && job.sequence->pictures)) {
        throw UsageError(
            "--skip-existing needs --frames or --duration, or for a video --keep-frames");
    }
    if (job.motion_blur > 0.0 && job.scene.samples == 1U) {
        throw UsageError("--motion-blur needs more than one of --samples");
    }
    job.shutter =
        job.motion_blur / (job.sequence ? job.sequence->fps : job.moment.fps.value_or(kDefaultFps));
    if (job.sequence) {
        job.sequence->shutter = job.shutter;
        job.sequence->skip_existing = job.skip_existing;
        choose_frames(job, *job.sequence);
    }
}

Result<void> run(const RenderJob& job) {
    BULTI_TRY_ASSIGN(SceneDesc scene, load_scene(job.scene));
    if (job.shutter > 0.0 && !job.scene.samples) {
        scene.render.samples = std::max(scene.render.samples, kDefaultBlurSamples);
    }
    renderer::RenderOptions drawing = job.drawing;
    drawing.output = job.format == io::ImageFormat::Exr ? Output::Linear : Output::Display;
    if (job.sequence) {
        return write_sequence(scene, {job.device, drawing}, *job.sequence);
    }
    const io::Path output = io::path_from_utf8(job.output);
    BULTI_TRY(check_output(output, scene.source_files));
    const Recipe recipe(scene, drawing, job.shutter);
    const effects::Flicks time = time_of(job.moment, scene);
    const PlaybackOptions options{.device = job.device, .drawing = drawing, .still = time};
    return Playback::run(scene, options, [&](Playback& playback) -> Result<void> {
        BULTI_TRY(playback.seek(shutter_opening(time, job.shutter), job.moment.fps));
        BULTI_TRY_ASSIGN(const Image picture, capture(playback, time, job.shutter));
        return io::write_image(output, picture, job.format, recipe.stamp(time));
    });
}

void add_frames(Command& command, std::optional<glm::uvec2>& frames) {
    const auto take = [&frames](const std::string& text) {
        frames = parse_pair(text, ':', 0, kLastFrame);
        if (!frames || frames->x > frames->y) {
            refuse("--frames", "a first and a last frame, like 0:59", text);
        }
    };
    command.options.push_back({.name = "--frames",
                               .value = "A:B",
                               .help = "Frames A to B inclusive; k shows time k/N",
                               .take = take});
}

}  // namespace

Command render_command() {
    const auto job = std::make_shared<RenderJob>();
    Command command{
        .name = "render",
        .summary = "Draw a picture of a scene, a run of frames, or a video",
        .details = "Video needs ffmpeg. Ctrl-C keeps the frames that are finished.",
        .examples = {"bulti render fire.toml -o fire.png --time 2.5",
                     "bulti render fire.toml -o 'f%04d.png' --frames 0:59 --fps 30",
                     "bulti render fire.toml -o fire.mp4 --duration 4 --motion-blur 0.5",
                     "bulti render fire.toml -o normals.exr --target normal --size 640x360"},
        .check = [job] { check_render(*job); },
        .run = [job] { return run(*job); }};
    add_output(command, "A .png or .exr, a pattern of them, or an .mp4, .webm, .mov or .gif",
               {"png", "exr", "mp4", "webm", "mov", "gif"}, job->output);
    add_moment(command, job->moment, "Frames a second (default: 60, and 25 for a GIF)");
    add_frames(command, job->frames);
    add_number(command,
               {"--duration", "SECONDS",
                "Frames for this long, from --time or 0 (default for a video: 5)"},
               job->duration, 0.001, io::kMaxTime);
    add_text(command,
             {.name = "--keep-frames",
              .value = "PATTERN",
              .help = "Write a video's frames as PNG files too",
              .extensions = {"png"}},
             job->kept_frames);
    add_flag(command, "--skip-existing", "Do not draw the frames whose files are there",
             job->skip_existing);
    add_number(
        command,
        {"--motion-blur", "SHARE", "How much of each frame the shutter is open for; film has 0.5"},
        job->motion_blur, 0.0, 1.0);
    add_samples(command, job->scene, "the file's, and 16 or more with blur");
    add_drawing(command, job->scene, job->drawing);
    add_playback(command, job->scene, job->device);
    return command;
}

}  // namespace bulti::tool
