#include "effects/shader_table.h"

#include <fmt/core.h>

#include <array>

namespace bulti {

std::span<const gpu::SourceFile> effects_shader_files();

namespace effects {
namespace {

using gpu::Stage;

enum class Varies : std::uint8_t { Never, ByRichness, ByAll };

struct Entry {
    std::string_view path;
    std::string_view entry;
    Stage stage = Stage::Compute;
    std::string_view macro;
    Varies varies = Varies::Never;
};

/// In the order of ShaderId. Packs know a shader by its path and entry, so to move or rename one
/// that they hold needs a new kKernelRevision.
constexpr std::array<Entry, kShaderCount> kEntries{{
    {"effects/shaders/simulate/update.hlsl", "update"},
    {"effects/shaders/simulate/birth.hlsl", "give_births"},
    {"effects/shaders/simulate/birth.hlsl", "give_births", Stage::Compute, "CHILDREN"},
    {"effects/shaders/snapshot.hlsl", "snapshot"},
    {"effects/shaders/draw/gather_sprites.hlsl", "gather_sprites"},
    {"effects/shaders/draw/gather_strips.hlsl", "gather_strips"},
    {"effects/shaders/draw/gather_sprites.hlsl", "gather_meshes"},
    {"effects/shaders/tiles/gather.hlsl", "gather_tiled", Stage::Compute, "", Varies::ByAll},
    {"effects/shaders/draw/splat.hlsl", "splat_sprites", Stage::Compute, "", Varies::ByAll},
    {"effects/shaders/draw/lights.hlsl", "choose_lights"},
    {"effects/shaders/draw/lights.hlsl", "sum_powers"},
    {"effects/shaders/draw/lights.hlsl", "write_lights"},
    {"effects/shaders/draw/vertex.hlsl", "quad_vertex", Stage::Vertex, "", Varies::ByRichness},
    {"effects/shaders/draw/vertex.hlsl", "point_vertex", Stage::Vertex},
    {"effects/shaders/draw/vertex.hlsl", "quad_vertex", Stage::Vertex, "LISTED"},
    {"effects/shaders/draw/mesh_vertex.hlsl", "mesh_vertex", Stage::Vertex},
    {"effects/shaders/draw/mesh_vertex.hlsl", "mesh_vertex", Stage::Vertex, "SORTED"},
    {"effects/shaders/simulate/claim.hlsl", "plan"},
    {"effects/shaders/simulate/claim.hlsl", "plan", Stage::Compute, "CHILDREN"},
    {"effects/shaders/simulate/claim.hlsl", "claim"},
    {"effects/shaders/rank_slots.hlsl", "rank_slots"},
    {"effects/shaders/rank_slots.hlsl", "rank_and_count_slots"},
    {"effects/shaders/list_slots.hlsl", "list_slots"},
    {"effects/shaders/list_slots.hlsl", "list_slots", Stage::Compute, "RANGES"},
    {"effects/shaders/draw/sort.hlsl", "count_digits"},
    {"effects/shaders/draw/sort.hlsl", "scan_digits"},
    {"effects/shaders/draw/sort.hlsl", "scatter"},
    {"effects/shaders/draw/serial_sort.hlsl", "count_digits"},
    {"effects/shaders/draw/serial_sort.hlsl", "scatter"},
    {"effects/shaders/tiles/bin.hlsl", "measure_stretches"},
    {"effects/shaders/tiles/bin.hlsl", "plan_bins"},
    {"effects/shaders/tiles/bin.hlsl", "spread_entries"},
    {"effects/shaders/tiles/bin.hlsl", "find_ranges"},
    {"effects/shaders/tiles/shade_small.hlsl", "shade_small", Stage::Compute, "", Varies::ByAll},
    {"effects/shaders/tiles/shade_large.hlsl", "shade_large", Stage::Compute, "", Varies::ByAll},
    {"effects/shaders/tiles/resolve.hlsl", "cover_tiles", Stage::Vertex},
    {"effects/shaders/tiles/resolve.hlsl", "resolve_tiles", Stage::Pixel},
    {"effects/shaders/draw/mesh_pixel.hlsl", "count_meshes"},
    {"effects/shaders/draw/fill_atlas.hlsl", "fill_atlas"},
    {"effects/shaders/draw/stamps.hlsl", "fill_stamps"},
    {"effects/shaders/draw/vertex.hlsl", "quad_vertex", Stage::Vertex, "SORTED",
     Varies::ByRichness},
    {"effects/shaders/draw/vertex.hlsl", "point_vertex", Stage::Vertex, "SORTED",
     Varies::ByRichness},
    {"effects/shaders/draw/expand.hlsl", "expand", Stage::Geometry, "", Varies::ByRichness},
    {"effects/shaders/draw/pixel.hlsl", "blended", Stage::Pixel, "", Varies::ByAll},
    {"effects/shaders/draw/pixel.hlsl", "opaque", Stage::Pixel, "", Varies::ByAll},
    {"effects/shaders/draw/pixel.hlsl", "distortion", Stage::Pixel, "", Varies::ByAll},
    {"effects/shaders/draw/mesh_pixel.hlsl", "mesh_blended", Stage::Pixel},
    {"effects/shaders/draw/mesh_pixel.hlsl", "mesh_opaque", Stage::Pixel},
    {"effects/shaders/draw/mesh_pixel.hlsl", "mesh_surface", Stage::Pixel},
    {"effects/shaders/draw/mesh_pixel.hlsl", "mesh_shadow", Stage::Pixel},
    {"effects/shaders/draw/resolve.hlsl", "cover_viewport", Stage::Vertex},
    {"effects/shaders/draw/resolve.hlsl", "resolve", Stage::Pixel},
    {"effects/shaders/draw/overdraw.hlsl", "count_overdraw", Stage::Pixel},
}};

}  // namespace

ShaderSource::ShaderSource(ShaderId id, const QuadFeatures& features, std::string_view generated)
    : id_(id), generated_(id < ShaderId::Plan ? generated : std::string_view()) {
    const Entry& entry = kEntries.at(static_cast<std::size_t>(id));
    if (!entry.macro.empty()) {
        defines_ += fmt::format("#define {}\n", entry.macro);
    }
    if (entry.varies != Varies::Never && features.looks != 0) {
        defines_ += "#define RICH\n";
    }
    if (entry.varies != Varies::Never && features.atlas) {
        defines_ += "#define ATLAS\n";
    }
    if (entry.varies == Varies::ByAll && features.depth_test) {
        defines_ += "#define DEPTH_TEST\n";
    }
    if (entry.varies == Varies::ByAll) {
        defines_ += fmt::format("#define LOOKS {}U\n", features.looks);
    }
}

gpu::ShaderRequest ShaderSource::request() const {
    const Entry& entry = kEntries.at(static_cast<std::size_t>(id_));
    return {.files = effects_shader_files(),
            .path = entry.path,
            .entry = entry.entry,
            .stage = entry.stage,
            .defines = defines_,
            .generated = generated_};
}

}  // namespace effects
}  // namespace bulti
