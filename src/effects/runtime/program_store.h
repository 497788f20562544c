// The materials and programs of all loaded effects, as one texture: | materials | programs |
#pragma once

#include "effects/runtime/loaded_emitter.h"
#include "effects/runtime/stamps.h"

namespace bulti::effects {

class ProgramStore {
public:
    ProgramStore(gpu::Device& device, std::shared_ptr<gpu::Account> effect_account,
                 std::shared_ptr<gpu::Account> drawing_account);

    /// Gives the emitters their materials: all of them or, if it fails, none. They must stay where
    /// they are until they are removed, and `assets` are those of their effect.
    [[nodiscard]] Result<void> add(std::span<LoadedEmitter> emitters,
                                   std::span<const Asset> assets);
    void remove(std::span<LoadedEmitter> emitters);

    /// If anything has changed: gives every program its address, and uploads the whole texture.
    /// `assets` must have been committed.
    [[nodiscard]] Result<void> commit(gpu::CommandList& commands, const AssetStore& assets);

    [[nodiscard]] gpu::Texture texture() const { return *texture_; }
    /// As of the last commit().
    [[nodiscard]] const hlsl::Material& material(std::uint32_t index) const {
        return committed_[index];
    }
    [[nodiscard]] Stamps& stamps() { return stamps_; }

private:
    struct MaterialEntry {
        hlsl::Material material{};
        std::array<Asset, 2> textures;  ///< Colours and motion; just enough to find their sheets.
        std::uint32_t users = 0;
        glm::uvec2 stamps{0};
    };

    [[nodiscard]] std::optional<LoadedQuads> add_quads(const std::optional<CompiledQuads>& quads,
                                                       std::span<const Asset> assets,
                                                       bool can_splat);
    [[nodiscard]] Result<void> fit();

    gpu::Device& device_;
    std::shared_ptr<gpu::Account> account_;
    std::vector<std::span<LoadedEmitter>> effects_;
    std::size_t program_rows_ = 0;
    std::vector<MaterialEntry> materials_;
    std::vector<hlsl::Material> committed_;
    Stamps stamps_;
    ReplaceableTexture texture_;
    bool has_changed_ = false;
};

}  // namespace bulti::effects
