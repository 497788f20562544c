#include "io/gltf/file.h"

#include "io/gltf/container.h"
#include "io/gltf/draco.h"
#include "io/gltf/json.h"
#include "io/gltf/uri.h"
#include "io/text.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace bulti::io::gltf {
namespace {

constexpr std::array<std::string_view, 7> kSupportedExtensions{
    "EXT_mesh_gpu_instancing", "KHR_draco_mesh_compression",
    "KHR_lights_punctual",     "KHR_materials_emissive_strength",
    "KHR_materials_unlit",     "KHR_mesh_quantization",
    "KHR_texture_transform"};

/// tinygltf refuses indices that have no buffer view, as compressed and sparse ones do not. So
/// they pass through it as an attribute with this name, which no real one can have.
constexpr const char* kIndicesAttribute = "indices";

Result<void> check_version(const Json& root) {
    const Json::json_pointer place("/asset/version");
    if (!root.contains(place)) {
        return damaged("it has no asset.version");
    }
    const Json& written = root[place];
    const std::string version = written.is_string() ? written.get<std::string>() : written.dump();
    return version == "2" || version.starts_with("2.") ? Result<void>() : other_version(version);
}

/// Removes a list, which check_types() has seen, from the root. An absent one is empty.
Json take_list(Json& root, const char* key) {
    Json list = std::move(root[key]);
    root.erase(key);
    return list;
}

Result<void> check_required_extensions(const Json& root) {
    Error faults;
    for (const Json& extension : root.value("extensionsRequired", Json::array())) {
        if (const auto& name = extension.get_ref<const std::string&>();
            !is_supported_extension(name)) {
            faults.push_back({Code::Unsupported,
                              fmt::format("the model requires the extension {}, which is not "
                                          "supported",
                                          quote(name)),
                              "export it without that extension"});
        }
    }
    return faults.empty() ? Result<void>() : Failure(std::move(faults));
}

/// Exporters should escape names, and many do not: "100%25.bin" may mean just that. Models that
/// 0.1.0 opened rely on this.
Path file_of(const Path& model, const std::string& uri) {
    const Path decoded = resolve_path(model, decode_percents(uri));
    const Path literal = resolve_path(model, uri);
    std::error_code ignored;
    return !exists(decoded, ignored) && exists(literal, ignored) ? literal : decoded;
}

Result<std::string> read_buffer_file(const Path& file, Assets& assets) {
    Result<std::string> bytes = assets.bytes(file, kMaxModelFileBytes);
    if (bytes) {
        return bytes;
    }
    const Diagnostic& fault = bytes.error()[0];
    return fail(fault.code,
                fmt::format("it needs {}: {}", quote(utf8_from_path(file)), fault.message),
                fault.hint);
}

Result<void> read_buffers(const Json& buffers, const Chunks& chunks, const Path& path,
                          Assets& assets, File& file) {
    for (const Json& buffer : buffers) {
        const std::size_t index = file.buffer_bytes.size();
        const std::string uri = buffer.value("uri", "");
        std::string& bytes = file.buffer_bytes.emplace_back();
        if (is_data_uri(uri)) {
            BULTI_TRY_ASSIGN(bytes, decode_data_uri(uri));
        } else if (!uri.empty()) {
            BULTI_TRY_ASSIGN(bytes, read_buffer_file(file_of(path, uri), assets));
        } else if (index == 0 && chunks.binary) {
            bytes = *chunks.binary;
        } else {
            return damaged(fmt::format("buffer {} has no 'uri'", index));
        }
        if (const auto length = buffer["byteLength"].get<std::uint64_t>(); bytes.size() < length) {
            return damaged(fmt::format("buffer {} is cut short: it has {} bytes of {}", index,
                                       bytes.size(), length));
        }
        file.stored_bytes += bytes.size();
        if (file.stored_bytes > kMaxModelFileBytes) {
            return fail(
                Code::OverLimit,
                fmt::format("the model's buffers have over {} MiB", kMaxModelFileBytes / kMebibyte),
                "export it in several files");
        }
    }
    return {};
}

ImageSource image_source(const Json& image, const Path& path) {
    std::string uri = image.value("uri", "");
    if (uri.empty()) {
        return {.buffer_view = image.value("bufferView", -1)};
    }
    return is_data_uri(uri) ? ImageSource{.data_uri = std::move(uri)}
                            : ImageSource{.file = file_of(path, uri)};
}

void hide_indices(Json& meshes) {
    for (Json& mesh : meshes) {
        for (Json& primitive : mesh["primitives"]) {
            primitive["attributes"][kIndicesAttribute] = primitive.value("indices", -1);
            primitive.erase("indices");
        }
    }
}

void restore_indices(File& file) {
    for (tinygltf::Mesh& mesh : file.meshes) {
        for (tinygltf::Primitive& primitive : mesh.primitives) {
            primitive.indices = primitive.attributes[kIndicesAttribute];
            primitive.attributes.erase(kIndicesAttribute);
        }
    }
}

/// `root` has no buffers or images, so tinygltf opens no file.
Result<void> read_structure(Json root, File& file) {
    hide_indices(root["meshes"]);
    const std::string text = root.dump();
    root.clear();
    std::string messages;
    std::string warnings;
    const bool parsed = text.size() <= std::numeric_limits<int>::max() &&
                        tinygltf::TinyGLTF().LoadASCIIFromString(
                            &file, &messages, &warnings, text.data(),
                            static_cast<unsigned>(text.size()), {}, tinygltf::NO_REQUIRE);
    // It goes on after a base colour of the wrong length, and leaves out the rest of the material.
    if (!parsed || messages.find("baseColorFactor") != std::string::npos) {
        std::ranges::replace(messages, '\n', ' ');
        return damaged(printable(messages.substr(0, messages.find_last_not_of(' ') + 1)));
    }
    restore_indices(file);
    return {};
}

}  // namespace

