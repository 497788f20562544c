#include "effects/draw/sort/item_pass.h"

namespace bulti::effects {

Result<void> dispatch_over_items(const PassContext& context, ShaderVariant kernel,
                                 hlsl::ItemConstants constants, gpu::Bindings& bindings) {
    constants.per_thread =
        std::max(context.runtime.threads.slots_per_thread(constants.count, 1),
                 constants.count / (gpu::kMaxGroupsPerAxis * hlsl::kGroupSize) + 1);
    const std::uint32_t groups =
        divide_rounding_up(constants.count, constants.per_thread * hlsl::kGroupSize);
    bindings.constants[B_PASS] = context.commands.stage_constants(constants);
    return context.runtime.pipelines.dispatch(context.commands, kernel,
                                              gpu::Dispatch{.groups = {groups, 1, 1}}, bindings);
}

}  // namespace bulti::effects
