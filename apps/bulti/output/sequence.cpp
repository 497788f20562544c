#include "output/sequence.h"

#include "cli/console.h"
#include "cli/progress.h"
#include "output/guard.h"
#include "output/interruption.h"
#include "output/picture_queue.h"
#include "output/recipe.h"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

namespace bulti::tool {
namespace {

class SequenceWriter {
public:
    SequenceWriter(const SceneDesc& scene, const renderer::RenderOptions& drawing,
                   const Sequence& sequence)
        : scene_(scene),
          sequence_(sequence),
          recipe_(scene, drawing, sequence.shutter),
          next_(sequence.first) {}

    /// Finds out all that can be known before a device is opened.
    [[nodiscard]] Result<void> open() {
        if (sequence_.skip_existing) {
            BULTI_TRY(find_existing());
        }
        for (const std::uint32_t frame : {sequence_.first, sequence_.last}) {
            if (sequence_.pictures && !existing_.contains(frame)) {
                BULTI_TRY(check_output(picture_file(frame), scene_.source_files));
            }
        }
        return has_video() ? video_.open(sequence_.video) : Result<void>();
    }

    [[nodiscard]] bool needs_drawing() const { return existing_.size() < count(); }

    /// `playback` may be null unless needs_drawing().
    [[nodiscard]] Result<void> write(Playback* playback) {
        // Frames that are only passed over take no time, so they are left out of the estimate.
        const auto work = static_cast<double>(count() - (has_video() ? 0 : existing_.size()));
        double done = 0.0;
        if (playback != nullptr) {
            BULTI_TRY(playback->seek(shutter_opening(time_of(first_missing()), sequence_.shutter)));
        }
        catch_interruptions();
        // No sooner, or Ctrl-C would leave ffmpeg writing a file that nothing removes.
        if (has_video()) {
            BULTI_TRY(video_.start(*sequence_.video_format, scene_.render.size, sequence_.fps));
        }
        Progress progress("Rendering");
        for (; next_ <= sequence_.last && !interrupted(); ++next_) {
            const auto frame = static_cast<std::uint32_t>(next_);
            if (!existing_.contains(frame)) {
                BULTI_TRY(draw(*playback, frame));
            } else if (has_video()) {
                BULTI_TRY(reuse(frame));
            } else {
                continue;
            }
            done += 1.0;
            progress.update(done / work);
        }
        return pictures_.finish();
    }

    [[nodiscard]] Result<void> finish() {
        if (next_ > sequence_.last) {
            return has_video() ? video_.finish(sequence_.video) : Result<void>();
        }
        std::string report = fmt::format("stopped before frame {}\n", next_);
        if (has_video() && next_ > sequence_.first) {
            // Under a name of its own, so that it neither passes for the whole nor replaces one.
            io::Path partial = sequence_.video;
            partial.replace_extension(".partial") += sequence_.video.extension();
            BULTI_TRY(video_.finish(partial));
            report += fmt::format("  the video so far is {}\n", io::utf8_from_path(partial));
        }
        report += sequence_.pictures
                      ? "  hint: the same command with --skip-existing goes on from there\n"
                      : "  hint: a video can be resumed if it is started with --keep-frames\n";
        write_message(report);
        return {};
    }

private:
    [[nodiscard]] bool has_video() const { return sequence_.video_format != nullptr; }

    [[nodiscard]] std::uint64_t count() const {
        return std::uint64_t{sequence_.last} - sequence_.first + 1;
    }

    [[nodiscard]] effects::Flicks time_of(std::uint32_t frame) const {
        return frame_time(frame, sequence_.fps);
    }

    [[nodiscard]] io::Path picture_file(std::uint32_t frame) const {
        return io::path_from_utf8(sequence_.pictures ? sequence_.pictures->name(frame) : "");
    }

    [[nodiscard]] std::uint32_t first_missing() const {
        std::uint32_t frame = sequence_.first;
        while (existing_.contains(frame)) {
            ++frame;
        }
        return frame;
    }

    /// Pictures are written whole or not at all, so one that is there is finished. A run that is
    /// resumed from a later frame must match the frame before it too.
    [[nodiscard]] Result<void> find_existing() {
        for (std::uint64_t number = std::max(sequence_.first, 1U) - 1; number <= sequence_.last;
             ++number) {
            const auto frame = static_cast<std::uint32_t>(number);
            const io::Path file = picture_file(frame);
            if (std::error_code error; std::filesystem::file_size(file, error) > 0 && !error) {
                BULTI_TRY(recipe_.check(file, time_of(frame)));
                if (frame >= sequence_.first) {
                    existing_.insert(frame);
                }
            }
        }
        return {};
    }

    [[nodiscard]] Result<void> draw(Playback& playback, std::uint32_t frame) {
        BULTI_TRY_ASSIGN(Image picture, capture(playback, time_of(frame), sequence_.shutter));
        if (sequence_.pictures) {
            BULTI_TRY(spare_inputs(picture_file(frame), scene_.source_files));
            BULTI_TRY(pictures_.add(picture_file(frame), picture, sequence_.format,
                                    recipe_.stamp(time_of(frame))));
        }
        return has_video() ? video_.add(std::move(picture)) : Result<void>();
    }

    [[nodiscard]] Result<void> reuse(std::uint32_t frame) {
        const io::Path file = picture_file(frame);
        BULTI_TRY_ASSIGN(Image picture, io::read_image(file));
        const glm::uvec2 size = scene_.render.size;
        if (glm::uvec2(picture.width, picture.height) != size ||
            picture.encoding != Encoding::Srgb8) {
            return fail(
                Code::BadValue,
                fmt::format("the frame is not a PNG of {}x{}, as the video is", size.x, size.y),
                "remove it, and it will be drawn again", {io::utf8_from_path(file)});
        }
        return video_.add(std::move(picture));
    }

    const SceneDesc& scene_;
    const Sequence& sequence_;
    Recipe recipe_;
    std::uint64_t next_;
    std::unordered_set<std::uint32_t> existing_;
    PictureQueue pictures_;
    VideoWriter video_;
};

}  // namespace

Result<void> write_sequence(const SceneDesc& scene, const PlaybackOptions& options,
                            const Sequence& sequence) {
    SequenceWriter writer(scene, options.drawing, sequence);
    BULTI_TRY(writer.open());
    if (writer.needs_drawing()) {
        BULTI_TRY(Playback::run(scene, options,
                                [&writer](Playback& playback) { return writer.write(&playback); }));
    } else {
        BULTI_TRY(writer.write(nullptr));
    }
    return writer.finish();
}

}  // namespace bulti::tool
