#include "io/gltf/container.h"

#include "io/binary.h"
#include "io/gltf/file.h"

#include <cstdint>

namespace bulti::io::gltf {

Result<Chunks> split_chunks(std::string_view bytes) {
    constexpr std::size_t kHeaderSize = 12;      // "glTF", the version and the file's length.
    constexpr std::size_t kChunkHeaderSize = 8;  // The chunk's length and its type.
    if (!bytes.starts_with("glTF")) {
        return Chunks{.json = bytes};
    }
    const auto word_at = [bytes](std::size_t offset) {
        return std::uint64_t{number_at<std::uint32_t>(bytes, offset)};
    };
    const std::uint64_t length = word_at(8);
    const std::uint64_t json_end = kHeaderSize + kChunkHeaderSize + word_at(kHeaderSize);
    if (length > bytes.size() || json_end > length) {
        return damaged("the file is cut short");
    }
    if (word_at(4) != 2) {
        return other_version(std::to_string(word_at(4)));
    }
    Chunks chunks{.json = bytes.substr(kHeaderSize + kChunkHeaderSize, word_at(kHeaderSize))};
    // Some exporters pad with zeros, where the standard asks for spaces.
    chunks.json = chunks.json.substr(0, chunks.json.find_last_not_of('\0') + 1);
    if (json_end == length) {
        return chunks;
    }
    if (json_end + kChunkHeaderSize + word_at(json_end) > length) {
        return damaged("the file is cut short");
    }
    if (bytes.substr(json_end + 4).starts_with("BIN")) {
        chunks.binary = bytes.substr(json_end + kChunkHeaderSize, word_at(json_end));
    }
    return chunks;
}

bool is_data_uri(std::string_view uri) {
    return uri.starts_with("data:");
}

Result<std::string> decode_data_uri(std::string_view uri) {
    const std::size_t comma = uri.find(',');
    if (comma == std::string_view::npos || !uri.substr(0, comma).ends_with(";base64")) {
        return damaged("a data URI is not in base64");
    }
    std::optional<std::string> bytes = decode_base64(uri.substr(comma + 1));
    if (!bytes) {
        return damaged("a data URI is not valid base64");
    }
    return std::move(*bytes);
}

}  // namespace bulti::io::gltf
