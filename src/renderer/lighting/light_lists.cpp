#include "renderer/lighting/light_lists.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace bulti::renderer {
namespace {

constexpr std::string_view kListShader = "renderer/lighting/light_lists.hlsl";
constexpr std::uint32_t kBitsInWord = 32;
constexpr std::uint32_t kFinestTileShift = 4;  // 16 pixels.
constexpr std::uint32_t kThreadsInGroup = 64;
constexpr std::uint32_t kTilesAlongGroup = 8;
constexpr std::uint32_t kMostSlices = 1024;
constexpr std::uint64_t kListBudget = std::uint64_t{96} << 20U;  // Bytes, for all views.

/// A view's lists: | slices | columns | rows | tiles |
std::uint64_t count_lists(const hlsl::FrameViewConstants& view) {
    return view.slices + view.tiles.x + view.tiles.y + std::uint64_t{view.tiles.x} * view.tiles.y;
}

/// With very many lights, tiles and slices grow until the lists fit. That costs only time.
void divide_view(FrameView& view, std::uint64_t most_lists) {
    hlsl::FrameViewConstants& constants = view.constants;
    constants.slices = kMostSlices;
    constants.tile_shift = kFinestTileShift;
    while (true) {
        const std::uint32_t side = 1U << constants.tile_shift;
        constants.tiles = {divide_rounding_up(view.viewport.width, side),
                           divide_rounding_up(view.viewport.height, side)};
        const std::uint32_t tiles = constants.tiles.x * constants.tiles.y;
        if (count_lists(constants) <= most_lists || (tiles == 1 && constants.slices == 1)) {
            break;
        }
        if (tiles > constants.slices) {
            ++constants.tile_shift;
        } else {
            constants.slices /= 2;
        }
    }
    const auto along = [&](float metres) {
        return view.is_perspective() ? std::log2(metres) : metres;
    };
    const float span = along(constants.far_plane) - along(constants.near_plane);
    constants.slice_scale = static_cast<float>(constants.slices) / std::max(span, 1e-6F);
    constants.slice_bias = -along(constants.near_plane) * constants.slice_scale;
}

Result<void> fill_lists(const Frame& frame, const Illumination& light, const FrameView& view) {
    const hlsl::LightingConstants& counts = light.constants;
    const hlsl::FrameViewConstants& place = view.constants;
    const std::array<std::pair<std::string_view, glm::uvec3>, 3> steps{{
        {"clear_lines",
         {divide_rounding_up(counts.words + counts.summary_words, kThreadsInGroup),
          place.first_tile - place.first_slice, 1}},
        {"mark_lines", {divide_rounding_up(counts.listed_count, kThreadsInGroup), 1, 1}},
        {"fill_tiles",
         {(place.tiles + (kTilesAlongGroup - 1)) / kTilesAlongGroup, counts.summary_words}},
    }};
    gpu::Bindings bindings = light.bind(frame.commands);
    bindings.constants[0] = stage_view(frame.commands, view);
    bindings.writes = {bindings.reads[kLightListsSlot], bindings.reads[kListedLightsSlot]};
    for (const auto& [entry, groups] : steps) {
        BULTI_TRY_ASSIGN(const gpu::Pipeline pipeline, frame.factory.compute(kListShader, entry));
        frame.commands.dispatch({pipeline, groups}, bindings);
    }
    return {};
}

}  // namespace

Result<Illumination> LightLists::record(const Frame& frame, Illumination light,
                                        std::span<FrameView> views) {
    hlsl::LightingConstants& constants = light.constants;
    if (constants.listed_count == 0) {
        return light;
    }
    constants.words = divide_rounding_up(constants.listed_count, kBitsInWord);
    constants.summary_words = divide_rounding_up(constants.words, kBitsInWord);
    const std::uint32_t list_size = constants.words + constants.summary_words;

    gpu::Device& device = frame.device();
    const std::uint32_t most_rows = device.info().max_texture_size;
    if (list_size > most_rows) {
        return fail(Code::OverLimit,
                    fmt::format("the scene has {} lights, and this device can list {}",
                                constants.listed_count,
                                most_rows / (kBitsInWord + 1) * kBitsInWord * kBitsInWord),
                    "use fewer, or light with volumes");
    }
    std::uint32_t rows = 0;
    for (FrameView& view : views) {
        const std::uint64_t affordable = kListBudget / sizeof(std::uint32_t) / list_size;
        divide_view(view, std::min<std::uint64_t>(affordable, most_rows) / views.size());
        hlsl::FrameViewConstants& place = view.constants;
        place.first_slice = rows;
        place.first_line = rows + place.slices;
        place.first_tile = place.first_line + place.tiles.x + place.tiles.y;
        rows += static_cast<std::uint32_t>(count_lists(place));
    }
    room_ = {list_size, list_size == room_.x ? std::max(rows, room_.y) : rows};
    BULTI_TRY_ASSIGN(const gpu::Texture lists, lists_.get(device, {.name = "light lists",
                                                                   .format = gpu::Format::R32Uint,
                                                                   .width = room_.x,
                                                                   .height = room_.y,
                                                                   .shader_writable = true}));
    BULTI_TRY_ASSIGN(const gpu::Texture lights,
                     lights_.get(device, {.name = "listed lights",
                                          .format = gpu::Format::Rgba32Float,
                                          .width = hlsl::kLightsInRow * hlsl::kTexelsInLight,
                                          .height = divide_rounding_up(constants.listed_count,
                                                                       hlsl::kLightsInRow),
                                          .shader_writable = true}));
    light.resources.reads[kLightListsSlot] = lists;
    light.resources.reads[kListedLightsSlot] = lights;

    const gpu::Scope scope(frame.commands, "light lists");
    for (const FrameView& view : views) {
        BULTI_TRY(fill_lists(frame, light, view));
    }
    return light;
}

}  // namespace bulti::renderer