Result<File> read_gltf(const Path& path, Assets& assets) {
    BULTI_TRY_ASSIGN(const std::string bytes, read_file(path, kMaxModelFileBytes));
    BULTI_TRY_ASSIGN(const Chunks chunks, split_chunks(bytes));
    BULTI_TRY_ASSIGN(Json root, parse_json(chunks.json));
    BULTI_TRY(check_version(root));
    BULTI_TRY(check_types(root));
    BULTI_TRY(check_required_extensions(root));

    File file;
    BULTI_TRY(read_buffers(take_list(root, "buffers"), chunks, path, assets, file));
    for (const Json& image : take_list(root, "images")) {
        file.image_sources.push_back(image_source(image, path));
    }
    file.is_animated = !take_list(root, "animations").empty();
    BULTI_TRY(read_structure(std::move(root), file));
    BULTI_TRY(expand_draco(file));
    return file;
}

bool is_supported_extension(std::string_view name) {
    return std::ranges::find(kSupportedExtensions, name) != kSupportedExtensions.end();
}

Failure damaged(std::string_view cause) {
    return fail(Code::DamagedFile, fmt::format("the glTF is not valid: {}", cause),
                "export the model again");
}

Failure other_version(std::string_view version) {
    return fail(Code::Unsupported, "the model is in glTF version " + printable(version),
                "export it as glTF 2.0");
}

Result<std::string_view> view_bytes(const File& file, int buffer_view) {
    BULTI_TRY_ASSIGN(const tinygltf::BufferView* view,
                     item_at(file.bufferViews, buffer_view, "buffer view"));
    BULTI_TRY_ASSIGN(const std::string* buffer, item_at(file.buffer_bytes, view->buffer, "buffer"));
    const std::size_t size = buffer->size();
    if (view->byteOffset > size || view->byteLength > size - view->byteOffset) {
        return damaged(fmt::format("buffer view {} runs past the end of its buffer", buffer_view));
    }
    return std::string_view(*buffer).substr(view->byteOffset, view->byteLength);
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

const tinygltf::Value* find_extension(const tinygltf::ExtensionMap& extensions,
                                      const std::string& name) {
    const auto found = extensions.find(name);
    return found == extensions.end() ? nullptr : &found->second;
}

}  // namespace bulti::io::gltf
