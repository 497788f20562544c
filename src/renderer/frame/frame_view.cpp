#include "renderer/frame/frame_view.h"

#include "scene/camera.h"
#include "scene/placement.h"

#include <glm/matrix.hpp>

#include <algorithm>
#include <cmath>

namespace bulti::renderer {
namespace {

/// In doubles, since a projection's determinant can be too small for a float.
glm::mat4 inverted(const glm::mat4& matrix) {
    return glm::mat4(glm::inverse(glm::dmat4(matrix)));
}

/// Left, top, right and bottom. Each side is rounded by itself, so neighbours meet exactly.
glm::vec4 pixels_of(const Region& region, glm::uvec2 picture) {
    glm::vec4 sides(region.x, region.y, region.x + region.width, region.y + region.height);
    sides = glm::clamp(glm::mix(sides, glm::vec4(0.0F), glm::isnan(sides)), 0.0F, 1.0F);
    return glm::round(sides * glm::vec4(picture, picture));
}

std::array<glm::vec4, 6> planes_of(const glm::mat4& clip_from_world) {
    const glm::mat4 rows = glm::transpose(clip_from_world);
    return {rows[3] + rows[0], rows[3] - rows[0], rows[3] + rows[1],
            rows[3] - rows[1], rows[2],           rows[3] - rows[2]};
}

}  // namespace

FrameView FrameView::of(const Camera& camera, glm::uvec2 picture, float time, glm::vec2 jitter) {
    const glm::vec4 whole = pixels_of(camera.viewport.value_or(Region{}), picture);
    const glm::vec4 scissor = pixels_of(camera.scissor.value_or(Region{}), picture);
    const glm::vec2 whole_size = glm::max(glm::vec2(whole.z, whole.w) - glm::vec2(whole), 1.0F);
    const glm::vec2 low = glm::max(glm::vec2(whole), glm::vec2(scissor));
    const glm::vec2 high = glm::min(glm::vec2(whole.z, whole.w), glm::vec2(scissor.z, scissor.w));
    const glm::uvec2 shown(glm::max(high - low, 0.0F));
    const glm::vec2 size(glm::max(shown, 1U));

    const glm::vec2 off_centre =
        glm::vec2(whole) + 0.5F * whole_size + jitter - (low + 0.5F * size);
    const glm::vec2 shift = off_centre / size * glm::vec2(2.0F, -2.0F);
    glm::mat4 crop(1.0F);
    crop[0][0] = whole_size.x / size.x;
    crop[1][1] = whole_size.y / size.y;
    crop[3] = glm::vec4(shift, 0.0F, 1.0F);

    hlsl::FrameViewConstants constants{
        .view_from_world = view_from_world(camera),
        .clip_from_view = crop * clip_from_view(camera, whole_size.x / whole_size.y),
        .pixel_size = 1.0F / size,
        .near_plane = camera.near_plane,
        .far_plane = camera.far_plane,
        .origin = low,
        .height = whole_size.y,
        .time = time};
    constants.world_from_view = inverted(constants.view_from_world);
    constants.view_from_clip = inverted(constants.clip_from_view);
    constants.eye = constants.world_from_view[camera.ortho_height ? 2 : 3];
    constants.lens = {constants.clip_from_view[0][0], constants.clip_from_view[1][1], shift};
    const glm::uvec2 origin(low);
    return {.viewport = {origin.x, origin.y, shown.x, shown.y},
            .constants = constants,
            .planes = planes_of(constants.clip_from_view * constants.view_from_world),
            .layers = camera.layers};
}

bool FrameView::sees(const Bounds& bounds) const {
    constexpr float kRoundingMargin = 1.001F;
    const glm::vec3 centre = 0.5F * (bounds.low + bounds.high);
    const glm::vec3 half = 0.5F * kRoundingMargin * (bounds.high - bounds.low);
    return std::ranges::none_of(planes, [&](const glm::vec4& plane) {
        const glm::vec3 normal(plane);
        return glm::dot(normal, centre) + plane.w + glm::dot(glm::abs(normal), half) < 0.0F;
    });
}

bool FrameView::sees(std::string_view layer) const {
    return layers.empty() || std::ranges::find(layers, layer) != layers.end();
}

float FrameView::distance_to(const glm::vec3& point) const {
    return -(constants.view_from_world * glm::vec4(point, 1.0F)).z;
}

glm::vec2 FrameView::depth_range_of(const Bounds& bounds) const {
    const glm::vec2 planes_apart(constants.near_plane, constants.far_plane);
    const Bounds seen = transformed(bounds, constants.view_from_world);
    if (seen.empty() || !std::isfinite(seen.high.z - seen.low.z)) {
        return planes_apart;
    }
    return glm::clamp(glm::vec2(-seen.high.z, -seen.low.z), planes_apart.x, planes_apart.y);
}

gpu::BufferView stage_views(gpu::CommandList& commands, std::span<const FrameView> views) {
    std::array<hlsl::FrameViewConstants, hlsl::kMaxViews> constants{};
    std::ranges::transform(views, constants.begin(), &FrameView::constants);
    return commands.stage_constants(constants);
}

gpu::BufferView stage_view(gpu::CommandList& commands, const FrameView& view) {
    return stage_views(commands, {&view, 1});
}

std::vector<FrameView> cube_views(Camera lens, std::uint32_t size, float time) {
    // A cube map is left-handed when seen from inside, so its +Z face looks along the world's -Z.
    constexpr std::array<std::array<glm::vec3, 2>, 6> kAheadAndUp{{{{{1, 0, 0}, {0, 1, 0}}},
                                                                   {{{-1, 0, 0}, {0, 1, 0}}},
                                                                   {{{0, 1, 0}, {0, 0, 1}}},
                                                                   {{{0, -1, 0}, {0, 0, -1}}},
                                                                   {{{0, 0, -1}, {0, 1, 0}}},
                                                                   {{{0, 0, 1}, {0, 1, 0}}}}};
    const float step = 1.0F + glm::length(lens.position);  // Too long to be lost in rounding.
    std::vector<FrameView> views;
    for (const auto& [ahead, up] : kAheadAndUp) {
        lens.look_at = lens.position + step * ahead;
        lens.up = up;
        views.push_back(FrameView::of(lens, glm::uvec2(size), time));
    }
    return views;
}

float aspect_of(glm::uvec2 size) {
    return static_cast<float>(size.x) / static_cast<float>(size.y);
}

}  // namespace bulti::renderer
