// A run of frames, written as pictures, as a video, or as both.
#pragma once

#include "io/assets/image_file.h"
#include "output/capture.h"
#include "output/frame_pattern.h"
#include "output/video.h"

namespace bulti::tool {

struct Sequence {
    std::uint32_t first = 0;
    std::uint32_t last = 0;
    double fps = 0.0;
    double shutter = 0.0;  ///< Seconds of motion blur.

    std::optional<FramePattern> pictures;
    io::ImageFormat format = io::ImageFormat::Png;
    /// A picture that is there is kept, and used for the video. One of another run is an error.
    bool skip_existing = false;

    const VideoFormat* video_format = nullptr;  ///< Null for no video.
    io::Path video;
};

/// It opens no device if there is nothing to draw. On Ctrl-C it keeps what is finished, says so,
/// and returns no error.
[[nodiscard]] Result<void> write_sequence(const SceneDesc& scene, const PlaybackOptions& options,
                                          const Sequence& sequence);

}  // namespace bulti::tool
