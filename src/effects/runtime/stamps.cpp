#include "effects/runtime/stamps.h"

#include "effects/runtime/registers.h"

#include <algorithm>

namespace bulti::effects {
namespace {

/// They fit the 4,096 texels a side that every device has.
constexpr glm::uvec2 kStampExtent(hlsl::kStampSide, hlsl::kStampSide* hlsl::kStampLevels);
constexpr std::size_t kStampsAcross = 21;
constexpr std::size_t kMostStamps = 3 * kStampsAcross;

glm::uvec2 stamp_corner(std::size_t slot) {
    return glm::uvec2(slot % kStampsAcross, slot / kStampsAcross) * kStampExtent;
}

}  // namespace

std::optional<glm::uvec2> Stamps::acquire(gpu::Device& device, const Asset& texture) {
    auto slot = std::ranges::find_if(slots_, [&](const Slot& other) {
        return other.users > 0 && other.texture.key == texture.key;
    });
    if (slot == slots_.end()) {
        slot = std::ranges::find(slots_, 0U, &Slot::users);
        if (slot == slots_.end()) {
            if (slots_.size() == kMostStamps || !resize(device, slots_.size() + 1)) {
                return std::nullopt;
            }
            slot = slots_.end() - 1;
        }
        *slot = {.texture = {
                     .key = texture.key, .encoding = texture.encoding, .builtin = texture.builtin}};
    }
    ++slot->users;
    return stamp_corner(slot - slots_.begin());
}

void Stamps::release(gpu::Device& device, const Asset& texture) {
    --std::ranges::find_if(slots_, [&](const Slot& slot) {
          return slot.users > 0 && slot.texture.key == texture.key;
      })->users;
    std::size_t used = slots_.size();
    while (used > 0 && slots_[used - 1].users == 0) {
        --used;
    }
    if (2 * used < slots_.size()) {
        std::ignore = resize(device, used);
    }
}

Result<void> Stamps::resize(gpu::Device& device, std::size_t slots) {
    if (slots == 0) {
        texture_.drop(device);
    } else {
        const glm::uvec2 size =
            glm::uvec2(std::min(slots, kStampsAcross), divide_rounding_up(slots, kStampsAcross)) *
            kStampExtent;
        BULTI_TRY(texture_.replace(device, {.name = "sprite stamps",
                                            .format = gpu::Format::Rgba16Float,
                                            .width = size.x,
                                            .height = size.y,
                                            .shader_writable = true,
                                            .account = account_}));
    }
    slots_.resize(slots);
    return {};
}

Result<void> Stamps::commit(gpu::Device& device, const AssetStore& assets) {
    const bool refills_all = texture_.is_being_replaced() || !due_.empty();
    BULTI_TRY(texture_.commit(device));
    due_.clear();
    for (std::size_t index = 0; index < slots_.size(); ++index) {
        Slot& slot = slots_[index];
        if (slot.users > 0 && (!std::exchange(slot.is_filled, true) || refills_all)) {
            due_.push_back({{.sheet = assets.sheet_of(slot.texture), .corner = stamp_corner(index)},
                            AssetStore::is_in_half_atlas(slot.texture)});
        }
    }
    return {};
}

Result<void> Stamps::fill(gpu::CommandList& commands, Pipelines& pipelines,
                          const AssetStore& assets, gpu::Bindings bindings) {
    bindings.writes = {*texture_};
    for (const Filling& filling : due_) {
        bindings.constants[B_PASS] = commands.stage_constants(filling.constants);
        bindings.reads[T_ATLAS] = assets.atlas(filling.is_in_half_atlas);
        BULTI_TRY(pipelines.dispatch(
            commands, {ShaderId::FillStamps},
            gpu::Dispatch{.groups = {kStampExtent / hlsl::kStampGroupSide, 1}}, bindings));
    }
    due_.clear();
    return {};
}

}  // namespace bulti::effects
