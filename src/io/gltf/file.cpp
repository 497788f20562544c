#include "io/gltf/file.h"

#include "io/text.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>

namespace bulti::io::gltf {
namespace {

/// tinygltf counts bytes in an int.
constexpr std::uint64_t kMaxFileBytes = 2047 * kMebibyte;

constexpr std::array<std::string_view, 4> kSupportedExtensions{
    "KHR_materials_emissive_strength", "KHR_materials_unlit", "KHR_mesh_quantization",
    "KHR_texture_transform"};

/// Reads the files that a model names, in place of tinygltf's own code, which would also look in
/// the working folder and pass over a missing image.
struct OutsideFiles {
    Path model;
    Path latest;
    Error faults;

    static bool read(std::vector<unsigned char>* bytes, std::string* /*error*/,
                     const std::string& name, void* self) {
        OutsideFiles& files = *static_cast<OutsideFiles*>(self);
        files.latest = files.find(name);
        const Result<std::string> contents = read_file(files.latest, kMaxFileBytes);
        if (contents && !contents->empty()) {
            bytes->assign(contents->begin(), contents->end());
            return true;
        }
        const Diagnostic fault =
            contents ? Diagnostic{Code::DamagedFile, "the file is empty", "export the model again"}
                     : contents.error()[0];
        const std::string shown = quote(utf8_from_path(files.latest));
        files.faults.push_back(
            {fault.code, fmt::format("it needs {}: {}", shown, fault.message), fault.hint});
        return false;
    }

    static bool keep_image(tinygltf::Image* image, int /*index*/, std::string* /*error*/,
                           std::string* /*warning*/, int /*width*/, int /*height*/,
                           const unsigned char* bytes, int size, void* self) {
        // The bytes of an image in a buffer view have not been checked to lie inside the buffer.
        if (!image->uri.empty()) {
            image->uri = utf8_from_path(static_cast<OutsideFiles*>(self)->latest);
        } else if (image->bufferView < 0) {
            image->image.assign(bytes, bytes + size);
        }
        return true;
    }

