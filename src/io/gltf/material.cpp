#include "io/gltf/material.h"

#include "io/image_file.h"
#include "io/text.h"

#include <algorithm>
#include <cmath>

namespace bulti::io::gltf {
namespace {

constexpr float kMaxEmission = 65504.0F;  // The largest half float.

/// Copies an extension's number, or list of numbers, over `target` if it is there.
Result<void> read_extension(const tinygltf::ExtensionMap& extensions, const std::string& extension,
                            const std::string& key, std::span<float> target) {
    const auto found = extensions.find(extension);
    if (found == extensions.end() || !found->second.Has(key)) {
        return {};
    }
    const tinygltf::Value& value = found->second.Get(key);
    std::vector<double> numbers;
    for (std::size_t index = 0; index < std::max<std::size_t>(value.ArrayLen(), 1); ++index) {
        const tinygltf::Value& item = value.IsArray() ? value.Get(static_cast<int>(index)) : value;
        if (!item.IsNumber()) {
            return damaged(fmt::format("the {} of {} is not a number", key, extension));
        }
        numbers.push_back(item.GetNumberAsDouble());
    }
    return read_numbers(numbers, target, fmt::format("the {} of {}", key, extension));
}

Result<TextureMapping> read_mapping(const tinygltf::TextureInfo& texture) {
    constexpr float kMaxSet = 255.0F;
    const std::string name = "KHR_texture_transform";
    glm::vec2 offset(0.0F);
    glm::vec2 scale(1.0F);
    float rotation = 0.0F;
    auto set = static_cast<float>(texture.texCoord);
    BULTI_TRY(read_extension(texture.extensions, name, "offset", {&offset[0], 2}));
    BULTI_TRY(read_extension(texture.extensions, name, "scale", {&scale[0], 2}));
    BULTI_TRY(read_extension(texture.extensions, name, "rotation", {&rotation, 1}));
    BULTI_TRY(read_extension(texture.extensions, name, "texCoord", {&set, 1}));
    // V runs down the image, so this turns the coordinates counter-clockwise as seen.
    const glm::vec2 u_axis(std::cos(rotation), -std::sin(rotation));
    const glm::vec2 v_axis(std::sin(rotation), std::cos(rotation));
    return TextureMapping{static_cast<int>(std::clamp(set, 0.0F, kMaxSet)),
                          {u_axis * scale.x, v_axis * scale.y, offset}};
}

TextureWrap wrap_of(int mode) {
    switch (mode) {
        case TINYGLTF_TEXTURE_WRAP_CLAMP_TO_EDGE:
            return TextureWrap::Clamp;
        case TINYGLTF_TEXTURE_WRAP_MIRRORED_REPEAT:
            return TextureWrap::Mirror;
        default:
            return TextureWrap::Repeat;
    }
}

Result<AlphaMode> alpha_mode_of(const std::string& name) {
    if (name == "OPAQUE") {
        return AlphaMode::Opaque;
    }
    if (name == "MASK") {
        return AlphaMode::Mask;
    }
    if (name == "BLEND") {
        return AlphaMode::Blend;
    }
    return damaged("there is no alpha mode " + quote(name));
}

float fraction(double value) {
    return static_cast<float>(std::clamp(value, 0.0, 1.0));
}

glm::vec4 mean_of(const Image& image) {
    glm::dvec4 sum(0.0);
    for (std::uint32_t y = 0; y < image.height; ++y) {
        for (std::uint32_t x = 0; x < image.width; ++x) {
            sum += glm::dvec4(image.get(x, y));
        }
    }
    return sum / (static_cast<double>(image.width) * image.height);
}

/// The mean of an image whose bytes are plain numbers, not sRGB.
glm::vec4 mean_of_data(Image image) {
    if (image.encoding == Encoding::Srgb8) {
        image.encoding = Encoding::Linear8;
    }
    return mean_of(image);
}

}  // namespace

Result<MappedMaterial> MaterialReader::material(int index) {
    if (index == -1) {
        return MappedMaterial{.material = {.metallic = 1.0F}};
    }
    if (!materials_.contains(index)) {
        BULTI_TRY_ASSIGN(const tinygltf::Material* source,
                         item_at(file_.materials, index, "material"));
        BULTI_TRY_ASSIGN(materials_[index], convert(*source));
    }
    return materials_[index];
}

Result<MappedMaterial> MaterialReader::convert(const tinygltf::Material& source) {
    const tinygltf::PbrMetallicRoughness& surface = source.pbrMetallicRoughness;
    MappedMaterial result{.material = {.metallic = fraction(surface.metallicFactor),
                                       .roughness = fraction(surface.roughnessFactor),
                                       .alpha_cutoff = fraction(source.alphaCutoff),
                                       .double_sided = source.doubleSided,
                                       .unlit = source.extensions.contains("KHR_materials_unlit")}};
    Material& material = result.material;
    BULTI_TRY_ASSIGN(material.alpha_mode, alpha_mode_of(source.alphaMode));
    BULTI_TRY(read_numbers(surface.baseColorFactor, {&material.base_color[0], 4}, "a base colour"));
    material.base_color = glm::clamp(material.base_color, 0.0F, 1.0F);

    float strength = 1.0F;
    BULTI_TRY(read_numbers(source.emissiveFactor, {&material.emission[0], 3}, "an emission"));
    BULTI_TRY(read_extension(source.extensions, "KHR_materials_emissive_strength",
                             "emissiveStrength", {&strength, 1}));
    material.emission = glm::clamp(material.emission * strength, 0.0F, kMaxEmission);

    if (surface.baseColorTexture.index != -1) {
        BULTI_TRY_ASSIGN(material.base_color_texture, texture(surface.baseColorTexture.index));
        BULTI_TRY_ASSIGN(result.mapping, read_mapping(surface.baseColorTexture));
    }
    BULTI_TRY(apply_means(source, material));
    return result;
}

/// A Material has no maps but the base colour. Beside a map the factors are mostly 1, so alone they
/// would make the whole model metal or glowing; the map's mean is the nearest single value.
Result<void> MaterialReader::apply_means(const tinygltf::Material& source, Material& material) {
    if (const int index = source.pbrMetallicRoughness.metallicRoughnessTexture.index; index != -1) {
        BULTI_TRY_ASSIGN(const MaterialTexture map, texture(index));
        const glm::vec4 mean = glm::min(mean_of_data(*map.image), 1.0F);
        material.roughness *= mean.g;
        material.metallic *= mean.b;
    }
    if (const int index = source.emissiveTexture.index; index != -1) {
        BULTI_TRY_ASSIGN(const MaterialTexture map, texture(index));
        material.emission *= glm::vec3(mean_of(*map.image));
    }
    return {};
}

Result<MaterialTexture> MaterialReader::texture(int index) {
    BULTI_TRY_ASSIGN(const tinygltf::Texture* source, item_at(file_.textures, index, "texture"));
    if (!images_.contains(source->source)) {
        BULTI_TRY_ASSIGN(images_[source->source], decode(source->source));
    }
    MaterialTexture result{.image = images_[source->source]};
    if (source->sampler != -1) {
        BULTI_TRY_ASSIGN(const tinygltf::Sampler* sampler,
                         item_at(file_.samplers, source->sampler, "sampler"));
        result.wrap_u = wrap_of(sampler->wrapS);
        result.wrap_v = wrap_of(sampler->wrapT);
        result.nearest = sampler->magFilter == TINYGLTF_TEXTURE_FILTER_NEAREST;
    }
    return result;
}

Result<ImagePointer> MaterialReader::decode(int index) {
    BULTI_TRY_ASSIGN(const tinygltf::Image* source, item_at(file_.images, index, "image"));
    std::string_view bytes(reinterpret_cast<const char*>(source->image.data()),
                           source->image.size());
    if (source->bufferView != -1) {
        BULTI_TRY_ASSIGN(bytes, view_bytes(file_, source->bufferView));
    }
    const bool embedded = source->uri.empty();
    Result<ImagePointer> image = embedded ? decode_image(bytes).map(texture_from_image)
                                          : assets_.texture(path_from_utf8(source->uri));
    if (image) {
        return image;
    }
    const Diagnostic& fault = image.error()[0];
    const std::string name = embedded ? std::to_string(index) : quote(source->uri);
    return fail(fault.code, fmt::format("image {}: {}", name, fault.message), fault.hint);
}

}  // namespace bulti::io::gltf
