// The assets of all loaded effects, on the device. Each is there once, however many effects have
// it.
#pragma once

#include "effects/bake/asset.h"
#include "effects/runtime/atlas.h"

namespace bulti::effects {

class AssetStore {
public:
    AssetStore(gpu::Device& device, const std::shared_ptr<gpu::Account>& account);

    /// All of them or, if it fails, none. They can be used after the next commit().
    [[nodiscard]] Result<void> acquire(std::span<const Asset> assets);
    void release(std::span<const Asset> assets);
    /// Records the uploads that are due.
    [[nodiscard]] Result<void> commit(gpu::CommandList& commands);

    /// Of AssetKind::Words. It is a multiple of the size of a vertex and of a triangle.
    [[nodiscard]] std::uint32_t first_word_of(const Asset& asset) const;
    [[nodiscard]] gpu::Texture texture_of(const Asset& asset) const;
    [[nodiscard]] hlsl::Sheet sheet_of(const Asset& asset) const;
    /// The built-in textures all are, so that a draw of those alone samples one atlas.
    [[nodiscard]] static bool is_in_half_atlas(const Asset& asset) {
        return asset.encoding != Encoding::Srgb8 || !asset.builtin.empty();
    }

    [[nodiscard]] gpu::Buffer words() const { return *words_; }
    /// The same buffer, as hlsl::MeshVertex elements.
    [[nodiscard]] gpu::BufferView vertices() const {
        return {.buffer = *words_, .stride = sizeof(hlsl::MeshVertex)};
    }
    /// Null if no texture is in it.
    [[nodiscard]] gpu::Texture atlas(bool of_halves) const {
        return (of_halves ? halves_ : bytes_).texture();
    }

private:
    struct Entry {
        std::uint32_t users = 0;
        std::uint64_t offset = 0;  ///< These two in bytes of `words_`.
        std::uint64_t size = 0;
        gpu::Owned<gpu::Texture> texture;
        // Until they are uploaded.
        std::vector<std::byte> bytes;
        std::vector<Image> levels;
    };

    [[nodiscard]] Result<Entry> add(const Asset& asset);
    [[nodiscard]] Result<Entry> add_words(const Asset& asset);
    [[nodiscard]] Result<void> fit();

    gpu::Device& device_;
    std::shared_ptr<gpu::Account> account_;
    std::map<std::uint64_t, Entry> entries_;
    gpu::RangeAllocator ranges_;
    ResizableBuffer words_;
    Atlas bytes_;
    Atlas halves_;
    bool has_changed_ = false;
};

}  // namespace bulti::effects
