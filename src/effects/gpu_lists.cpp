#include "effects/gpu_lists.h"

#include "effects/shaders/registers.h"

#include <algorithm>

namespace bulti::effects {

Result<void> count_meshes(gpu::CommandList& commands, Pipelines& common, const CompiledMesh& mesh,
                          gpu::Buffer list, gpu::Buffer arguments) {
    gpu::Bindings bindings{.writes = {arguments}};
    bindings.constants[B_PASS] = commands.stage_constants(mesh.constants);
    bindings.reads[T_DRAWN] = list;
    BULTI_TRY(common.dispatch(commands, ShaderId::CountMeshes, {}, bindings));
    commands.make_readable(arguments);
    return {};
}

Result<void> SlotList::reserve(gpu::Device& device, gpu::CommandList& commands,
                               std::uint32_t pool_slots, std::uint32_t pool_blocks) {
    if (pool_slots <= capacity && pool_blocks <= blocks) {
        return {};
    }
    SlotList larger{.capacity = std::max(pool_slots, capacity),
                    .blocks = std::max(pool_blocks, blocks)};
    BULTI_TRY_ASSIGN(larger.marked, create_slot_set(device, "marked slots", larger.blocks));
    BULTI_TRY_ASSIGN(larger.slots,
                     create_array<std::uint32_t>(device, "listed slots", larger.capacity));
    BULTI_TRY_ASSIGN(larger.list, create_array<hlsl::ListArguments>(device, "slot list", 1));
    commands.clear({*larger.marked});
    *this = std::move(larger);
    return {};
}

Result<void> SlotList::build(gpu::CommandList& commands, Pipelines& common,
                             gpu::Bindings bindings) const {
    bindings.writes = {*marked, *list, *slots};
    BULTI_TRY(common.dispatch(commands, ShaderId::RankAndCountSlots, {}, bindings));
    const gpu::Buffer slots_in_use = std::get<gpu::Buffer>(bindings.reads[T_SLOTS_IN_USE]);
    BULTI_TRY(common.dispatch(commands, ShaderId::ListSlots, over_blocks(slots_in_use), bindings));
    commands.make_readable(*list);
    commands.make_readable(*slots);
    return {};
}

}  // namespace bulti::effects
