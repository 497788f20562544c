#include "import/common/baked_files.h"

#include "core/spelling.h"
#include "import/common/value_text.h"
#include "io/assets/image_file.h"
#include "io/encoding.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>

namespace bulti::io::importer {
namespace {

template <typename Element>
std::string bytes_of(const std::vector<Element>& elements) {
    return {reinterpret_cast<const char*>(elements.data()), elements.size() * sizeof(Element)};
}

std::string chunk_heading(std::size_t size, std::string_view tag) {
    return bytes_of<std::uint32_t>({static_cast<std::uint32_t>(size)}) + std::string(tag);
}

/// A binary glTF file of one white mesh.
std::string encode_glb(const Mesh& mesh) {
    Bounds box;
    for (const Vertex& vertex : mesh.vertices) {
        box.include(vertex.position);
    }
    const std::string vertices = bytes_of(mesh.vertices);
    const std::string data = vertices + bytes_of(mesh.indices);
    const auto attribute = [&](std::size_t offset, std::string_view type) {
        return fmt::format(
            R"("bufferView":0,"componentType":5126,"byteOffset":{},"count":{},"type":"{}")", offset,
            mesh.vertices.size(), type);
    };
    std::string json = fmt::format(
        R"({{"asset":{{"version":"2.0"}},"scene":0,"scenes":[{{"nodes":[0]}}],"nodes":[{{"mesh":0}}],)"
        R"("meshes":[{{"primitives":[{{"attributes":{{"POSITION":0,"NORMAL":1,"TEXCOORD_0":2}},)"
        R"("indices":3}}]}}],"accessors":[{{{},"min":[{},{},{}],"max":[{},{},{}]}},{{{}}},{{{}}},)"
        R"({{"bufferView":1,"componentType":5125,"count":{},"type":"SCALAR"}}],)"
        R"("bufferViews":[{{"buffer":0,"byteLength":{},"byteStride":{}}},)"
        R"({{"buffer":0,"byteOffset":{},"byteLength":{}}}],"buffers":[{{"byteLength":{}}}]}})",
        attribute(offsetof(Vertex, position), "VEC3"), box.low.x, box.low.y, box.low.z, box.high.x,
        box.high.y, box.high.z, attribute(offsetof(Vertex, normal), "VEC3"),
        attribute(offsetof(Vertex, uv), "VEC2"), mesh.indices.size(), vertices.size(),
        sizeof(Vertex), vertices.size(), data.size() - vertices.size(), data.size());
    json.resize(round_up<std::size_t>(json.size(), 4), ' ');
    const std::string chunks =
        chunk_heading(json.size(), "JSON") + json + chunk_heading(data.size(), {"BIN\0", 4}) + data;
    constexpr std::size_t kHeaderBytes = 12;
    return "glTF" + chunk_heading(2, "") + chunk_heading(kHeaderBytes + chunks.size(), "") + chunks;
}

/// Fit for a file's name on any platform.
std::string plain_name(std::string_view stem) {
    constexpr std::size_t kLongest = 100;
    std::string name;
    for (const char character : lower_case(stem)) {
        const auto code = static_cast<unsigned char>(character);
        if (name.size() >= kLongest && !is_continuation(static_cast<char>(code))) {
            break;
        }
        const bool is_kept =
            code >= 0x80 || (code >= 'a' && code <= 'z') || (code >= '0' && code <= '9');
        name += is_kept ? character : '_';
    }
    return name;
}

}  // namespace

std::string BakedFiles::existing(const Path& file) const {
    std::error_code error;
    const Path folder = std::filesystem::absolute(output_, error).parent_path();
    std::string path = utf8_from_path(std::filesystem::proximate(file, folder, error));
    path = error ? utf8_from_path(file) : path;
    std::ranges::replace(path, '\\', '/');
    return toml_string(path);
}

Result<std::string> BakedFiles::image(std::string_view stem, const Image& image) {
    const bool is_float = image.encoding == Encoding::Float32;
    BULTI_TRY_ASSIGN(std::string bytes,
                     encode_image(image, is_float ? ImageFormat::Exr : ImageFormat::Png));
    return add(stem, is_float ? ".exr" : ".png", std::move(bytes));
}

std::string BakedFiles::mesh(std::string_view stem, const Mesh& mesh) {
    return add(stem, ".glb", encode_glb(mesh));
}

std::string BakedFiles::add(std::string_view stem, std::string_view extension, std::string bytes) {
    const std::string folder = utf8_from_path(output_.stem()) + "_files";
    auto found = std::ranges::find(files, bytes, &BakedFile::bytes);
    for (int number = 1; found == files.end(); ++number) {
        const std::string name =
            fmt::format("{}/{}{}{}", folder, plain_name(stem),
                        number == 1 ? "" : fmt::format("_{}", number), extension);
        const Path path = output_.parent_path() / path_from_utf8(name);
        if (std::ranges::find(files, path, &BakedFile::path) == files.end()) {
            found = files.insert(files.end(), {path, std::exchange(bytes, {})});
        }
    }
    return toml_string(folder + "/" + utf8_from_path(found->path.filename()));
}

}  // namespace bulti::io::importer
