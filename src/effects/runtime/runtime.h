// All that the effects of one system share on the device.
#pragma once

#include "effects/runtime/arena.h"
#include "effects/runtime/program_store.h"
#include "effects/runtime/shared_resources.h"

namespace bulti::effects {

/// Bytes of GPU memory; see fx::Options.
struct Budgets {
    std::uint64_t effects = std::numeric_limits<std::uint64_t>::max();
    std::uint64_t drawing = std::numeric_limits<std::uint64_t>::max();
};

/// Whether frames have to keep up with a clock. If not, simulation waits more readily for counts to
/// come back from the GPU, which keeps pools small. The particles are the same.
enum class Pace : std::uint8_t { RealTime, Offline };

struct Runtime {
    Runtime(gpu::Device& host_device, gpu::ShaderProvider& provider, const Budgets& budgets)
        : device(host_device),
          shaders(provider),
          effect_account(std::make_shared<gpu::Account>(gpu::Account{budgets.effects})),
          drawing_account(std::make_shared<gpu::Account>(gpu::Account{budgets.drawing})),
          threads(device.info()),
          pipelines(device, shaders),
          assets(device, effect_account),
          programs(device, effect_account, drawing_account),
          arena(device, effect_account) {}

    /// Records the uploads and copies that loading and playing have made due.
    [[nodiscard]] Result<void> commit(gpu::CommandList& commands) {
        shared.fill(commands);
        BULTI_TRY(assets.commit(commands));
        BULTI_TRY(programs.commit(commands, assets));
        return arena.tidy(commands, pipelines);
    }

    gpu::Device& device;
    gpu::ShaderProvider& shaders;
    std::shared_ptr<gpu::Account> effect_account;
    std::shared_ptr<gpu::Account> drawing_account;
    ThreadPolicy threads;
    Pipelines pipelines;     ///< The general ones.
    SharedResources shared;  ///< Made by the first load.
    AssetStore assets;
    ProgramStore programs;
    Arena arena;
};

}  // namespace bulti::effects
