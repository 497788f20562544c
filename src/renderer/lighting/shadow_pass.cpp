#include "renderer/lighting/shadow_pass.h"

#include "renderer/geometry/depth_pass.h"
#include "scene/placement.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace bulti::renderer {
namespace {

/// Texels at the rim of a map that only the filter reads.
constexpr float kRimTexels = 5.0F;

/// Metres. What is nearer than this to a point or spot light casts no shadow.
constexpr float kShadowNearPlane = 0.02F;

/// Plans a light's maps, and draws them a few at a time.
class MapDrawer {
public:
    MapDrawer(const Frame& frame, const Drawables& drawables, gpu::Texture depths)
        : frame_(frame),
          drawables_(drawables),
          depths_(depths),
          bounds_(drawables.shadow_bounds(frame.settings.shadow_distance)),
          size_(frame.settings.shadow_size),
          margin_(1.0F / std::max(1.0F - 2.0F * kRimTexels / static_cast<float>(size_), 0.5F)) {}

    Result<void> draw_cascades(const hlsl::PunctualLight& light, const Cascades& cascades) {
        const glm::mat3 axes = frame_around(light.direction);
        const Bounds along = transformed(bounds_, glm::mat4(glm::transpose(axes)));
        std::vector<FrameView> views;
        for (const glm::vec4& sphere : cascades) {
            // It moves by whole texels, so the edges of shadows do not crawl.
            const float width = 2.0F * sphere.w * margin_;
            const float texel = width / static_cast<float>(size_);
            const glm::vec3 centre = glm::transpose(axes) * glm::vec3(sphere);
            const glm::vec2 snapped = glm::round(glm::vec2(centre) / texel) * texel;
            const float start = std::min(along.low.z, centre.z - sphere.w) - sphere.w;
            const float end = centre.z + sphere.w;
            views.push_back(view_of({.position = axes * glm::vec3(snapped, start),
                                     .look_at = axes * glm::vec3(snapped, end),
                                     .up = axes[1],
                                     .ortho_height = width,
                                     .near_plane = 0.0F,
                                     .far_plane = end - start}));
            note(views.back(), texel, sphere);
        }
        return draw(views);
    }

    Result<void> draw_round(const hlsl::PunctualLight& light) {
        const bool is_cube = light.shadow_maps > 1;
        const float slope = margin_ * (is_cube ? 1.0F : std::tan(light.cone_angle));
        const float reach = light.inverse_range > 0.0F ? 1.0F / light.inverse_range : INFINITY;
        const float far_plane = std::min(reach, 2.0F * farthest_within(bounds_, light.position));
        const Camera lens{
            .position = light.position,
            .look_at = light.position + light.direction * (1.0F + glm::length(light.position)),
            .fov = 2.0F * glm::degrees(std::atan(slope)),
            .near_plane = kShadowNearPlane,
            .far_plane = std::max(far_plane, 2.0F * kShadowNearPlane)};
        std::vector<FrameView> views;
        if (is_cube) {
            views = cube_views(lens, size_, frame_.time);
        } else {
            views.push_back(view_of(lens));
        }
        for (const FrameView& view : views) {
            note(view, 2.0F * slope / static_cast<float>(size_), {});
        }
        return draw(views);
    }

    [[nodiscard]] std::span<const hlsl::ShadowMap> maps() const { return maps_; }

private:
    [[nodiscard]] FrameView view_of(const Camera& camera) const {
        return FrameView::of(camera, glm::uvec2(size_), frame_.time);
    }

    void note(const FrameView& view, float texel, const glm::vec4& sphere) {
        maps_.push_back(
            {.clip_from_world = view.constants.clip_from_view * view.constants.view_from_world,
             .centre = sphere,
             .radius = sphere.w,
             .texel = texel});
    }

    [[nodiscard]] Result<void> draw(std::span<const FrameView> views) const {
        return draw_shadow_maps(frame_, drawables_, views, depths_,
                                static_cast<std::uint32_t>(maps_.size() - views.size()));
    }

    const Frame& frame_;
    const Drawables& drawables_;
    gpu::Texture depths_;
    Bounds bounds_;
    std::uint32_t size_;
    float margin_;  ///< A map's width, over that of what it covers.
    std::vector<hlsl::ShadowMap> maps_;
};

}  // namespace

Result<void> ShadowPass::record(const Frame& frame, const Inputs& inputs, Illumination& light) {
    std::uint64_t count = 0;
    for (const hlsl::PunctualLight& each : inputs.lights) {
        count += each.shadow_maps;
    }
    if (count == 0) {
        return {};
    }
    if (count > kMaxShadowMaps) {
        return fail(
            Code::OverLimit,
            fmt::format("the scene needs {} shadow maps, and can have {}", count, kMaxShadowMaps),
            "a spot light takes 1, a point light 6, and a directional light 4 for each "
            "camera and probe; turn some shadows off");
    }
    const std::uint32_t size = frame.settings.shadow_size;
    BULTI_TRY_ASSIGN(const gpu::Texture depths,
                     depths_.get(frame.device(), {.name = "shadow maps",
                                                  .kind = gpu::TextureKind::Array,
                                                  .format = kDepthFormat,
                                                  .width = size,
                                                  .height = size,
                                                  .layers = static_cast<std::uint32_t>(count),
                                                  .render_target = true}));
    const gpu::Scope scope(frame.commands, "shadows");
    MapDrawer drawer(frame, inputs.drawables, depths);
    for (const hlsl::PunctualLight& each : inputs.lights) {
        if (each.shadow_maps == 0) {
            break;
        }
        if (each.type != hlsl::kDirectionalLight) {
            BULTI_TRY(drawer.draw_round(each));
            continue;
        }
        for (const Cascades& cascades : inputs.viewers) {
            BULTI_TRY(drawer.draw_cascades(each, cascades));
        }
    }
    light.shadows = true;
    light.constants.shadow_texel = 1.0F / static_cast<float>(size);
    light.resources.reads[kShadowDepthsSlot] = depths;
    light.resources.reads[kShadowMapsSlot] = frame.commands.stage_array(drawer.maps());
    BULTI_TRY_ASSIGN(light.resources.samplers[kShadowSampler],
                     frame.device().sampler({.mip_filter = gpu::Filter::Nearest,
                                             .compare = gpu::Compare::GreaterOrEqual}));
    return {};
}

}  // namespace bulti::renderer
