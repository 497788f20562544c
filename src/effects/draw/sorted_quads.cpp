#include "effects/draw/sorted_quads.h"

#include "effects/effect_plan.h"

#include <algorithm>

namespace bulti::effects {
namespace {

bool is_strip(const hlsl::Material& material) {
    return (material.flags & hlsl::kMaterialStrip) != 0;
}

}  // namespace

Result<std::size_t> SortedQuads::prepare(const DrawContext& context,
                                         std::span<const QuadLayer> layers) {
    textures_.clear();
    materials_.clear();
    quads_ = 0;
    is_rich_ = false;
    std::uint32_t taken = 0;
    while (taken < layers.size() && admit(layers[taken])) {
        ++taken;
    }

    BULTI_TRY(reserve(context.device,
                      std::ranges::any_of(materials_, is_strip) ? kStripParts : kSpriteParts));
    for (std::uint32_t index = 0; index < taken; ++index) {
        BULTI_TRY(gather(context, layers[index], index));
    }
    BULTI_TRY(sort_.sort(context.commands, context.common));
    for (const OwnedBuffer& part : parts_) {
        context.commands.make_readable(*part);
    }
    return taken;
}

Result<void> SortedQuads::draw(const DrawContext& context) const {
    gpu::Bindings bindings = context.bindings;
    // Streams and textures that no quad of this draw uses are filled with ones that it has.
    for (std::size_t index = 0; index < kStripParts; ++index) {
        bindings.reads[index] = *parts_[index % parts_.size()];
    }
    for (std::size_t index = 0; index < hlsl::kMaxSortedTextures; ++index) {
        bindings.reads[T_FIRST_TEXTURE + index] = textures_[index % textures_.size()];
    }
    bindings.reads[T_ORDER] = sort_.items();
    bindings.reads[T_MATERIALS] = context.commands.stage_array<hlsl::Material>(materials_);
    return context.draw_quads(context.common,
                              {.quad_vertex = ShaderId::SortedQuad,
                               .point_vertex = ShaderId::SortedPoint,
                               .features = QuadFeatures::of(is_rich_, textures_.size()),
                               .list = sort_.list()},
                              bindings);
}

bool SortedQuads::admit(const QuadLayer& layer) {
    const std::size_t textures_before = textures_.size();
    const std::uint32_t quads = layer.pool->most_particles * layer.quads->per_slot;
    hlsl::Material material = layer.quads->material;
    material.motion_texture = index_of(*layer.pool->textures[layer.quads->motion_texture]);
    const std::uint32_t texture = index_of(*layer.pool->textures[layer.quads->texture]);
    if (std::max(texture, material.motion_texture) >= hlsl::kMaxSortedTextures ||
        quads_ + quads > kMaxCapacity || materials_.size() == hlsl::kMaxSortedMaterials) {
        textures_.resize(textures_before);
        return false;
    }
    materials_.push_back(material);
    quads_ += quads;
    is_rich_ |= layer.quads->is_rich();
    return true;
}

std::uint32_t SortedQuads::index_of(gpu::Texture texture) {
    const std::size_t index = std::ranges::find(textures_, texture) - textures_.begin();
    if (index == textures_.size()) {
        textures_.push_back(texture);
    }
    return static_cast<std::uint32_t>(index);
}

Result<void> SortedQuads::reserve(gpu::Device& device, std::size_t parts) {
    if (quads_ > capacity_) {
        // With room to spare, or each new instance would bring a new set of buffers.
        const std::uint32_t capacity =
            std::min(std::max(quads_, capacity_ + capacity_ / 2), kMaxCapacity);
        BULTI_TRY_ASSIGN(sort_, RadixSort::create(device, capacity));
        parts_.clear();
        capacity_ = capacity;
    }
    while (parts_.size() < parts) {
        BULTI_TRY_ASSIGN(OwnedBuffer part,
                         create_array<hlsl::SpritePart>(device, "sorted quads", capacity_));
        parts_.push_back(std::move(part));
    }
    return {};
}

Result<void> SortedQuads::gather(const DrawContext& context, const QuadLayer& layer,
                                 std::uint32_t index) {
    const ShownPool& pool = *layer.pool;
    gpu::Bindings bindings = context.bindings_for(pool);
    bindings.constants[B_PASS] = context.commands.stage_constants(hlsl::GatherConstants{
        .material = index, .texture_index = index_of(*pool.textures[layer.quads->texture])});
    bindings.writes = sort_.gather_targets();
    for (std::size_t part = 0; part < parts_.size(); ++part) {
        bindings.writes[RadixSort::kGatherTargets + part] = *parts_[part];
    }
    return pool.pipelines->dispatch(
        context.commands,
        is_strip(layer.quads->material) ? ShaderId::GatherStrips : ShaderId::GatherSprites,
        over_items(pool.slots_in_use), bindings);
}

}  // namespace bulti::effects
