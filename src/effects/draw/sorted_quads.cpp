#include "effects/draw/sorted_quads.h"

#include "effects/effect_plan.h"

#include <algorithm>

namespace bulti::effects {
namespace {

constexpr std::size_t kSpriteParts = 4;
constexpr std::size_t kStripParts = 6;

bool is_strip(const hlsl::Material& material) {
    return (material.flags & hlsl::kMaterialStrip) != 0;
}

}  // namespace

Result<std::size_t> SortedQuads::prepare(const DrawContext& context, const SpriteAtlas& atlas,
                                         std::span<const QuadLayer> layers) {
    textures_ = layers.front().textures();
    materials_.clear();
    quads_ = 0;
    features_ = {};
    all_in_atlas_ = true;
    std::uint32_t taken = 0;
    while (taken < layers.size() && admit(atlas, layers[taken])) {
        ++taken;
    }
    if (features_.atlas) {
        textures_.fill(atlas.texture());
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
    // Streams that no quad of this draw uses are filled with ones that it has.
    for (std::size_t index = 0; index < kStripParts; ++index) {
        bindings.reads[index] = *parts_[index % parts_.size()];
    }
    bindings.reads[T_TEXTURE] = textures_[0];
    bindings.reads[T_MOTION_TEXTURE] = textures_[1];
    bindings.reads[T_ORDER] = sort_.items();
    bindings.reads[T_MATERIALS] = context.commands.stage_array<hlsl::Material>(materials_);
    return context.draw_quads(context.common,
                              {.quad_vertex = ShaderId::SortedQuad,
                               .point_vertex = ShaderId::SortedPoint,
                               .features = features_,
                               .list = sort_.list()},
                              bindings);
}

bool SortedQuads::admit(const SpriteAtlas& atlas, const QuadLayer& layer) {
    const std::uint32_t quads = layer.pool->most_slots * layer.quads->per_slot;
    const std::array<gpu::Texture, 2> textures = layer.textures();
    const std::optional<glm::vec4> sheet = atlas.sheet_of(textures[0]);
    const std::optional<glm::vec4> motion_sheet = atlas.sheet_of(textures[1]);
    const bool all_in_atlas = all_in_atlas_ && sheet && motion_sheet;
    const bool needs_atlas = features_.atlas || textures != textures_;
    if ((needs_atlas && !all_in_atlas) || quads_ + quads > kMaxCapacity ||
        materials_.size() == hlsl::kMaxSortedMaterials) {
        return false;
    }
    hlsl::Material& material = materials_.emplace_back(layer.quads->material);
    material.sheet = sheet.value_or(glm::vec4(0.0F));
    material.motion_sheet = motion_sheet.value_or(glm::vec4(0.0F));
    quads_ += quads;
    features_ = {.looks = features_.looks | material.flags, .atlas = needs_atlas};
    all_in_atlas_ = all_in_atlas;
    return true;
}

Result<void> SortedQuads::reserve(gpu::Device& device, std::size_t parts) {
    if (quads_ > capacity_) {
        const std::uint32_t capacity = grown_capacity(capacity_, quads_, kMaxCapacity);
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
    bindings.constants[B_PASS] =
        context.commands.stage_constants(hlsl::GatherConstants{.material = index});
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
