#include "import/godot/textures.h"

#include "import/godot/meshes.h"
#include "import/godot/ramps.h"
#include "io/assets/image_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstring>

namespace bulti::io::importer::godot {
namespace {

/// A gradient is smooth, so more texels would show nothing more.
constexpr double kLargestGradient = 256;

enum class Fill : std::uint8_t { Linear, Radial, Square, Conic };
enum class Repeat : std::uint8_t { None, Repeat, Mirror };

double fill_offset(Fill fill, const glm::dvec2& offset, const glm::dvec2& span) {
    switch (fill) {
        case Fill::Linear:
            return glm::dot(offset, span) / glm::dot(span, span);
        case Fill::Radial:
            return glm::length(offset) / glm::length(span);
        case Fill::Square:
            return std::max(std::abs(offset.x), std::abs(offset.y)) /
                   std::max(std::abs(span.x), std::abs(span.y));
        case Fill::Conic:
            break;
    }
    const double angle = std::atan2(span.x * offset.y - span.y * offset.x, glm::dot(span, offset));
    return glm::fract(angle / glm::radians(360.0));
}

Image gradient_image(const Properties& texture) {
    const bool is_line = texture.type() == "GradientTexture1D";
    const glm::uvec2 size = glm::clamp(glm::dvec2(texture.number("width", is_line ? 256 : 64),
                                                  texture.number("height", is_line ? 1 : 64)),
                                       1.0, kLargestGradient);
    const Ramp ramp = gradient_ramp(texture.child("gradient", {"Gradient"}));
    const auto fill = static_cast<Fill>(texture.choice("fill", 0, 3));
    const auto repeat = static_cast<Repeat>(texture.choice("repeat", 0, 2));
    const glm::dvec2 from = texture.pair("fill_from", {0.0, 0.0});
    const glm::dvec2 span = texture.pair("fill_to", {1.0, 0.0}) - from;
    const bool is_float = texture.flag("use_hdr");
    Image image = Image::blank(size.x, size.y, is_float ? Encoding::Float32 : Encoding::Srgb8);
    for (std::uint32_t y = 0; y < size.y; ++y) {
        for (std::uint32_t x = 0; x < size.x; ++x) {
            const glm::dvec2 place = glm::dvec2(x, y) / glm::max(glm::dvec2(size) - 1.0, 1.0);
            double offset = glm::length(span) > 1e-9 ? fill_offset(fill, place - from, span) : 0.0;
            offset = repeat == Repeat::None     ? std::clamp(offset, 0.0, 1.0)
                     : repeat == Repeat::Repeat ? glm::fract(offset)
                                                : 1.0 - std::abs(1.0 - glm::mod(offset, 2.0));
            const glm::dvec4 color = glm::max(ramp.at(offset), 0.0);
            image.set(x, y, is_float ? color : decode_srgb(color));
        }
    }
    return image;
}

/// Copies texels without decoding them. `source_of` gives the place that each comes from.
Image rearranged(const Image& image, const glm::uvec2& size,
                 const std::function<glm::uvec2(std::uint32_t, std::uint32_t)>& source_of) {
    const std::size_t texel = bytes_per_texel(image.encoding);
    Image result = Image::blank(size.x, size.y, image.encoding);
    for (std::uint32_t y = 0; y < size.y; ++y) {
        for (std::uint32_t x = 0; x < size.x; ++x) {
            const glm::uvec2 source = source_of(x, y);
            std::memcpy(&result.bytes[(std::size_t{y} * size.x + x) * texel],
                        &image.bytes[(std::size_t{source.y} * image.width + source.x) * texel],
                        texel);
        }
    }
    return result;
}

std::optional<Image> image_in_file(const Properties& owner, std::string_view property,
                                   const Path& file) {
    Result<Image> image = read_image(file);
    if (!image) {
        owner.note(property, cause_of(image.error()));
        return std::nullopt;
    }
    return std::move(*image);
}

std::optional<Image> atlas_image(const Properties& texture) {
    const Path file = texture.resource("atlas").file;
    const std::optional<Image> atlas =
        file.empty() ? std::nullopt : image_in_file(texture, "atlas", file);
    if (!atlas) {
        return std::nullopt;
    }
    const glm::dvec2 whole(atlas->width, atlas->height);
    const std::vector<double> region = texture.numbers("region", {0, 0, whole.x, whole.y});
    const glm::uvec2 corner =
        glm::clamp(glm::dvec2(region[0], region[1]), glm::dvec2(0.0), whole - 1.0);
    // A side of 0 is that of the atlas.
    const glm::dvec2 sides(region[2] == 0 ? whole.x : region[2],
                           region[3] == 0 ? whole.y : region[3]);
    const glm::uvec2 size = glm::clamp(sides, glm::dvec2(1.0), whole - glm::dvec2(corner));
    return rearranged(*atlas, size,
                      [&](std::uint32_t x, std::uint32_t y) { return corner + glm::uvec2(x, y); });
}

std::optional<Image> embedded_image(const Properties& texture) {
    const Value& data = texture.child("image", {"Image"}).value("data");
    const std::string bytes = packed_bytes(data.at("data"));
    const glm::dvec2 size(data.at("width").number, data.at("height").number);
    if (data.at("format").text != "RGBA8" || std::isnan(size.x + size.y) || size.x < 1 ||
        size.y < 1 || 4.0 * size.x * size.y > static_cast<double>(bytes.size()) ||
        std::max(size.x, size.y) > kMaxImageSize) {
        return std::nullopt;
    }
    Image image = Image::blank(glm::uvec2(size).x, glm::uvec2(size).y, Encoding::Srgb8);
    std::memcpy(image.bytes.data(), bytes.data(), image.bytes.size());
    return image;
}

std::optional<Image> generated_image(const Properties& material, std::string_view property) {
    const Properties texture = material.child(
        property, {"GradientTexture1D", "GradientTexture2D", "AtlasTexture", "ImageTexture"});
    if (!texture.exists()) {
        return std::nullopt;
    }
    std::optional<Image> image = texture.type() == "AtlasTexture"   ? atlas_image(texture)
                                 : texture.type() == "ImageTexture" ? embedded_image(texture)
                                                                    : gradient_image(texture);
    if (!image) {
        material.note(property,
                      fmt::format("its {} has no image that can be read", texture.type()));
    }
    return image;
}

}  // namespace

std::string texture_text(const Properties& material, std::string_view property, TextureUse use,
                         BakedFiles& files, std::string_view stem) {
    if (!material.has(property)) {
        return "\"builtin:white\"";
    }
    const Path file = material.resource(property).file;
    std::optional<Image> image = file.empty() ? generated_image(material, property)
                                              : image_in_file(material, property, file);
    if (image && !file.empty() && use == TextureUse::Plain) {
        return files.existing(file);
    }
    if (image && use == TextureUse::Trail) {
        const std::uint32_t length = image->height;
        image = rearranged(
            *image, {length, image->width},
            [length](std::uint32_t x, std::uint32_t y) { return glm::uvec2(y, length - 1 - x); });
    }
    if (image) {
        const Result<std::string> baked = files.image(stem, *image);
        if (baked) {
            return *baked;
        }
        material.note(property, cause_of(baked.error()));
    }
    return use == TextureUse::Trail ? "\"builtin:beam\"" : "\"builtin:dot\"";
}

}  // namespace bulti::io::importer::godot
