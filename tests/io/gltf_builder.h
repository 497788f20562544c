// Small glTF files, written by the tests that read them.
#pragma once

#include "io/assets/assets.h"
#include "io/assets/image_file.h"
#include "io/scratch.h"

#include <fmt/format.h>

namespace bulti::testing {

template <typename Scalar>
std::string bytes_of(std::initializer_list<Scalar> values) {
    return {reinterpret_cast<const char*>(values.begin()), values.size() * sizeof(Scalar)};
}

/// Builds a model around one quad, whose positions are accessor 0. Members hold JSON.
struct Builder {
    std::string buffer;
    std::string views;
    std::string accessors;
    std::string primitive = R"("attributes": {"POSITION": 0})";
    std::string nodes = R"({"mesh": 0})";
    std::string more;
    int view_count = 0;

    Builder() {
        add(bytes_of<float>({0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0}),
            R"("componentType": 5126, "type": "VEC3", "count": 4)");
    }

    void add_view(const std::string& bytes, const std::string& keys = "") {
        views += fmt::format(R"({}{{"buffer": 0, "byteOffset": {}, "byteLength": {}{}}})",
                             view_count++ == 0 ? "" : ",", buffer.size(), bytes.size(), keys);
        buffer += bytes;
        buffer.resize(round_up(buffer.size(), std::size_t{4}));
    }

    void add(const std::string& bytes, const std::string& keys, const std::string& view = "") {
        accessors += fmt::format(R"({}{{"bufferView": {}, {}}})", accessors.empty() ? "" : ",",
                                 view_count, keys);
        add_view(bytes, view);
    }

    std::string json(const std::string& uri) const {
        return fmt::format(
            R"({{"asset": {{"version": "2.0"}}, "buffers": [{{"byteLength": {}{}}}],
            "bufferViews": [{}], "accessors": [{}], "meshes": [{{"primitives": [{{{}}}]}}],
            "nodes": [{}]{}}})",
            buffer.size(), uri, views, accessors, primitive, nodes, more);
    }

    std::string glb() const {
        std::string text = json("");
        text.resize(round_up(text.size(), std::size_t{4}), ' ');
        const auto text_size = static_cast<std::uint32_t>(text.size());
        const auto data_size = static_cast<std::uint32_t>(buffer.size());
        return "glTF" + bytes_of<std::uint32_t>({2, 28 + text_size + data_size, text_size}) +
               "JSON" + text + bytes_of<std::uint32_t>({data_size, 0x004E4942}) + buffer;
    }
};

class Gltf : public ::testing::Test {
public:
    Result<io::ModelPointer> load(const std::string& bytes) const {
        return io::Assets().model(folder.write("model.gltf", bytes));
    }

    Model whole() const { return *must(load(model.glb())); }
    ModelPart part() const { return whole().parts.at(0); }

    /// The corners in drawing order, each named by its place in the quad.
    std::vector<int> corners(int mode) {
        model.primitive = fmt::format(R"("attributes": {{"POSITION": 0}}, "mode": {})", mode);
        const auto mesh = part().mesh;
        std::vector<int> names;
        for (const std::uint32_t index : mesh->indices) {
            const glm::vec3 position = mesh->vertices.at(index).position;
            names.push_back(static_cast<int>(position.x + 2 * position.y));
        }
        return names;
    }

    /// Two texels, black and (1, 1, 128/255 as stored).
    std::string write_texture(const std::string& name) const {
        Image image = Image::blank(2, 1, Encoding::Linear8);
        image.set(1, 0, {1, 1, 0.5, 1});
        must(io::write_image(folder / name, image, io::ImageFormat::Png));
        return contents(folder / name);
    }

    Scratch folder;
    Builder model;
};

}  // namespace bulti::testing
