#include "effects/shader_table.h"

#include <array>

namespace bulti {

std::span<const gpu::SourceFile> effects_shader_files();

namespace effects {
namespace {

using gpu::Stage;

struct Entry {
    std::string_view path;
    std::string_view entry;
    Stage stage = Stage::Compute;
    std::string_view defines;
};

constexpr std::string_view kSorted = "#define SORTED\n";

/// In the order of ShaderId.
constexpr std::array<Entry, kShaderCount> kEntries{{
    {"effects/shaders/update.hlsl", "update"},
    {"effects/shaders/birth.hlsl", "give_births"},
    {"effects/shaders/snapshot.hlsl", "snapshot"},
    {"effects/shaders/gather.hlsl", "gather"},
    {"effects/shaders/splat.hlsl", "splat_sprites"},
    {"effects/shaders/vertex.hlsl", "quad_vertex", Stage::Vertex},
    {"effects/shaders/vertex.hlsl", "point_vertex", Stage::Vertex},
    {"effects/shaders/vertex.hlsl", "quad_vertex", Stage::Vertex, "#define LISTED\n"},
    {"effects/shaders/claim.hlsl", "plan"},
    {"effects/shaders/claim.hlsl", "claim"},
    {"effects/shaders/rank_slots.hlsl", "rank_slots"},
    {"effects/shaders/rank_slots.hlsl", "rank_and_count_slots"},
    {"effects/shaders/list_slots.hlsl", "list_slots"},
    {"effects/shaders/sort.hlsl", "count_digits"},
    {"effects/shaders/sort.hlsl", "scan_digits"},
    {"effects/shaders/sort.hlsl", "scatter"},
    {"effects/shaders/vertex.hlsl", "quad_vertex", Stage::Vertex, kSorted},
    {"effects/shaders/vertex.hlsl", "point_vertex", Stage::Vertex, kSorted},
    {"effects/shaders/expand.hlsl", "expand", Stage::Geometry},
    {"effects/shaders/pixel.hlsl", "blended", Stage::Pixel},
    {"effects/shaders/pixel.hlsl", "blended_from_many", Stage::Pixel, "#define TEXTURE_COUNT 4\n"},
    {"effects/shaders/pixel.hlsl", "blended_from_many", Stage::Pixel, "#define TEXTURE_COUNT 16\n"},
    {"effects/shaders/pixel.hlsl", "opaque", Stage::Pixel},
    {"effects/shaders/resolve.hlsl", "cover_viewport", Stage::Vertex},
    {"effects/shaders/resolve.hlsl", "resolve", Stage::Pixel},
}};

}  // namespace

gpu::ShaderRequest shader_request(ShaderId id, std::string_view generated) {
    const Entry& entry = kEntries.at(static_cast<std::size_t>(id));
    return {.files = effects_shader_files(),
            .path = entry.path,
            .entry = entry.entry,
            .stage = entry.stage,
            .defines = entry.defines,
            .generated = id < ShaderId::Plan ? generated : std::string_view()};
}

}  // namespace effects
}  // namespace bulti
