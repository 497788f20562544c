#include "io/obj/material.h"

#include "io/encoding.h"
#include "io/file_search.h"
#include "io/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace bulti::io::obj {
namespace {

template <typename Predicate>
bool all_texels(const Image& image, const Predicate& holds) {
    for (std::uint32_t y = 0; y < image.height; ++y) {
        for (std::uint32_t x = 0; x < image.width; ++x) {
            if (!holds(image.get(x, y))) {
                return false;
            }
        }
    }
    return true;
}

glm::uvec2 sides_of_map(const Image* image) {
    return image == nullptr ? glm::uvec2(1) : glm::uvec2(image->width, image->height);
}

/// A picture whose texels `mix` makes from the nearest of two. A picture that is absent is white.
template <typename Mix>
Image combined_level(const Image* first, const Image* second, glm::uvec2 size, Encoding encoding,
                     const Mix& mix) {
    Image result = Image::blank(size.x, size.y, encoding);
    for (std::uint32_t y = 0; y < size.y; ++y) {
        for (std::uint32_t x = 0; x < size.x; ++x) {
            const auto texel_of = [&](const Image* image) {
                const glm::uvec2 place = glm::uvec2(x, y) * sides_of_map(image) / size;
                return image == nullptr ? glm::vec4(1.0F) : image->get(place.x, place.y);
            };
            result.set(x, y, mix(texel_of(first), texel_of(second)));
        }
    }
    return result;
}

/// As large as either, and with mips if either has its own. One of them is present.
template <typename Mix>
Image combined(const Image* first, const Image* second, Encoding encoding, const Mix& mix) {
    const glm::uvec2 size = glm::max(sides_of_map(first), sides_of_map(second));
    Image result = combined_level(first, second, size, encoding, mix);
    const auto has_mips = [](const Image* image) {
        return image != nullptr && !image->mips.empty();
    };
    if (!has_mips(first) && !has_mips(second)) {
        return result;
    }
    const auto chain_of = [](const Image* image) {
        return image == nullptr ? std::vector<Image>() : mip_chain(*image);
    };
    const std::array chains{chain_of(first), chain_of(second)};
    for (std::uint32_t level = 1; level < full_level_count(size); ++level) {
        const glm::uvec2 sides = mip_level_size(size, level);
        // The largest that fits. The smaller picture keeps its top level until the other is as
        // small.
        const auto level_of = [sides](const std::vector<Image>& chain) -> const Image* {
            const auto found = std::ranges::find_if(chain, [sides](const Image& image) {
                return image.width <= sides.x && image.height <= sides.y;
            });
            return found == chain.end() ? nullptr : &*found;
        };
        result.mips.push_back(
            combined_level(level_of(chains[0]), level_of(chains[1]), sides, encoding, mix));
    }
    return result;
}

class MaterialConverter {
public:
    MaterialConverter(const tinyobj::material_t& source, const Path& library, Assets& assets,
                      std::set<std::string>& notes)
        : source_(source), library_(library), assets_(assets), notes_(notes) {}

    [[nodiscard]] Result<Material> convert() {
        BULTI_TRY(read_base_color());
        BULTI_TRY(read_opacity());
        BULTI_TRY(read_emission());
        BULTI_TRY(read_metallic_roughness());
        BULTI_TRY(read_normals());
        if (!source_.specular_texname.empty() || !source_.specular_highlight_texname.empty() ||
            !source_.displacement_texname.empty()) {
            notes_.insert("maps of specular colour, shininess and displacement are left out");
        }
        return material_;
    }

private:
    using Loader = Result<ImagePointer> (Assets::*)(const Path&);

    [[nodiscard]] Result<MaterialTexture> map(const std::string& name,
                                              const tinyobj::texture_option_t& options,
                                              Loader load) const {
        if (name.empty()) {
            return MaterialTexture{};
        }
        const Path file = named_file(library_, name);
        const Result<ImagePointer> image = (assets_.*load)(file);
        if (!image) {
            const Diagnostic& fault = image.error()[0];
            return fail(fault.code,
                        fmt::format("image {}: {}", quote(utf8_from_path(file)), fault.message),
                        fault.hint);
        }
        const TextureWrap wrap = options.clamp ? TextureWrap::Clamp : TextureWrap::Repeat;
        // The options are for a v that runs up, and a mesh's runs down.
        return MaterialTexture{
            .image = *image,
            .wrap_u = wrap,
            .wrap_v = wrap,
            .transform = {options.scale[0], 0.0F, 0.0F, options.scale[1], options.origin_offset[0],
                          1.0F - options.scale[1] - options.origin_offset[1]}};
    }

    /// A map takes the place of `Kd`, which Maya then writes as black.
    Result<void> read_base_color() {
        BULTI_TRY_ASSIGN(material_.base_color_texture,
                         map(source_.diffuse_texname, source_.diffuse_texopt, &Assets::texture));
        const glm::vec3 color =
            material_.base_color_texture.image
                ? glm::vec3(1.0F)
                : glm::vec3(source_.diffuse[0], source_.diffuse[1], source_.diffuse[2]);
        material_.base_color = glm::clamp(glm::vec4(color, source_.dissolve), 0.0F, 1.0F);
        return {};
    }

