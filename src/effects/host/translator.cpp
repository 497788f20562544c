#include "effects/host/translator.h"

#include "effects/draw/types.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>

namespace bulti::fx {
namespace {

/// About three years, so that sums of times stay far from the end of Flicks.
constexpr double kMaxSeconds = 1e8;
constexpr std::uint32_t kMaxSamples = 64;

const glm::mat4 kMirrorZ(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, -1, 0, 0, 0, 0, 1);
const glm::mat4 kMirrorY(1, 0, 0, 0, 0, -1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1);
const glm::mat4 kTurnYToZ(1, 0, 0, 0, 0, 0, 1, 0, 0, -1, 0, 0, 0, 0, 0, 1);

bool all_finite(std::span<const float> numbers) {
    return std::ranges::all_of(numbers, [](float number) { return std::isfinite(number); });
}

Result<glm::mat4> matrix_of(const Matrix& matrix, std::string_view name) {
    if (!all_finite(matrix)) {
        return fail(Code::BadValue, fmt::format("{} has a NaN or an infinity in it", name));
    }
    return std::bit_cast<glm::mat4>(matrix);
}

glm::vec3 vector_of(const Float3& vector) {
    return std::bit_cast<glm::vec3>(vector);
}

}  // namespace

Translator::Translator(Host& host, const Options& options)
    : host_(host),
      left_handed_(options.left_handed),
      host_axes_((left_handed_ ? hlsl::kHostLeftHanded : 0) | (options.z_up ? hlsl::kHostZUp : 0)),
      host_from_world_((options.z_up ? kTurnYToZ : glm::mat4(1.0F)) *
                       (left_handed_ ? kMirrorZ : glm::mat4(1.0F))),
      world_from_host_(glm::transpose(host_from_world_)) {}

Result<Texture> Translator::wrap(const TextureInfo& texture) {
    gpu::TextureDesc desc{
        .name = "the host's texture",
        .kind = texture.slices > 0 ? gpu::TextureKind::Volume : gpu::TextureKind::Flat,
        .width = texture.width,
        .height = texture.height,
        .depth = std::max(texture.slices, 1U)};
    BULTI_TRY_ASSIGN(desc.format, format(texture.format));
    if (desc.format == gpu::Format::None || texture.width == 0 || texture.height == 0) {
        return fail(Code::BadValue, "a texture needs a format, a width and a height");
    }
    BULTI_TRY_ASSIGN(gpu::Owned<gpu::Texture> wrapped, host_.wrap(texture, desc));
    return textures_.insert(std::move(wrapped));
}

Result<void> Translator::release(Texture texture) {
    return textures_.remove(texture)
               ? Result<void>()
               : fail(Code::StaleHandle, "the texture has been released, or was never wrapped");
}

Result<effects::View> Translator::view(const View& view, std::optional<std::size_t> colors) const {
    const Viewport& viewport = view.viewport;
    const std::uint64_t right = std::uint64_t{viewport.x} + viewport.width;
    const std::uint64_t bottom = std::uint64_t{viewport.y} + viewport.height;
    if (viewport.width == 0 || viewport.height == 0 ||
        std::max(right, bottom) > host_.device().info().max_texture_size) {
        return fail(Code::BadValue,
                    fmt::format("a viewport of {}x{} at ({}, {}) cannot be drawn", viewport.width,
                                viewport.height, viewport.x, viewport.y),
                    "leave the view out while the window is minimised");
    }
    effects::View result{.reversed_depth = view.reversed_depth,
                         .viewport = {viewport.x, viewport.y, viewport.width, viewport.height}};
    BULTI_TRY_ASSIGN(result.view_from_world, matrix_of(view.view_from_world, "view_from_world"));
    BULTI_TRY_ASSIGN(result.clip_from_view, matrix_of(view.clip_from_view, "clip_from_view"));
    if (glm::determinant(glm::dmat4(result.clip_from_view) * glm::dmat4(result.view_from_world)) ==
        0.0) {
        return fail(Code::BadValue, "view_from_world or clip_from_view has no inverse");
    }
    result.host_axes = host_axes_;
    result.view_from_world = result.view_from_world * host_from_world_;
    if (left_handed_) {
        result.view_from_world = kMirrorZ * result.view_from_world;
        result.clip_from_view = result.clip_from_view * kMirrorZ;
    }
    if (result.clip_from_view[2][3] > 0.0F) {
        return fail(Code::BadValue,
                    "the projection does not have the handedness that Bulti was attached with",
                    left_handed_ ? "clear Options::left_handed" : "set Options::left_handed");
    }
    if (view.clip_y_down) {
        result.clip_from_view = kMirrorY * result.clip_from_view;
    }
    if (colors) {
        BULTI_TRY_ASSIGN(result.targets, targets(view.targets, *colors));
    }
    BULTI_TRY_ASSIGN(result.depth, texture(view.depth, gpu::TextureKind::Flat));
    BULTI_TRY_ASSIGN(result.lighting, lighting(view.lighting));
    if (result.depth) {
        const gpu::TextureDesc depth = host_.device().describe(result.depth);
        if (right > depth.width || bottom > depth.height) {
            return fail(Code::BadValue, "the viewport reaches beyond the depth texture",
                        "wrap the depth buffer again after a resize");
        }
    }
    return result;
}

Result<glm::mat4> Translator::placement(const Matrix& world_from_effect) const {
    BULTI_TRY_ASSIGN(const glm::mat4 matrix, matrix_of(world_from_effect, "world_from_effect"));
    if (matrix[0][3] != 0.0F || matrix[1][3] != 0.0F || matrix[2][3] != 0.0F) {
        return fail(Code::BadValue, "world_from_effect has a projection in it, or is transposed",
                    "its translation goes in elements 12 to 14");
    }
    return world_from_host_ * matrix * host_from_world_;
}

Result<effects::Flicks> Translator::time(double seconds) {
    if (std::isnan(seconds) || seconds < 0.0 || seconds > kMaxSeconds) {
        return fail(Code::BadValue,
                    fmt::format("{} is not a time from 0 to {} seconds", seconds, kMaxSeconds));
    }
    return effects::flicks_from_seconds(seconds);
}

Result<hlsl::Collider> Translator::collider(const Collider& collider) const {
    BULTI_TRY_ASSIGN(const glm::mat4 in_host,
                     matrix_of(collider.world_from_collider, "world_from_collider"));
    const glm::mat4 frame = world_from_host_ * in_host;
    const glm::vec3 half_size = 0.5F * vector_of(collider.size);
    if (collider.shape > Collider::Shape::Capsule || !all_finite(collider.size) ||
        std::ranges::min(collider.size) < 0.0F ||
        std::abs(std::abs(glm::determinant(frame)) - 1.0F) > 0.01F) {
        return fail(Code::BadValue,
                    "a collider needs a shape, a size of 0 or more, and a transform without scale");
    }
    hlsl::Collider shape{.position = frame[3],
                         .shape = hlsl::kShapeCapsule,
                         .half_size = glm::vec3(0.0F),
                         .radius = half_size.x,
                         .x = frame[0],
                         .y = frame[1],
                         .z = frame[2]};
    if (collider.shape == Collider::Shape::Capsule) {
        shape.half_size.y = std::max(half_size.y - half_size.x, 0.0F);
    } else if (collider.shape != Collider::Shape::Sphere) {
        shape.shape = collider.shape == Collider::Shape::Box ? hlsl::kShapeBox : hlsl::kShapePlane;
        shape.half_size = half_size;
    }
    return shape;
}

Result<gpu::Format> Translator::format(std::uint32_t native) const {
    for (std::uint8_t index = 0;
         index <= static_cast<std::uint8_t>(gpu::Format::Depth32FloatStencil8); ++index) {
        const auto format = static_cast<gpu::Format>(index);
        if (format != gpu::Format::Rgba32Uint && host_.native_format(format) == native) {
            return format;
        }
    }
    return fail(Code::Unsupported, fmt::format("format {} is not one that Bulti can use", native),
                "docs/embedding.md lists those that it can");
}

Result<gpu::TargetLayout> Translator::targets(const Targets& targets, std::size_t colors) const {
    gpu::TargetLayout layout{
        .samples = targets.samples,
        .host_render_pass = targets.render_pass,
        .host_subpass = targets.subpass,
        .host_dynamic_rendering =
            targets.render_pass == 0 && host_.device().info().api == gpu::Api::Vulkan};
    BULTI_TRY_ASSIGN(layout.depth, format(targets.depth));
    bool mixed_up = layout.depth != gpu::Format::None && !gpu::is_depth(layout.depth);
    for (std::size_t index = 0; index < layout.colors.size(); ++index) {
        BULTI_TRY_ASSIGN(layout.colors[index], format(targets.colors[index]));
        mixed_up |= gpu::is_depth(layout.colors[index]);
        // A target that no shader writes would be filled with undefined values.
        if ((layout.colors[index] != gpu::Format::None) != (index < colors)) {
            return fail(Code::BadValue,
                        fmt::format("this call draws into exactly {} colour target{}", colors,
                                    colors == 1 ? "" : "s"),
                        "give it a pass or a subpass with just those, and name them in Targets");
        }
    }
    if (mixed_up || !std::has_single_bit(targets.samples) || targets.samples > kMaxSamples) {
        return fail(Code::BadValue,
                    "targets need colour formats for colours, a depth format for depth, and 1, 2, "
                    "4... samples");
    }
    return layout;
}

Result<effects::ViewLighting> Translator::lighting(const Lighting& lighting) const {
    effects::ViewLighting result{
        .ambient = vector_of(lighting.ambient),
        .sun_color = vector_of(lighting.sun_color),
        .sun_direction = glm::mat3(world_from_host_) * vector_of(lighting.sun_direction),
        .near_depth = lighting.volume_near,
        .far_depth = lighting.volume_far};
    if (!all_finite(lighting.ambient) || !all_finite(lighting.sun_color) ||
        !std::isnormal(glm::length(result.sun_direction))) {
        return fail(Code::BadValue, "lighting needs finite colours, and a direction for the sun");
    }
    BULTI_TRY_ASSIGN(result.light, texture(lighting.volume, gpu::TextureKind::Volume));
    BULTI_TRY_ASSIGN(result.direction, texture(lighting.directions, gpu::TextureKind::Volume));
    const bool has_depths = lighting.volume_near > 0.0F &&
                            lighting.volume_far > lighting.volume_near &&
                            std::isfinite(lighting.volume_far);
    if ((result.light || result.direction) && !(result.light && result.direction && has_depths)) {
        return fail(Code::BadValue,
                    "a light volume needs both of its textures, and 0 < volume_near < volume_far");
    }
    return result;
}

Result<gpu::Texture> Translator::texture(Texture texture, gpu::TextureKind kind) const {
    if (!texture) {
        return gpu::Texture();
    }
    const gpu::Owned<gpu::Texture>* wrapped = textures_.find(texture);
    if (wrapped == nullptr) {
        return fail(Code::StaleHandle,
                    "a texture of the view has been released, or was never wrapped");
    }
    if (host_.device().describe(**wrapped).kind != kind) {
        return fail(Code::BadValue,
                    "a view's depth texture is 2D, and its lighting textures are 3D");
    }
    return **wrapped;
}

}  // namespace bulti::fx
