#include "renderer/geometry/surface_program.h"

#include <algorithm>
#include <cstddef>

namespace bulti::renderer {
namespace {

using gpu::Stage;
using gpu::Topology;

constexpr std::string_view kMeshShader = "renderer/geometry/mesh.hlsl";
constexpr std::string_view kCapturedShader = "renderer/geometry/captured.hlsl";

constexpr std::array<gpu::VertexAttribute, 6> kAttributes{{
    {gpu::Format::Rgb32Float, offsetof(GpuVertex, position)},
    {gpu::Format::Rgb32Float, offsetof(GpuVertex, normal)},
    {gpu::Format::Rg32Float, offsetof(GpuVertex, uv)},
    {gpu::Format::Rgba32Float, offsetof(GpuVertex, color)},
    {gpu::Format::Rgba32Float, offsetof(GpuVertex, tangent)},
    {gpu::Format::Rg32Float, offsetof(GpuVertex, second_uv)},
}};

/// Each table is in the order of its enumeration. Depth is reversed.
constexpr std::array kTopologies{Topology::Points, Topology::Lines, Topology::Triangles};
constexpr std::array kCulls{gpu::Cull::Back, gpu::Cull::Front, gpu::Cull::None};
constexpr std::array kCompares{gpu::Compare::GreaterOrEqual, gpu::Compare::Greater,
                               gpu::Compare::Equal, gpu::Compare::Less, gpu::Compare::Always};
constexpr std::array<std::string_view, hlsl::kMaterialMaps> kMapDefines{
    "BASE_MAP", "EMISSION_MAP", "ROUGHNESS_MAP", "NORMAL_MAP", "OCCLUSION_MAP"};

/// Pushes a shadow's caster away from the light by this many texels of its own slope.
constexpr float kShadowSlopeBias = -1.5F;

class ProgramPlanner {
public:
    ProgramPlanner(const Frame& frame, const Batch& batch, const SurfaceTargets& targets)
        : frame_(frame),
          batch_(batch),
          targets_(targets),
          shader_(batch.user ? batch.material->shader : no_shader_),
          user_(batch.user ? &*batch.user : nullptr) {}

    Result<gpu::Draw> plan(std::uint32_t instances, const gpu::Bindings& bindings) {
        if (std::uint64_t{instances} * batch_.constants.copies > INT32_MAX) {
            return fail(Code::OverLimit, "like objects have over 2,147,483,647 copies between them",
                        "lower 'copies', or use fewer objects");
        }
        draw_.instances = instances * batch_.constants.copies;
        plan_geometry();
        if (targets_.pass == SurfacePass::Capture) {
            plan_capture();
        } else {
            plan_state();
            plan_pixels();
        }
        const Result<const BuiltPipeline*> built = frame_.factory.build(stages_, state_);
        if (!built) {
            return Failure(user_ == nullptr ? built.error() : user_->blame(built.error()));
        }
        if (user_ != nullptr) {
            BULTI_TRY(user_->check(frame_.device(), (*built)->bindings, bindings));
        }
        draw_.pipeline = *(*built)->pipeline;
        return draw_;
    }

private:
    void add(Stage stage, std::string_view path, std::string_view entry, std::string defines = {}) {
        stages_.push_back({stage, path, entry, std::move(defines)});
    }

    void add_users(Stage stage, std::string_view entry) {
        if (!entry.empty()) {
            stages_.push_back({stage, kMeshShader, entry, {}, user_});
        }
    }

    void place_vertices() {
        if (shader_.vertex.empty()) {
            add(Stage::Vertex, kMeshShader, "place_mesh");
        }
        add_users(Stage::Vertex, shader_.vertex);
        state_.attributes = kAttributes;
        state_.vertex_stride = sizeof(GpuVertex);
        draw_.vertices = batch_.vertices;
        draw_.indices = batch_.indices;
        draw_.count = batch_.count;
    }

