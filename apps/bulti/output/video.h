// Video files, which ffmpeg encodes from raw frames.
#pragma once

#include "core/image.h"
#include "output/child_process.h"

namespace bulti::tool {

struct VideoFormat {
    std::string_view extension;
    bool has_alpha = false;
    double default_fps = 0.0;
    double highest_fps = 0.0;
    std::string_view options;  ///< For ffmpeg, parted by spaces.
};

/// `extension` is in lower case, with its dot. Null if it is not a video's.
[[nodiscard]] const VideoFormat* find_video_format(std::string_view extension);

class VideoWriter {
public:
    /// Finds ffmpeg, and whether the file can be written. That is not touched until finish().
    [[nodiscard]] Result<void> open(const io::Path& file);
    /// Starts ffmpeg.
    [[nodiscard]] Result<void> start(const VideoFormat& format, glm::uvec2 size, double fps);

    /// 8-bit sRGB with straight alpha. A format with no alpha gets it over black.
    [[nodiscard]] Result<void> add(Image frame);

    /// Puts the video at `file`, which is in the folder of the one that was opened.
    [[nodiscard]] Result<void> finish(const io::Path& file);

private:
    [[nodiscard]] Failure failure() const;

    io::Path file_;
    io::Path program_;
    bool has_alpha_ = false;
    // In this order, so that ffmpeg has ended before an unfinished file is removed.
    std::optional<io::PendingFile> pending_;
    ChildProcess ffmpeg_;
};

}  // namespace bulti::tool
