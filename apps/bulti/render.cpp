// bulti render: one picture, or a run of frames.
#include "gpu/readback.h"
#include "playback.h"
#include "progress.h"

namespace bulti::tool {
namespace {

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

Result<void> check_outputs(const RenderCommand& command) {
    if (!command.frames) {
        return io::check_writable(io::path_from_utf8(command.output));
    }
    for (const std::uint32_t frame : {command.frames->first, command.frames->last}) {
        BULTI_TRY(io::check_writable(io::path_from_utf8(command.frames->pattern.name(frame))));
    }
    return {};
}

}  // namespace

Result<void> run(const RenderCommand& command) {
    BULTI_TRY_ASSIGN(const SceneDesc scene, load_scene(command.scene));
    BULTI_TRY(check_outputs(command));
    renderer::RenderOptions drawing = command.drawing;
    drawing.output = command.format == io::ImageFormat::Exr ? renderer::Output::Linear
                                                            : renderer::Output::Display;
    return Playback::run(scene, {command.device, drawing}, [&](Playback& playback) -> Result<void> {
        if (command.frames) {
            return write_frames(playback, *command.frames, command.format);
        }
        const effects::Flicks time = time_of(command.moment, scene);
        BULTI_TRY(playback.seek(time, command.moment.fps));
        return write_picture(playback, time, command.output, command.format);
    });
}

}  // namespace bulti::tool