    /// tinygltf decodes a '+' in a URI as a space, which is right for web forms only.
    [[nodiscard]] Path find(std::string name) const {
        const Path spaced = resolve_path(model, name);
        std::ranges::replace(name, ' ', '+');
        const Path literal = resolve_path(model, name);
        std::error_code ignored;
        return !exists(spaced, ignored) && exists(literal, ignored) ? literal : spaced;
    }
};

/// The JSON of a .glb, once its chunks are known to lie inside it.
Result<std::string_view> binary_json(std::string_view bytes) {
    constexpr std::size_t kHeaderSize = 12;
    constexpr std::size_t kChunkHeaderSize = 8;
    const auto word_at = [bytes](std::size_t offset) {
        std::uint32_t word = 0;
        if (offset + sizeof(word) <= bytes.size()) {
            std::memcpy(&word, &bytes[offset], sizeof(word));
        }
        return std::uint64_t{word};
    };
    const std::uint64_t length = word_at(8);
    const std::uint64_t json_end = kHeaderSize + kChunkHeaderSize + word_at(kHeaderSize);
    if (length > bytes.size() || json_end > length ||
        (json_end < length && json_end + kChunkHeaderSize + word_at(json_end) > length)) {
        return damaged("the file is cut short");
    }
    return bytes.substr(kHeaderSize + kChunkHeaderSize, word_at(kHeaderSize));
}

/// tinygltf recurses into nested JSON, and sets no limit of its own.
Result<void> check_nesting(std::string_view json) {
    constexpr int kMaxDepth = 128;
    int depth = 0;
    bool in_string = false;
    for (std::size_t offset = 0; offset < json.size(); ++offset) {
        const char byte = json[offset];
        if (in_string) {
            offset += byte == '\\' ? 1 : 0;
            in_string = byte != '"';
        } else if (byte == '"') {
            in_string = true;
        } else if (byte == ']' || byte == '}') {
            --depth;
        } else if ((byte == '[' || byte == '{') && ++depth > kMaxDepth) {
            return damaged(fmt::format("its JSON is nested over {} deep", kMaxDepth));
        }
    }
    return {};
}

Result<void> check_features(const File& file) {
    const std::string& version = file.asset.version;
    if (!version.empty() && !version.starts_with("2.")) {
        return fail(Code::Unsupported, "the model is in glTF version " + printable(version),
                    "export it as glTF 2.0");
    }
    for (const std::string& extension : file.extensionsRequired) {
        if (std::ranges::find(kSupportedExtensions, extension) == kSupportedExtensions.end()) {
            return fail(Code::Unsupported,
                        fmt::format("the model requires the extension {}, which is not supported",
                                    quote(extension)),
                        "export it without that extension");
        }
    }
    return {};
}

/// Whether tinygltf, though it went on, has left out part of a mesh or a material.
bool lost_something(std::string_view messages) {
    return messages.find("Primitive") != std::string_view::npos ||
           messages.find("baseColorFactor") != std::string_view::npos ||
           messages.find("TextureInfo") != std::string_view::npos;
}

Result<File> parse(std::string_view bytes, const Path& path) {
    const bool binary = bytes.starts_with("glTF");
    BULTI_TRY_ASSIGN(const std::string_view json,
                     binary ? binary_json(bytes) : utf8_text(bytes, {}));
    BULTI_TRY(check_nesting(json));

    OutsideFiles outside{.model = path};
    tinygltf::TinyGLTF parser;
    parser.SetImageLoader(OutsideFiles::keep_image, &outside);
    parser.SetFsCallbacks({.FileExists = [](const std::string&, void*) { return true; },
                           .ExpandFilePath = [](const std::string& name, void*) { return name; },
                           .ReadWholeFile = OutsideFiles::read,
                           .user_data = &outside});
    File file;
    std::string messages;
    std::string warnings;
    bool parsed = false;
    try {
        parsed = binary ? parser.LoadBinaryFromMemory(
                              &file, &messages, &warnings,
                              reinterpret_cast<const unsigned char*>(bytes.data()),
                              static_cast<unsigned>(bytes.size()))
                        : parser.LoadASCIIFromString(&file, &messages, &warnings, json.data(),
                                                     static_cast<unsigned>(json.size()), {});
    } catch (const std::exception& exception) {
        messages = exception.what();
    }
    // This comes first because a compressed model looks damaged to a reader without the extension.
    BULTI_TRY(check_features(file));
    if (!outside.faults.empty()) {
        return Failure(std::move(outside.faults));
    }
    if (!parsed || lost_something(messages)) {
        std::ranges::replace(messages, '\n', ' ');
        return damaged(printable(messages.substr(0, messages.find_last_not_of(' ') + 1)));
    }
    return file;
}

}  // namespace

Result<File> read_gltf(const Path& path) {
    return read_file(path, kMaxFileBytes).and_then([&path](const std::string& bytes) {
        return parse(bytes, path);
    });
}

Failure damaged(std::string_view cause) {
    return fail(Code::DamagedFile, fmt::format("the glTF is not valid: {}", cause),
                "export the model again");
}

Result<std::string_view> view_bytes(const File& file, int buffer_view) {
    BULTI_TRY_ASSIGN(const tinygltf::BufferView* view,
                     item_at(file.bufferViews, buffer_view, "buffer view"));
    BULTI_TRY_ASSIGN(const tinygltf::Buffer* buffer, item_at(file.buffers, view->buffer, "buffer"));
    const std::size_t size = buffer->data.size();
    if (view->byteOffset > size || view->byteLength > size - view->byteOffset) {
        return damaged(fmt::format("buffer view {} runs past the end of its buffer", buffer_view));
    }
    return std::string_view(reinterpret_cast<const char*>(buffer->data.data()) + view->byteOffset,
                            view->byteLength);
}

Result<void> read_numbers(std::span<const double> numbers, std::span<float> target,
                          std::string_view what) {
    if (!numbers.empty() && numbers.size() != target.size()) {
        return damaged(
            fmt::format("{} has {} numbers, not {}", what, numbers.size(), target.size()));
    }
    for (std::size_t index = 0; index < numbers.size(); ++index) {
        if (!(std::abs(numbers[index]) <= std::numeric_limits<float>::max())) {
            return damaged(fmt::format("{} is not finite", what));
        }
        target[index] = static_cast<float>(numbers[index]);
    }
    return {};
}

}  // namespace bulti::io::gltf
