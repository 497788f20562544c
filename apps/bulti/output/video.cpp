#include "output/video.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace bulti::tool {
namespace {

// Left to itself ffmpeg converts with BT.601 and says nothing, and players then assume BT.709.
// Encoders take their tags from the frames, so a filter sets them.
constexpr std::string_view kTaggedYuv =
    "scale=out_color_matrix=bt709:out_range=tv:flags=bicubic+accurate_rnd,"
    "setparams=colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1:range=tv";

/// In their options, `{yuv}` stands for kTaggedYuv.
constexpr std::array<VideoFormat, 4> kVideoFormats{{
    // H.264 with halved chroma has no odd sizes.
    {".mp4", false, 60.0, 1000.0,
     "-vf pad=ceil(iw/2)*2:ceil(ih/2)*2,{yuv},format=yuv420p "
     "-c:v libx264 -crf 16 -movflags +faststart -f mp4"},
    {".webm", true, 60.0, 1000.0,
     "-vf {yuv},format=yuva420p "
     "-c:v libvpx-vp9 -crf 20 -b:v 0 -auto-alt-ref 0 -row-mt 1 -cpu-used 3 -f webm"},
    {".mov", true, 60.0, 1000.0,
     "-vf {yuv},format=yuva444p10le -c:v prores_ks -profile:v 4444 -f mov"},
    // A palette for each frame, since one for all would hold every frame in memory. Delays are in
    // hundredths of a second, and browsers slow down any below two.
    {".gif", false, 25.0, 50.0,
     "-vf split[a][b];[a]palettegen=stats_mode=single:reserve_transparent=0[p];"
     "[b][p]paletteuse=new=1:dither=bayer:bayer_scale=4 -loop 0 -f gif"},
}};

void append_words(std::string_view text, std::vector<std::string>& words) {
    for (std::size_t start = 0; start < text.size();) {
        const std::size_t end = std::min(text.find(' ', start), text.size());
        words.emplace_back(text.substr(start, end - start));
        start = end + 1;
    }
}

/// In linear light, which ffmpeg's own filters would not use.
void flatten_over_black(Image& frame) {
    constexpr std::size_t kAlpha = 3;
    const std::byte* texel = frame.bytes.data();
    for (std::uint32_t y = 0; y < frame.height; ++y) {
        for (std::uint32_t x = 0; x < frame.width; ++x, texel += 4) {
            if (texel[kAlpha] != std::byte{0xFF}) {
                const glm::vec4 color = frame.get(x, y);
                frame.set(x, y, {glm::vec3(color) * color.a, 1.0F});
            }
        }
    }
}

}  // namespace

const VideoFormat* find_video_format(std::string_view extension) {
    for (const VideoFormat& format : kVideoFormats) {
        if (format.extension == extension) {
            return &format;
        }
    }
    return nullptr;
}

Result<void> VideoWriter::open(const io::Path& file) {
    file_ = file;
    BULTI_TRY(io::check_writable(file));
    const std::optional<io::Path> program = find_program("ffmpeg");
    if (!program) {
        return fail(Code::CannotWrite, "video needs ffmpeg, which is not on the PATH",
                    "install ffmpeg, or write pictures with -o 'f%04d.png'",
                    {io::utf8_from_path(file)});
    }
    program_ = *program;
    return {};
}

Result<void> VideoWriter::start(const VideoFormat& format, glm::uvec2 size, double fps) {
    has_alpha_ = format.has_alpha;
    BULTI_TRY_ASSIGN(io::PendingFile pending, io::PendingFile::create(file_));
    pending_.emplace(std::move(pending));
    std::vector<std::string> arguments;
    // Without -xerror, ffmpeg 5 reports success when it could not write the end of the file.
    append_words(
        fmt::format("-loglevel error -xerror -y -f rawvideo -pixel_format rgba "
                    "-video_size {}x{} -framerate {} -i pipe:0 {}",
                    size.x, size.y, fps,
                    fmt::format(fmt::runtime(format.options), fmt::arg("yuv", kTaggedYuv))),
        arguments);
    // Without the prefix, ffmpeg would take a folder such as "http:" for a protocol.
    arguments.push_back("file:" + io::utf8_from_path(pending_->temporary()));
    return ffmpeg_.start(program_, std::move(arguments));
}

Result<void> VideoWriter::add(Image frame) {
    if (!has_alpha_) {
        flatten_over_black(frame);
    }
    if (!ffmpeg_.write(frame.bytes)) {
        return failure();
    }
    return {};
}

Result<void> VideoWriter::finish(const io::Path& file) {
    if (!ffmpeg_.finish() || !pending_) {
        return failure();
    }
    return file == file_ ? pending_->commit() : pending_->commit_as(file);
}

Failure VideoWriter::failure() const {
    return fail(Code::CannotWrite, "ffmpeg could not write the video",
                "see its message above; check the free space, and that it has this encoder",
                {io::utf8_from_path(file_)});
}

}  // namespace bulti::tool