    /// `growth` is how many vertices the fetching shader makes for each index.
    void expand_mesh(std::string_view path, std::string_view geometry, std::string_view fetching,
                     std::uint32_t growth) {
        const bool assembles =
            state_.topology != Topology::TrianglesWithAdjacency || frame_.device().info().adjacency;
        if ((frame_.routes.geometry_shaders && assembles) ||
            targets_.pass == SurfacePass::Capture) {
            place_vertices();
            add(Stage::Geometry, path, geometry);
            return;
        }
        const bool own = !shader_.vertex.empty();
        stages_.push_back({Stage::Vertex, path, fetching,
                           define_if(own, "VERTEX_FUNCTION", shader_.vertex),
                           own ? user_ : nullptr});
        state_.topology = Topology::Triangles;
        draw_.count = batch_.count * growth;
    }

    void plan_mesh() {
        place_vertices();
        state_.topology = kTopologies.at(static_cast<std::size_t>(batch_.primitive));
        if (batch_.material->state.adjacency && batch_.primitive == Primitive::Triangles) {
            state_.topology = Topology::TrianglesWithAdjacency;
        }
        if (!shader_.hull.empty()) {
            state_.topology = Topology::Patches;
            state_.patch_size = static_cast<std::uint32_t>(batch_.primitive) + 1;
        }
        add_users(Stage::Hull, shader_.hull);
        add_users(Stage::Domain, shader_.domain);
        add_users(Stage::Geometry, shader_.geometry);
        if (targets_.sharing != Sharing::None) {
            const bool layers = targets_.sharing == Sharing::Layers;
            add(Stage::Geometry, kMeshShader, "share_triangle",
                define_if(true, "VIEW_SLOT",
                          layers ? "SV_RenderTargetArrayIndex" : "SV_ViewportArrayIndex") +
                    define_if(true, "VIEW_INSTANCES", std::to_string(targets_.views)));
            state_.viewports = layers ? 1 : targets_.views;
        }
    }

    void plan_terrain() {
        constexpr std::string_view kPath = "renderer/geometry/terrain.hlsl";
        if (frame_.routes.tessellation) {
            add(Stage::Vertex, kPath, "place_patch");
            add(Stage::Hull, kPath, "keep_patch");
            add(Stage::Domain, kPath, "raise_ground");
            state_.topology = Topology::Patches;
            state_.patch_size = 1;
            draw_.count = std::min(batch_.count, hlsl::kPatchesPerInstance);
            draw_.instances = (batch_.count + draw_.count - 1) / draw_.count;
            return;
        }
        add(Stage::Vertex, kPath, "snap_ground");
        draw_.indices = batch_.indices;
        draw_.count = 6 * hlsl::kPatchCells * hlsl::kPatchCells;
        draw_.instances = batch_.count;
    }

    void plan_foliage() {
        constexpr std::string_view kPath = "renderer/geometry/foliage.hlsl";
        const std::string defines = define_if(targets_.pass == SurfacePass::Shadow, "PASS_SHADOW");
        if (frame_.routes.geometry_shaders) {
            add(Stage::Vertex, kPath, "place_plant");
            add(Stage::Geometry, kPath, "expand_plant", defines);
            state_.topology = Topology::Points;
            draw_.count = batch_.count;
            return;
        }
        add(Stage::Vertex, kPath, "fetch_plant", defines);
        draw_.indices = batch_.indices;
        draw_.count = 6 * batch_.count;
    }

    void plan_geometry() {
        switch (batch_.source) {
            case Source::Mesh:
                return plan_mesh();
            case Source::Subdivided:
                return expand_mesh("renderer/geometry/subdivide.hlsl", "split_triangle",
                                   "fetch_split_triangle", 4);
            case Source::Outline:
                state_.topology = Topology::TrianglesWithAdjacency;
                return expand_mesh("renderer/geometry/outline.hlsl", "outline_triangle",
                                   "fetch_outline", 3);
            case Source::Terrain:
                return plan_terrain();
            case Source::Foliage:
                return plan_foliage();
            case Source::Captured:
                draw_.indirect = batch_.indirect;
                return add(Stage::Vertex, kCapturedShader, "fetch_captured");
        }
    }

