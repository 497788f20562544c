#include "twin/sprites.h"

#include "core/image.h"

#include <algorithm>
#include <cmath>

namespace bulti::twin {
namespace {

/// In pixels. Vulkan lets a device round corners to this.
constexpr double kCornerStep = 1.0 / 16;
/// As a share of the depth.
constexpr double kDepthStep = 2e-5;

/// In pixels, with y down.
struct FlatSprite {
    std::uint32_t emitter = 0;
    double depth = 0;
    glm::dvec2 middle{0};
    glm::dvec2 half_size{0};
    glm::dvec2 right{0};  ///< Of its texture, and of unit length.
    glm::dvec4 color{0};  ///< Premultiplied.
};

FlatSprite flat_sprite(const EmitterDesc& emitter, const effects::ParticleRecord& particle,
                       const effects::View& view) {
    const glm::dvec2 size(view.viewport.width, view.viewport.height);
    const glm::dvec4 in_view = glm::dmat4(view.view_from_world) * glm::dvec4(particle.position, 1);
    const glm::dvec4 clip = glm::dmat4(view.clip_from_view) * in_view;
    const double pixels_per_metre = 0.5 * size.y * view.clip_from_view[1][1] / clip.w;
    const double turn = glm::radians<double>(emitter.rotation.first());
    const glm::dvec4 color(particle.color);
    return {
        .emitter = particle.emitter,
        .depth = -in_view.z,
        .middle = 0.5 * size * (glm::dvec2(clip.x, -clip.y) / clip.w + 1.0),
        .half_size = 0.5 * pixels_per_metre * particle.size * glm::dvec2(1, emitter.aspect.first()),
        .right = {std::cos(turn), -std::sin(turn)},
        .color = {glm::dvec3(color) * color.a, emitter.blend == BlendMode::Additive ? 0 : color.a}};
}

glm::dvec4 bilinear_texel(const Image& image, const glm::dvec2& uv) {
    const glm::dvec2 size(image.width, image.height);
    const glm::dvec2 place = glm::clamp(uv * size - 0.5, glm::dvec2(0), size - 1.0);
    const glm::uvec2 low(place);
    const glm::uvec2 high(glm::ceil(place));
    const auto row = [&](std::uint32_t y) {
        return glm::mix(glm::dvec4(image.get(low.x, y)), glm::dvec4(image.get(high.x, y)),
                        place.x - low.x);
    };
    return glm::mix(row(low.y), row(high.y), place.y - low.y);
}

class PlainCanvas {
public:
    explicit PlainCanvas(const Shot& shot)
        : size_(shot.size),
          wall_(shot.wall_distance.value_or(std::numeric_limits<float>::max())),
          pixels_(std::size_t{size_.x} * size_.y) {}

    void blend(const FlatSprite& sprite, std::span<const Image> levels) {
        const glm::dvec2 down(-sprite.right.y, sprite.right.x);
        const glm::dvec2 reach = glm::abs(sprite.right) * sprite.half_size.x +
                                 glm::abs(down) * sprite.half_size.y + 2 * kCornerStep;
        const glm::uvec2 low(glm::clamp(sprite.middle - reach, {0, 0}, glm::dvec2(size_)));
        const glm::uvec2 high(glm::clamp(sprite.middle + reach + 0.5, {0, 0}, glm::dvec2(size_)));
        const glm::dvec2 texels =
            glm::dvec2(levels[0].width, levels[0].height) / (2.0 * sprite.half_size);
        const double step =
            std::max(glm::length(texels * sprite.right), glm::length(texels * down));
        const double level =
            std::clamp(std::log2(step), 0.0, static_cast<double>(levels.size() - 1));
        const Image& fine = levels[static_cast<std::size_t>(level)];
        const Image& coarse = levels[static_cast<std::size_t>(std::ceil(level))];
        for (std::uint32_t y = low.y; y < high.y; ++y) {
            for (std::uint32_t x = low.x; x < high.x; ++x) {
                const glm::dvec2 offset = glm::dvec2(x, y) + 0.5 - sprite.middle;
                const glm::dvec2 on_sprite(glm::dot(offset, sprite.right), glm::dot(offset, down));
                const glm::dvec2 margins = sprite.half_size - glm::abs(on_sprite);
                const double inside = std::min(margins.x, margins.y);
                if (inside < -kCornerStep) {
                    continue;
                }
                Pixel& pixel = pixels_[std::size_t{y} * size_.x + x];
                const bool is_tied =
                    sprite.color.a + pixel.color.a > 0 && is_level_with(sprite, pixel.depth);
                pixel.in_doubt |= inside < kCornerStep || is_tied || is_level_with(sprite, wall_);
                if (sprite.depth < wall_) {
                    const glm::dvec2 uv = 0.5 * on_sprite / sprite.half_size + 0.5;
                    const glm::dvec4 color =
                        sprite.color * glm::mix(bilinear_texel(fine, uv),
                                                bilinear_texel(coarse, uv), glm::fract(level));
                    pixel.color = color + (1 - color.a) * pixel.color;
                    pixel.depth = sprite.depth;
                }
            }
        }
    }

    [[nodiscard]] PlainPicture picture() const {
        PlainPicture plain{Image::blank(size_.x, size_.y, Encoding::Float32)};
        for (std::uint32_t index = 0; index < pixels_.size(); ++index) {
            plain.image.set(index % size_.x, index / size_.x, pixels_[index].color);
            plain.in_doubt.push_back(pixels_[index].in_doubt);
        }
        return plain;
    }

private:
    struct Pixel {
        glm::dvec4 color{0};
        double depth = 0;  ///< Of the last sprite.
        bool in_doubt = false;
    };

    static bool is_level_with(const FlatSprite& sprite, double depth) {
        return std::abs(sprite.depth - depth) < kDepthStep * sprite.depth;
    }

    glm::uvec2 size_;
    double wall_;
    std::vector<Pixel> pixels_;
};

}  // namespace

PlainPicture draw_on_cpu(const EffectDesc& desc, std::span<const effects::ParticleRecord> particles,
                         const Shot& shot) {
    const effects::View view = shot.view();
    std::vector<std::vector<Image>> textures;
    textures.reserve(desc.emitters.size());
    for (const EmitterDesc& emitter : desc.emitters) {
        textures.push_back(mip_chain(*emitter.texture.image));
    }
    std::vector<FlatSprite> sprites;
    for (const effects::ParticleRecord& particle : particles) {
        const FlatSprite sprite = flat_sprite(desc.emitters.at(particle.emitter), particle, view);
        // A faulty device may have given any numbers.
        if (sprite.depth > 0 && sprite.half_size.x > 0 &&
            std::isfinite(sprite.middle.x + sprite.middle.y + sprite.half_size.x)) {
            sprites.push_back(sprite);
        }
    }
    std::ranges::sort(sprites, std::ranges::greater(), &FlatSprite::depth);
    PlainCanvas canvas(shot);
    for (const FlatSprite& sprite : sprites) {
        canvas.blend(sprite, textures[sprite.emitter]);
    }
    return canvas.picture();
}

}  // namespace bulti::twin
