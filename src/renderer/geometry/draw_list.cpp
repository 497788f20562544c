#include "renderer/geometry/draw_list.h"

#include "scene/placement.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <map>
#include <tuple>

namespace bulti::renderer {
namespace {

hlsl::SurfaceInstance make_instance(const glm::mat4& world_from_mesh, const Material& material) {
    const glm::mat4 rows = glm::transpose(world_from_mesh);
    const glm::mat3 normal_rows = glm::transpose(normal_transform(world_from_mesh));
    return {.world_x = rows[0],
            .world_y = rows[1],
            .world_z = rows[2],
            .normal_x = normal_rows[0],
            .roughness = material.roughness,
            .normal_y = normal_rows[1],
            .metallic = material.metallic,
            .normal_z = normal_rows[2],
            .opacity = 1.0F,
            .color = material.base_color,
            .handedness = mirrors(world_from_mesh) ? -1.0F : 1.0F};
}

const Material& foliage_material() {
    static const Material kMaterial{
        .base_color_texture = {.wrap_u = TextureWrap::Clamp, .wrap_v = TextureWrap::Clamp},
        .alpha_mode = AlphaMode::Mask,
        .double_sided = true};
    return kMaterial;
}

/// By the stream among the parameters of its geometry shader.
bool emits_other_than_triangles(const MaterialShader& shader) {
    if (!shader.source || shader.geometry.empty()) {
        return false;
    }
    const std::string_view text = shader.source->text;
    const std::size_t start =
        std::min(text.find(fmt::format(" {}(", shader.geometry)), text.size());
    const std::string_view parameters = text.substr(start, text.find('{', start) - start);
    return parameters.find("LineStream") != std::string_view::npos ||
           parameters.find("PointStream") != std::string_view::npos;
}

/// What two items must have in common to share a batch.
struct Likeness {
    Source source = Source::Mesh;
    const Mesh* mesh = nullptr;
    const Material* material = nullptr;
    bool lit = true;
    bool faded = false;
    bool mirrored = false;
    std::uint32_t copies = 1;
    std::uint32_t width_bits = 0;  ///< Of an outline's float, which has no order if it is NaN.

    auto operator<=>(const Likeness&) const = default;
};

class ListBuilder {
public:
    ListBuilder(const Frame& frame, const FrameView& main_view)
        : frame_(frame), main_view_(main_view) {}

    Result<void> add(const PlacedObject& placed, const MeshRenderer& renderer) {
        if (!renderer.model || renderer.copies == 0) {
            return {};
        }
        for (std::uint32_t part = 0; part < renderer.model->parts.size(); ++part) {
            BULTI_TRY(add_part(placed, renderer, part));
        }
        return {};
    }

    Result<void> add(const PlacedObject& placed, const Terrain& terrain) {
        static const Material kPlain;
        BULTI_TRY_ASSIGN(const GpuHeights* heights,
                         frame_.assets.heights(frame_.commands, terrain.heights));
        const Material& material = terrain.material ? *terrain.material : kPlain;
        BULTI_TRY_ASSIGN(
            Batch* const batch,
            add_batch({.source = Source::Terrain, .material = &material, .lit = !material.unlit}));
        const gpu::TextureDesc map = frame_.device().describe(*heights->heights);
        const hlsl::FrameViewConstants& view = main_view_.constants;
        hlsl::BatchConstants& constants = batch->constants;
        constants.map_size = {map.width, map.height};
        constants.patches =
            glm::max((constants.map_size + (hlsl::kPatchCells - 2)) / hlsl::kPatchCells, 1U);
        constants.terrain_size = terrain.size;
        constants.lowest = heights->lowest;
        constants.highest = heights->highest;
        constants.detail = 0.5F * view.lens.y / view.pixel_size.y / std::max(terrain.detail, 1.0F);
        constants.detail_eye = view.eye;
        batch->bindings.reads[kFirstSourceSlot] = *heights->heights;
        batch->bindings.reads[kSecondSourceSlot] = *heights->slopes;
        batch->count = constants.patches.x * constants.patches.y;
        BULTI_TRY_ASSIGN(batch->indices.buffer, frame_.assets.patch_indices(frame_.commands));

        batch->bounds = {terrain.size * glm::vec3(-0.5F, heights->lowest, -0.5F),
                         terrain.size * glm::vec3(0.5F, heights->highest, 0.5F)};
        add_item({.batch = newest_batch(),
                  .bounds = transformed(batch->bounds, placed.world_from_object),
                  .layer = terrain.layer,
                  .object = placed.object,
                  .casts_shadows = terrain.casts_shadows},
                 make_instance(placed.world_from_object, material));
        return {};
    }