    /// `map_d` gives its alpha, or its red if it is opaque all over.
    Result<void> read_opacity() {
        BULTI_TRY_ASSIGN(const MaterialTexture mask,
                         map(source_.alpha_texname, source_.alpha_texopt, &Assets::data_image));
        if (!mask.image) {
            material_.alpha_mode =
                material_.base_color.a < 1.0F ? AlphaMode::Blend : AlphaMode::Opaque;
            return {};
        }
        material_.alpha_mode = AlphaMode::Blend;
        if (source_.alpha_texname == source_.diffuse_texname) {
            return {};
        }
        const bool is_opaque =
            all_texels(*mask.image, [](const glm::vec4& texel) { return texel.a == 1.0F; });
        const ImagePointer color = material_.base_color_texture.image;
        if (!color) {
            material_.base_color_texture = mask;
        }
        BULTI_TRY_ASSIGN(material_.base_color_texture.image, assets_.keep_image([&] {
            return combined(color.get(), mask.image.get(), Encoding::Srgb8,
                            [is_opaque](const glm::vec4& shade, const glm::vec4& cover) {
                                return glm::vec4(glm::vec3(shade), is_opaque ? cover.r : cover.a);
                            });
        }));
        return {};
    }

    Result<void> read_emission() {
        BULTI_TRY_ASSIGN(material_.emission_texture,
                         map(source_.emissive_texname, source_.emissive_texopt, &Assets::texture));
        const glm::vec3 color(source_.emission[0], source_.emission[1], source_.emission[2]);
        material_.emission = material_.emission_texture.image && color == glm::vec3(0.0F)
                                 ? glm::vec3(1.0F)
                                 : glm::clamp(color, 0.0F, kLargestHalf);
        return {};
    }

    Result<void> read_metallic_roughness() {
        constexpr float kMaxShininess = 1000.0F;
        BULTI_TRY_ASSIGN(
            const MaterialTexture rough,
            map(source_.roughness_texname, source_.roughness_texopt, &Assets::data_image));
        BULTI_TRY_ASSIGN(
            const MaterialTexture metal,
            map(source_.metallic_texname, source_.metallic_texopt, &Assets::data_image));
        const float roughness =
            source_.roughness >= 0.0F
                ? std::min(source_.roughness, 1.0F)
                : 1.0F - std::sqrt(std::clamp(source_.shininess / kMaxShininess, 0.0F, 1.0F));
        material_.roughness = rough.image ? 1.0F : roughness;
        material_.metallic = metal.image ? 1.0F : std::clamp(source_.metallic, 0.0F, 1.0F);
        if (!rough.image && !metal.image) {
            return {};
        }
        material_.metallic_roughness_texture = rough.image ? rough : metal;
        BULTI_TRY_ASSIGN(material_.metallic_roughness_texture.image, assets_.keep_image([&] {
            return combined(rough.image.get(), metal.image.get(), Encoding::Linear8,
                            [](const glm::vec4& first, const glm::vec4& second) {
                                return glm::vec4(1.0F, first.r, second.r, 1.0F);
                            });
        }));
        return {};
    }

    /// `bump` is meant for heights, but most exporters put their normal map there.
    Result<void> read_normals() {
        constexpr float kGreyTolerance = 0.05F;
        const bool is_bump = source_.normal_texname.empty();
        const tinyobj::texture_option_t& options =
            is_bump ? source_.bump_texopt : source_.normal_texopt;
        BULTI_TRY_ASSIGN(const MaterialTexture normals,
                         map(is_bump ? source_.bump_texname : source_.normal_texname, options,
                             &Assets::data_image));
        if (is_bump && normals.image && all_texels(*normals.image, [](const glm::vec4& texel) {
                return std::abs(texel.b - texel.r) < kGreyTolerance;
            })) {
            notes_.insert("a bump map of heights is left out; a normal map would be used");
        } else if (normals.image) {
            material_.normal_texture = normals;
            material_.normal_scale = options.bump_multiplier;
        }
        return {};
    }

    const tinyobj::material_t& source_;
    const Path& library_;
    Assets& assets_;
    std::set<std::string>& notes_;
    Material material_;
};

}  // namespace

Path named_file(const Path& referrer, std::string_view written) {
    if (written.size() > 2 && written.starts_with('"') && written.ends_with('"')) {
        written = written.substr(1, written.size() - 2);
    }
    Path whole = resolve_path(referrer, valid_utf8(written));
    Path beside = referrer.parent_path() / whole.filename();
    std::error_code ignored;
    return !exists(find_file(whole), ignored) && exists(find_file(beside), ignored)
               ? std::move(beside)
               : std::move(whole);
}

Result<Material> convert_material(const tinyobj::material_t& source, const Path& library,
                                  Assets& assets, std::set<std::string>& notes) {
    return in_file(library, MaterialConverter(source, library, assets, notes).convert());
}

}  // namespace bulti::io::obj
