// One texture that holds many, so that sorted quads of any number of textures share a draw and
// cost the same. shaders/draw/atlas.hlsli draws the layout.
#pragma once

#include "effects/pipelines.h"

#include <optional>

namespace bulti::effects {

class SpriteAtlas {
public:
    /// Asks for a place for `texture` from the next update() on.
    void want(const gpu::Device& device, gpu::Texture texture);
    /// Lays the atlas out and fills it again, if it was asked for anything new.
    [[nodiscard]] Result<void> update(gpu::Device& device, gpu::CommandList& commands,
                                      Pipelines& common);

    /// The rectangle of its first level. Nothing if it was not asked for, or there was no room.
    [[nodiscard]] std::optional<glm::vec4> sheet_of(gpu::Texture texture) const;
    [[nodiscard]] gpu::Texture texture() const { return *texture_; }

private:
    struct Entry {
        gpu::Texture texture;
        glm::uvec2 size{0};
        std::uint32_t levels = 1;
        std::optional<glm::uvec2> corner;

        /// Texels that all its levels and their borders take.
        [[nodiscard]] glm::uvec2 extent() const;
        [[nodiscard]] glm::vec4 sheet_at(glm::uvec2 at) const;
    };

    /// Returns the size of the atlas.
    glm::uvec2 lay_out(std::uint32_t max_side);
    [[nodiscard]] Result<void> fill(gpu::CommandList& commands, Pipelines& common,
                                    const Entry& entry, glm::uvec2 corner) const;

    std::vector<Entry> entries_;
    bool is_stale_ = false;
    gpu::Owned<gpu::Texture> texture_;
};

}  // namespace bulti::effects