    Result<void> add(const PlacedObject& placed, const Foliage& foliage) {
        if (!foliage.plants || foliage.plants->empty()) {
            return {};
        }
        BULTI_TRY_ASSIGN(const GpuPlants* plants,
                         frame_.assets.plants(frame_.commands, foliage.plants));
        BULTI_TRY_ASSIGN(
            const gpu::Texture pictures,
            frame_.assets.layers(frame_.commands, gpu::TextureKind::Array, foliage.pictures));
        BULTI_TRY_ASSIGN(Batch* const batch,
                         add_batch({.source = Source::Foliage, .material = &foliage_material()}));
        batch->constants.map_size = {foliage.pictures[0]->width, foliage.pictures[0]->height};
        batch->constants.width = aspect_of(batch->constants.map_size);
        batch->bindings.reads[kFirstSourceSlot] = *plants->plants;
        batch->bindings.reads[kSecondSourceSlot] = pictures;
        batch->indices = {*plants->corners};
        batch->count = static_cast<std::uint32_t>(foliage.plants->size());

        hlsl::SurfaceInstance instance =
            make_instance(placed.world_from_object, foliage_material());
        instance.color = glm::vec4(foliage.color, 1.0F);
        const float tallest = plants->tallest * glm::length(placed.world_from_object[1]);
        const glm::vec3 aside = glm::vec3(1, 0, 1) * (tallest * batch->constants.width);
        const Bounds feet = transformed(plants->feet, placed.world_from_object);
        add_item({.batch = newest_batch(),
                  .bounds = {feet.low - aside, feet.high + aside + glm::vec3(0, tallest, 0)},
                  .layer = foliage.layer,
                  .object = placed.object,
                  .casts_shadows = foliage.casts_shadows},
                 instance);
        return {};
    }

    Result<DrawList> finish() {
        const std::uint64_t most = std::min<std::uint64_t>(
            frame_.device().info().max_binding_size / sizeof(list_.instances[0]),
            std::uint64_t{1} << hlsl::kViewBitsShift);
        if (list_.instances.size() > most) {
            return fail(Code::OverLimit,
                        fmt::format("the scene has {} meshes, and this device can draw {}",
                                    list_.instances.size(), most),
                        "use fewer objects, or models of fewer parts");
        }
        list_.staged_instances =
            frame_.commands.stage_array<hlsl::SurfaceInstance>(list_.instances);
        return std::move(list_);
    }

private:
    [[nodiscard]] std::uint32_t newest_batch() const {
        return static_cast<std::uint32_t>(list_.batches.size() - 1);
    }

    Result<Batch*> add_batch(const Likeness& likeness) {
        Batch& batch = list_.batches.emplace_back(Batch{
            .source = likeness.source,
            .primitive = likeness.mesh == nullptr ? Primitive::Triangles : likeness.mesh->primitive,
            .material = likeness.material,
            .lit = likeness.lit,
            .faded = likeness.faded,
            .mirrored = likeness.mirrored,
            .constants = {.copies = likeness.copies,
                          .width = std::bit_cast<float>(likeness.width_bits)}});
        BULTI_TRY(batch.dress(frame_));
        return &batch;
    }

    void add_item(const DrawItem& item, const hlsl::SurfaceInstance& instance) {
        list_.items.push_back(item);
        list_.bounds.include(item.bounds);
        list_.instances.push_back(instance);
    }

    /// Returns its index.
    Result<std::uint32_t> batch_for(const Likeness& likeness,
                                    const std::shared_ptr<const Mesh>& mesh) {
        if (const auto known = mesh_batches_.find(likeness); known != mesh_batches_.end()) {
            return known->second;
        }
        const bool adjacency =
            likeness.source == Source::Outline ||
            (likeness.material->state.adjacency && mesh->primitive == Primitive::Triangles);
        BULTI_TRY_ASSIGN(const GpuMesh* uploaded,
                         frame_.assets.mesh(frame_.commands, mesh, adjacency));
        BULTI_TRY_ASSIGN(Batch* const batch, add_batch(likeness));
        batch->vertices = {*uploaded->vertices};
        batch->indices = {adjacency ? *uploaded->adjacency : *uploaded->indices};
        batch->count = static_cast<std::uint32_t>(mesh->indices.size()) * (adjacency ? 2 : 1);
        batch->bindings.reads[kFirstSourceSlot] =
            gpu::BufferView{.buffer = batch->vertices.buffer, .stride = sizeof(float)};
        batch->bindings.reads[kSecondSourceSlot] =
            gpu::BufferView{.buffer = batch->indices.buffer, .stride = sizeof(std::uint32_t)};
        batch->bounds = uploaded->bounds;
        return mesh_batches_[likeness] = newest_batch();
    }