    void plan_capture() {
        if (stages_.back().stage != Stage::Geometry) {
            add(Stage::Geometry, kCapturedShader, "keep_triangle");
        }
        state_.stream_output = true;
    }

    void plan_state() {
        const bool is_outline = batch_.source == Source::Outline;
        const DrawState wanted = is_outline ? DrawState{} : batch_.material->state;
        const bool is_shadow = targets_.pass == SurfacePass::Shadow;
        const bool both_sides = batch_.material->double_sided || is_outline || is_shadow ||
                                batch_.source == Source::Terrain;
        state_.targets = targets_.layout;
        state_.cull =
            both_sides ? gpu::Cull::None : kCulls.at(static_cast<std::size_t>(wanted.cull));
        state_.front_is_clockwise = batch_.mirrored;
        state_.wireframe = wanted.wireframe;
        if (targets_.pass == SurfacePass::Overdraw) {
            state_.blend = gpu::Blend::Additive;
            return;
        }
        const DepthTest test = is_shadow ? DepthTest::NearerOrEqual : wanted.depth_test;
        state_.depth = {.test = true,
                        .write = batch_.queue() != Queue::Blended,
                        .compare = kCompares.at(static_cast<std::size_t>(test))};
        state_.depth_bias.slope = is_shadow ? kShadowSlopeBias : 0.0F;
        state_.blend = batch_.blends() ? gpu::Blend::Premultiplied : gpu::Blend::Off;
    }

    [[nodiscard]] std::string look_defines() const {
        if (batch_.source == Source::Outline) {
            return define_if(true, "OUTLINE");
        }
        const Material& material = *batch_.material;
        std::string defines =
            define_if(batch_.source == Source::Terrain, "TERRAIN") +
            define_if(batch_.source == Source::Foliage, "FOLIAGE") +
            define_if(material.alpha_mode == AlphaMode::Mask, "MASKED") +
            define_if(material.state.early_depth, "EARLY_DEPTH") +
            define_if(!shader_.surface.empty(), "SURFACE_FUNCTION", shader_.surface) +
            define_if(targets_.sharing != Sharing::None, "SHARED_VIEWS");
        const auto maps = maps_of(material);
        for (std::size_t index = 0; index < maps.size(); ++index) {
            defines += define_if(maps[index]->image != nullptr, kMapDefines[index]);
        }
        return defines;
    }

    void plan_pixels() {
        constexpr std::string_view kPath = "renderer/lighting/surface_pixel.hlsl";
        const bool is_outline = batch_.source == Source::Outline;
        const auto add_look = [&](std::string_view entry, const std::string& more) {
            stages_.push_back({Stage::Pixel, kPath, entry, look_defines() + more,
                               shader_.surface.empty() || is_outline ? nullptr : user_});
        };
        if (targets_.pass == SurfacePass::Overdraw) {
            add(Stage::Pixel, kPath, "count_surface");
        } else if (targets_.pass == SurfacePass::GBuffer) {
            add_look("fill_gbuffer", {});
        } else if (targets_.pass != SurfacePass::Forward) {
            if (batch_.material->alpha_mode == AlphaMode::Mask) {
                add_look("cut_out_depth", {});
            }
        } else if (!shader_.pixel.empty() && !is_outline) {
            add_users(Stage::Pixel, shader_.pixel);
        } else {
            add_look("shade_forward", targets_.air_defines + define_if(batch_.lit, "LIT") +
                                          (batch_.lit ? targets_.light_defines : ""));
        }
    }

    const Frame& frame_;
    const Batch& batch_;
    const SurfaceTargets& targets_;
    const MaterialShader no_shader_;
    const MaterialShader& shader_;
    const UserCode* user_;
    std::vector<ShaderEntry> stages_;
    gpu::GraphicsPipelineDesc state_{.name = "surfaces"};
    gpu::Draw draw_;
};

}  // namespace

Result<gpu::Draw> plan_draw(const Frame& frame, const Batch& batch, const SurfaceTargets& targets,
                            std::uint32_t instances, const gpu::Bindings& bindings) {
    return ProgramPlanner(frame, batch, targets).plan(instances, bindings);
}

}  // namespace bulti::renderer
