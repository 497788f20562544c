// bulti render: one picture, or a run of frames.
#include "commands.h"
#include "frame_pattern.h"
#include "gpu/readback.h"
#include "io/image_file.h"
#include "io/scene_file.h"
#include "playback.h"
#include "progress.h"

namespace bulti::tool {
namespace {

struct FrameRange {
    FramePattern pattern;
    std::uint32_t first = 0;
    std::uint32_t last = 0;
    double fps = 60.0;
};

struct RenderJob {
    SceneChoice scene;
    DeviceChoice device;
    renderer::RenderOptions drawing;
    io::ImageFormat format = io::ImageFormat::Png;
    std::string output;
    Moment moment;
    std::string frames_text;
    std::optional<FrameRange> frames;  ///< Takes the place of `output` and `moment`.
};

io::ImageFormat output_format(const std::string& output) {
    const io::Path path = io::path_from_utf8(output);
    const std::string extension = io::lower_case_extension(path);
    if (extension == ".exr") {
        return io::ImageFormat::Exr;
    }
    if (extension != ".png" && !(extension.empty() && io::is_stream(path))) {
        refuse("--output", "a .png or .exr file", output);
    }
    return io::ImageFormat::Png;
}

FrameRange frame_range(const std::string& text, const RenderJob& job) {
    if (job.moment.time) {
        throw UsageError("--frames excludes --time: give one or the other");
    }
    const std::optional<glm::uvec2> ends = parse_pair(text, ':', 0, UINT32_MAX);
    if (!ends || ends->x > ends->y) {
        refuse("--frames", "a first and a last frame, like 0:59", text);
    }
    const std::optional<FramePattern> pattern = FramePattern::parse(job.output);
    if (!pattern) {
        refuse("with --frames, --output",
               "a pattern with one %d or %0Nd (and %% for a percent sign), like f%04d.png",
               job.output);
    }
    FrameRange range{.pattern = *pattern, .first = ends->x, .last = ends->y};
    range.fps = job.moment.fps.value_or(range.fps);
    if (range.last / range.fps > io::kMaxTime) {
        refuse("--frames", fmt::format("within the first {} seconds", io::kMaxTime), text);
    }
    return range;
}

Result<void> write_picture(Playback& playback, effects::Flicks time, const std::string& file,
                           io::ImageFormat format) {
    gpu::Texture picture;
    BULTI_TRY(playback.frame(time, [&](gpu::CommandList& commands) -> Result<void> {
        BULTI_TRY_ASSIGN(picture, playback.draw(commands));
        return {};
    }));
    BULTI_TRY_ASSIGN(const Image image, gpu::read_texture(playback.context(), {picture}));
    BULTI_TRY(playback.finish());
    return io::write_image(io::path_from_utf8(file), image, format);
}

Result<void> write_frames(Playback& playback, const FrameRange& frames, io::ImageFormat format) {
    BULTI_TRY(playback.seek(frame_time(frames.first, frames.fps)));
    Progress progress("Rendering");
    const std::uint64_t count = std::uint64_t{frames.last} - frames.first + 1;
    for (std::uint64_t done = 0; done < count; ++done) {
        const auto frame = static_cast<std::uint32_t>(frames.first + done);
        BULTI_TRY(write_picture(playback, frame_time(frame, frames.fps), frames.pattern.name(frame),
                                format));
        progress.update(static_cast<double>(done + 1) / static_cast<double>(count));
    }
    return {};
}

Result<void> check_outputs(const RenderJob& job) {
    if (!job.frames) {
        return io::check_writable(io::path_from_utf8(job.output));
    }
    for (const std::uint32_t frame : {job.frames->first, job.frames->last}) {
        BULTI_TRY(io::check_writable(io::path_from_utf8(job.frames->pattern.name(frame))));
    }
    return {};
}

Result<void> run(const RenderJob& job) {
    BULTI_TRY_ASSIGN(const SceneDesc scene, load_scene(job.scene));
    BULTI_TRY(check_outputs(job));
    renderer::RenderOptions drawing = job.drawing;
    drawing.output =
        job.format == io::ImageFormat::Exr ? renderer::Output::Linear : renderer::Output::Display;
    return Playback::run(scene, {job.device, drawing}, [&](Playback& playback) -> Result<void> {
        if (job.frames) {
            return write_frames(playback, *job.frames, job.format);
        }
        const effects::Flicks time = time_of(job.moment, scene);
        BULTI_TRY(playback.seek(time, job.moment.fps));
        return write_picture(playback, time, job.output, job.format);
    });
}

}  // namespace

Command render_command() {
    const auto job = std::make_shared<RenderJob>();
    Command command{
        .name = "render",
        .summary = "Draw a picture of a scene, or a run of frames",
        .examples = {"bulti render fire.toml -o fire.png --time 2.5",
                     "bulti render fire.toml -o 'f%04d.png' --frames 0:59 --fps 30",
                     "bulti render fire.toml -o normals.exr --target normal --size 640x360"},
        .check =
            [job] {
                job->format = output_format(job->output);
                if (!job->frames_text.empty()) {
                    job->frames = frame_range(job->frames_text, *job);
                }
            },
        .run = [job] { return run(*job); }};
    add_output(command, "A .png or .exr file; with --frames, a pattern", {"png", "exr"},
               job->output);
    add_moment(command, job->moment, "Frames a second (default with --frames: 60)");
    add_text(command, {"--frames", "A:B", "Frames A to B inclusive; k shows time k/N"},
             job->frames_text);
    add_drawing(command, job->scene, job->drawing);
    add_playback(command, job->scene, job->device);
    return command;
}

}  // namespace bulti::tool
