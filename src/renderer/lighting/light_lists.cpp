#include "renderer/lighting/light_lists.h"

#include <algorithm>
#include <cmath>

namespace bulti::renderer {
namespace {

constexpr std::string_view kListShader = "renderer/lighting/light_lists.hlsl";
constexpr std::uint32_t kBitsInWord = 32;
constexpr std::uint32_t kFinestTileShift = 4;  // 16 pixels.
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

    std::uint32_t words = 0;
    for (FrameView& view : views) {
        divide_view(view, kListBudget / sizeof(std::uint32_t) / list_size / views.size());
        hlsl::FrameViewConstants& place = view.constants;
        place.first_slice = words;
        place.first_line = words + place.slices * list_size;
        place.first_tile = place.first_line + (place.tiles.x + place.tiles.y) * list_size;
        words += static_cast<std::uint32_t>(count_lists(place)) * list_size;
    }
    BULTI_TRY_ASSIGN(const gpu::BufferView lists,
                     lists_.get(frame.device(), "light lists", words, sizeof(std::uint32_t)));
    BULTI_TRY_ASSIGN(const gpu::Pipeline mark, frame.factory.compute(kListShader, "mark_lines"));
    BULTI_TRY_ASSIGN(const gpu::Pipeline fill, frame.factory.compute(kListShader, "fill_tiles"));

    const gpu::Scope scope(frame.commands, "light lists");
    gpu::Bindings bindings = light.bind(frame.commands);
    bindings.writes[0] = lists;
    for (const FrameView& view : views) {
        constexpr std::uint32_t kLightsInGroup = 64;
        constexpr std::uint32_t kTilesAlongGroup = 8;
        const hlsl::FrameViewConstants& place = view.constants;
        // A tile's words need no clearing: only those that its summary names are ever read.
        frame.commands.clear(
            {.buffer = lists.buffer,
             .offset = place.first_slice * sizeof(std::uint32_t),
             .size = (place.first_tile - place.first_slice) * sizeof(std::uint32_t)});
        bindings.constants[0] = stage_view(frame.commands, view);
        frame.commands.dispatch(
            {mark, {divide_rounding_up(constants.listed_count, kLightsInGroup), 1, 1}}, bindings);
        frame.commands.dispatch(
            {fill,
             {(place.tiles + (kTilesAlongGroup - 1)) / kTilesAlongGroup, constants.summary_words}},
            bindings);
    }
    light.resources.reads[kLightListsSlot] = lists;
    return light;
}

}  // namespace bulti::renderer