    Result<void> add_part(const PlacedObject& placed, const MeshRenderer& renderer,
                          std::uint32_t index) {
        const ModelPart& part = renderer.model->parts[index];
        if (!part.mesh) {
            return fail(Code::BadValue, "a part of a model has no mesh");
        }
        const Material& material = renderer.material ? *renderer.material : part.material;
        const glm::mat4 world_from_mesh = placed.world_from_object * part.model_from_mesh;
        hlsl::SurfaceInstance instance = make_instance(world_from_mesh, material);
        instance.color *= glm::vec4(glm::vec3(renderer.color), 1.0F);
        instance.opacity = std::clamp(renderer.color.a, 0.0F, 1.0F);
        instance.roughness = renderer.roughness.value_or(material.roughness);
        instance.metallic = renderer.metallic.value_or(material.metallic);
        instance.emission = renderer.emission;

        const bool triangles = part.mesh->primitive == Primitive::Triangles;
        const bool own_primitives = material.shader.source && !(material.shader.hull.empty() &&
                                                                material.shader.geometry.empty());
        const bool subdivides = renderer.subdivide && triangles && !own_primitives;
        Likeness likeness{
            .source = subdivides ? Source::Subdivided : Source::Mesh,
            .mesh = part.mesh.get(),
            .material = &material,
            .lit = !material.unlit && !renderer.unlit && (triangles || own_primitives),
            .faded = instance.opacity < 1.0F,
            .mirrored = instance.handedness < 0.0F,
            .copies = renderer.copies};
        BULTI_TRY_ASSIGN(const std::uint32_t batch, batch_for(likeness, part.mesh));
        DrawItem item{.batch = batch,
                      .bounds = transformed(list_.batches[batch].bounds, world_from_mesh),
                      .layer = renderer.layer,
                      .object = placed.object,
                      .casts_shadows = renderer.casts_shadows,
                      .cullable = !subdivides && !list_.batches[batch].has_user_geometry()};
        add_item(item, instance);
        if (renderer.capture && (triangles || own_primitives)) {
            BULTI_TRY(add_capture(*renderer.capture, likeness, index));
        }
        if (renderer.outline && triangles) {
            likeness.source = Source::Outline;
            likeness.lit = false;
            likeness.width_bits = std::bit_cast<std::uint32_t>(renderer.outline->width);
            BULTI_TRY_ASSIGN(item.batch, batch_for(likeness, part.mesh));
            item.casts_shadows = false;
            item.cullable = false;
            instance.color = glm::vec4(renderer.outline->color, 1.0F);
            instance.opacity = 1.0F;
            add_item(item, instance);
        }
        return {};
    }

    /// Turns the newest item into the source of a capture, and draws that in its place.
    Result<void> add_capture(const Capture& capture, Likeness likeness, std::uint32_t part) {
        if (emits_other_than_triangles(likeness.material->shader)) {
            return fail(Code::BadValue,
                        "a capture keeps triangles, and this geometry shader makes none",
                        "give it a TriangleStream, or take the capture out",
                        {likeness.material->shader.source->name});
        }
        const bool emits = !capture.emitter.empty();
        const gpu::DeviceInfo& device = frame_.device().info();
        if (emits && !(device.stream_output && device.geometry_shaders)) {
            return fail(Code::Unsupported,
                        "this device has no stream output to emit particles from",
                        "give the emitter a mesh shape of its own");
        }
        if (!emits && !frame_.routes.stream_output) {
            return {};
        }
        DrawItem item = list_.items.back();
        list_.items.back().shown = false;
        likeness.source = Source::Captured;
        likeness.mesh = nullptr;
        likeness.copies = 1;
        BULTI_TRY_ASSIGN(Batch* const batch, add_batch(likeness));
        batch->bounds = list_.batches[item.batch].bounds;
        item.batch = newest_batch();
        list_.captures.push_back({.capture = &capture,
                                  .object = item.object,
                                  .part = part,
                                  .item = static_cast<std::uint32_t>(list_.items.size() - 1),
                                  .batch = item.batch});
        add_item(item, hlsl::SurfaceInstance(list_.instances.back()));
        return {};
    }

    const Frame& frame_;
    const FrameView& main_view_;
    DrawList list_;
    std::map<Likeness, std::uint32_t> mesh_batches_;
};

}  // namespace

Result<DrawList> DrawList::build(const Frame& frame, const Scene& scene,
                                 std::span<const PlacedObject> objects,
                                 const FrameView& main_view) {
    ListBuilder builder(frame, main_view);
    for (const PlacedObject& placed : objects) {
        if (const auto* renderer = scene.get<MeshRenderer>(placed.object)) {
            BULTI_TRY(builder.add(placed, *renderer));
        }
        if (const auto* terrain = scene.get<Terrain>(placed.object)) {
            BULTI_TRY(builder.add(placed, *terrain));
        }
        if (const auto* foliage = scene.get<Foliage>(placed.object)) {
            BULTI_TRY(builder.add(placed, *foliage));
        }
    }
    return builder.finish();
}

effects::SeeThrough DrawList::see_through(std::uint32_t item) const {
    const hlsl::SurfaceInstance& instance = instances[item];
    const Batch& batch = batches[items[item].batch];
    return {.world_from_object = glm::transpose(
                glm::mat4(instance.world_x, instance.world_y, instance.world_z, {0, 0, 0, 1})),
            .box = batch.bounds,
            .hides = batch.constants.coverage > 0.0F};
}

bool DrawList::has(Queue queue) const {
    return std::ranges::find(batches, queue, &Batch::queue) != batches.end();
}

bool DrawList::has_moved_geometry() const {
    return std::ranges::any_of(batches, &Batch::has_user_geometry);
}

bool DrawList::has_lit(Queue queue) const {
    return std::ranges::any_of(
        batches, [queue](const Batch& batch) { return batch.lit && batch.queue() == queue; });
}

}  // namespace bulti::renderer
