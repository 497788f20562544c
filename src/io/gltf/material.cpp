#include "io/gltf/material.h"

#include "io/assets/image_file.h"
#include "io/gltf/container.h"
#include "io/text.h"

#include <algorithm>
#include <cmath>

namespace bulti::io::gltf {
namespace {

constexpr const char* kTransformExtension = "KHR_texture_transform";

/// Copies an extension's number, or list of numbers, over `target` if it is there.
Result<void> read_extension(const tinygltf::ExtensionMap& extensions, const std::string& extension,
                            const std::string& key, std::span<float> target) {
    const tinygltf::Value* found = find_extension(extensions, extension);
    if (found == nullptr || !found->Has(key)) {
        return {};
    }
    const tinygltf::Value& value = found->Get(key);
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

Result<glm::mat3x2> read_transform(const tinygltf::ExtensionMap& extensions) {
    glm::vec2 offset(0.0F);
    glm::vec2 scale(1.0F);
    float rotation = 0.0F;
    BULTI_TRY(read_extension(extensions, kTransformExtension, "offset", {&offset[0], 2}));
    BULTI_TRY(read_extension(extensions, kTransformExtension, "scale", {&scale[0], 2}));
    BULTI_TRY(read_extension(extensions, kTransformExtension, "rotation", {&rotation, 1}));
    // V runs down the image, so this turns the coordinates counter-clockwise as seen.
    const glm::vec2 u_axis(std::cos(rotation), -std::sin(rotation));
    const glm::vec2 v_axis(std::sin(rotation), std::cos(rotation));
    return glm::mat3x2(u_axis * scale.x, v_axis * scale.y, offset);
}

/// A transform may name a set of its own.
Result<int> read_uv_set(const tinygltf::ExtensionMap& extensions, int plain_set) {
    constexpr float kMaxSet = 255.0F;
    auto set = static_cast<float>(plain_set);
    BULTI_TRY(read_extension(extensions, kTransformExtension, "texCoord", {&set, 1}));
    return static_cast<int>(std::clamp(set, 0.0F, kMaxSet));
}

/// Sets 0 and 1 keep their places, and a later set takes a place that no texture needs.
UvSets choose_uv_sets(const std::vector<int>& wanted) {
    UvSets sets{0, 1};
    const auto is_wanted = [&wanted](int set) { return std::ranges::count(wanted, set) > 0; };
    for (const int set : wanted) {
        if (set != sets[0] && !is_wanted(sets[1])) {
            sets[1] = set;
        } else if (set != sets[1] && !is_wanted(sets[0])) {
            sets[0] = set;
        }
    }
    return sets;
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

/// All but the textures.
Result<Material> read_factors(const tinygltf::Material& source) {
    constexpr double kMaxNormalScale = 1000.0;
    const tinygltf::PbrMetallicRoughness& surface = source.pbrMetallicRoughness;
    Material material;
    material.metallic = fraction(surface.metallicFactor);
    material.roughness = fraction(surface.roughnessFactor);
    material.normal_scale = static_cast<float>(
        std::clamp(source.normalTexture.scale, -kMaxNormalScale, kMaxNormalScale));
    material.occlusion_strength = fraction(source.occlusionTexture.strength);
    // Any cutoff above 1 hides everything, however little it is above.
    constexpr float kAboveEveryAlpha = 2.0F;
    material.alpha_cutoff =
        source.alphaCutoff > 1.0 ? kAboveEveryAlpha : fraction(source.alphaCutoff);
    material.double_sided = source.doubleSided;
    material.unlit = source.extensions.contains("KHR_materials_unlit");
    BULTI_TRY_ASSIGN(material.alpha_mode, alpha_mode_of(source.alphaMode));
    BULTI_TRY(read_numbers(surface.baseColorFactor, {&material.base_color[0], 4}, "a base colour"));
    material.base_color = glm::clamp(material.base_color, 0.0F, 1.0F);

    // All else in an unlit material is a fallback, for viewers that lack the extension.
    if (material.unlit) {
        return material;
    }
    float strength = 1.0F;
    BULTI_TRY(read_numbers(source.emissiveFactor, {&material.emission[0], 3}, "an emission"));
    BULTI_TRY(read_extension(source.extensions, "KHR_materials_emissive_strength",
                             "emissiveStrength", {&strength, 1}));
    material.emission = glm::clamp(material.emission * strength, 0.0F, kLargestHalf);
    return material;
}

}  // namespace

Result<MappedMaterial> MaterialReader::material(int index) {
    if (index == -1) {
        return MappedMaterial{.material = {.metallic = 1.0F}};
    }
    const auto [entry, is_new] = materials_.try_emplace(index);
    if (is_new) {
        BULTI_TRY_ASSIGN(const tinygltf::Material* source,
                         item_at(file_.materials, index, "material"));
        BULTI_TRY_ASSIGN(entry->second.material, read_factors(*source));
        BULTI_TRY(read_textures(*source, entry->second));
    }
    return entry->second;
}

Result<void> MaterialReader::read_textures(const tinygltf::Material& source,
                                           MappedMaterial& mapped) {
    const auto use_of = [](MaterialTexture Material::* member, Texels texels, const auto& info) {
        return Use{member, texels, info.index, info.texCoord, &info.extensions};
    };
    const tinygltf::PbrMetallicRoughness& surface = source.pbrMetallicRoughness;
    std::vector<Use> uses{
        use_of(&Material::base_color_texture, Texels::Colour, surface.baseColorTexture),
        use_of(&Material::normal_texture, Texels::Data, source.normalTexture),
        use_of(&Material::metallic_roughness_texture, Texels::Data,
               surface.metallicRoughnessTexture),
        use_of(&Material::emission_texture, Texels::Colour, source.emissiveTexture),
        use_of(&Material::occlusion_texture, Texels::Data, source.occlusionTexture)};
    std::erase_if(uses, [&mapped](const Use& use) {
        return use.texture == -1 ||
               (mapped.material.unlit && use.member != &Material::base_color_texture);
    });

    std::vector<int> wanted;
    for (Use& use : uses) {
        BULTI_TRY_ASSIGN(use.uv_set, read_uv_set(*use.extensions, use.uv_set));
        wanted.push_back(use.uv_set);
    }
    mapped.uv_sets = choose_uv_sets(wanted);
    for (const Use& use : uses) {
        if (std::ranges::count(mapped.uv_sets, use.uv_set) == 0) {
            notes_.insert("a texture on a material's third set of coordinates is left out");
            continue;
        }
        BULTI_TRY_ASSIGN(mapped.material.*use.member, texture(use));
        (mapped.material.*use.member).second_uv = use.uv_set == mapped.uv_sets[1];
    }
    return {};
}

Result<MaterialTexture> MaterialReader::texture(const Use& use) {
    BULTI_TRY_ASSIGN(const tinygltf::Texture* source,
                     item_at(file_.textures, use.texture, "texture"));
    if (source->source == -1) {
        notes_.insert("a texture with no PNG or JPEG image is left out");
        return MaterialTexture{};
    }
    BULTI_TRY(item_at(file_.image_sources, source->source, "image"));
    MaterialTexture result{.image = image(source->source, use.texels)};
    BULTI_TRY_ASSIGN(result.transform, read_transform(*use.extensions));
    if (source->sampler != -1) {
        BULTI_TRY_ASSIGN(const tinygltf::Sampler* sampler,
                         item_at(file_.samplers, source->sampler, "sampler"));
        result.wrap_u = wrap_of(sampler->wrapS);
        result.wrap_v = wrap_of(sampler->wrapT);
        result.nearest = sampler->magFilter == TINYGLTF_TEXTURE_FILTER_NEAREST;
    }
    return result;
}

ImagePointer MaterialReader::image(int index, Texels texels) {
    const auto [entry, is_new] = images_.try_emplace({index, texels});
    if (!is_new) {
        return entry->second;
    }
    const ImageSource& source = file_.image_sources[index];
    if (const Result<ImagePointer> decoded = decode(source, texels)) {
        entry->second = *decoded;
    } else {
        const Diagnostic& fault = decoded.error()[0];
        const std::string name =
            source.file.empty() ? std::to_string(index) : quote(utf8_from_path(source.file));
        image_faults_.push_back(
            {fault.code, fmt::format("image {}: {}", name, fault.message), fault.hint});
    }
    return entry->second;
}

Result<ImagePointer> MaterialReader::decode(const ImageSource& source, Texels texels) {
    const ImageUse use = texels == Texels::Data ? ImageUse::Data : ImageUse::GltfColor;
    if (!source.file.empty()) {
        return assets_.image(source.file, use);
    }
    const auto from_bytes = [this, use](std::string_view bytes) {
        return assets_.decoded_image(bytes, use);
    };
    return source.data_uri.empty() ? view_bytes(file_, source.buffer_view).and_then(from_bytes)
                                   : decode_data_uri(source.data_uri).and_then(from_bytes);
}

}  // namespace bulti::io::gltf
