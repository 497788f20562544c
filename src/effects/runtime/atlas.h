// One texture that holds many, so that quads of any number of textures share one sort and one draw.
// draw/atlas.hlsli draws how a texture lies in it.
#pragma once

#include "core/image.h"
#include "effects/draw/types.h"
#include "effects/runtime/replaceable.h"
#include "effects/runtime/shelves.h"

#include <map>

namespace bulti::effects {

class Atlas {
public:
    /// `format` is that of sRGB bytes, or of halves.
    Atlas(gpu::Format format, std::shared_ptr<gpu::Account> account)
        : format_(format), account_(std::move(account)) {}

    /// `levels` are a mip_chain(). fit() must follow.
    void add(std::uint64_t key, std::vector<Image> levels, bool repeats);
    void remove(std::uint64_t key);
    /// Finds places for what has been added, in a new texture if this one is too small or far too
    /// large. If it fails, those must be removed again.
    [[nodiscard]] Result<void> fit(gpu::Device& device);

    /// Records the copies and uploads that are due.
    [[nodiscard]] Result<void> commit(gpu::Device& device, gpu::CommandList& commands);

    /// From the next commit() on.
    [[nodiscard]] hlsl::Sheet sheet_of(std::uint64_t key) const;
    /// Null if it is empty.
    [[nodiscard]] gpu::Texture texture() const { return *texture_; }

private:
    /// Level 0, and all the others.
    using Blocks = std::array<Shelves::Place, 2>;

    struct Entry {
        glm::uvec2 size{0};
        bool repeats = false;
        std::optional<Blocks> blocks;
        std::optional<Blocks> committed;  ///< Where its texels are in the texture that is in place.
        std::vector<Image> levels;        ///< Until they are uploaded.
    };

    [[nodiscard]] std::array<glm::uvec2, 2> extents_of(glm::uvec2 size) const;
    [[nodiscard]] bool place_added();
    [[nodiscard]] Result<void> lay_out_anew(gpu::Device& device);
    void upload(gpu::CommandList& commands, const Entry& entry, const Blocks& blocks) const;

    gpu::Format format_;
    std::shared_ptr<gpu::Account> account_;
    std::uint32_t max_side_ = 0;
    std::map<std::uint64_t, Entry> entries_;
    Shelves shelves_;
    ReplaceableTexture texture_;
};

}  // namespace bulti::effects
