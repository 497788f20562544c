// Textures in the form that splatting samples; see draw/splat/stamps.hlsl. Without texture units,
// filtering costs more than all else that it does for a pixel.
#pragma once

#include "effects/draw/splat/types.h"
#include "effects/runtime/asset_store.h"
#include "effects/runtime/pipelines.h"

namespace bulti::effects {

class Stamps {
public:
    explicit Stamps(std::shared_ptr<gpu::Account> account) : account_(std::move(account)) {}

    /// The corner of the texture's stamps. Nothing if there is no room, in the texture that holds
    /// them or in the budget; its sprites are then drawn as quads.
    [[nodiscard]] std::optional<glm::uvec2> acquire(gpu::Device& device, const Asset& texture);
    void release(gpu::Device& device, const Asset& texture);

    /// After the assets' own.
    [[nodiscard]] Result<void> commit(gpu::Device& device, const AssetStore& assets);
    /// Fills those that are new. Many programs never splat, so this waits until one does.
    [[nodiscard]] Result<void> fill(gpu::CommandList& commands, Pipelines& pipelines,
                                    const AssetStore& assets, gpu::Bindings bindings);

    [[nodiscard]] gpu::Texture texture() const { return *texture_; }

private:
    struct Slot {
        Asset texture;
        std::uint32_t users = 0;
        bool is_filled = false;
    };

    struct Filling {
        hlsl::StampConstants constants{};
        bool is_in_half_atlas = false;
    };

    [[nodiscard]] Result<void> resize(gpu::Device& device, std::size_t slots);

    std::shared_ptr<gpu::Account> account_;
    std::vector<Slot> slots_;
    std::vector<Filling> due_;
    ReplaceableTexture texture_;
};

}  // namespace bulti::effects
