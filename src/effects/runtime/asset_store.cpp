#include "effects/runtime/asset_store.h"

#include "effects/runtime/cell_mips.h"
#include "gpu/upload.h"

#include <fmt/format.h>

#include <algorithm>

namespace bulti::effects {
namespace {

constexpr std::uint64_t kElementBytes = sizeof(hlsl::MeshVertex);
static_assert(sizeof(hlsl::SurfaceTriangle) == kElementBytes);

/// Shaders count its words in 32 bits.
std::uint64_t most_asset_bytes(const gpu::DeviceInfo& device) {
    return std::min<std::uint64_t>(device.max_binding_size, 1U << 31U) / kElementBytes *
           kElementBytes;
}

/// A texture with its own mips, from the bytes of its asset.
Image image_of(const Asset& asset, std::vector<std::byte> bytes) {
    Image image{asset.width, asset.height, asset.encoding, {}};
    image.mips.resize(asset.own_mips);
    for (std::uint32_t level = asset.own_mips; level > 0; --level) {
        const glm::uvec2 size = mip_level_size({asset.width, asset.height}, level);
        Image& mip = image.mips[level - 1] = Image::blank(size.x, size.y, asset.encoding);
        std::ranges::copy(std::span(bytes).last(mip.bytes.size()), mip.bytes.begin());
        bytes.resize(bytes.size() - mip.bytes.size());
    }
    image.bytes = std::move(bytes);
    return image;
}

Result<std::vector<Image>> levels_of(const Asset& asset, const gpu::DeviceInfo& device) {
    if (std::max(asset.width, asset.height) > device.max_texture_size) {
        return fail(Code::OverLimit,
                    fmt::format("the effect has a texture of {}x{}, and this device's have sides "
                                "of at most {}",
                                asset.width, asset.height, device.max_texture_size),
                    "make the texture smaller, and compile the effect again");
    }
    BULTI_TRY_ASSIGN(std::vector<std::byte> bytes, asset.make_bytes());
    Image image = image_of(asset, std::move(bytes));
    return asset.grid == glm::uvec2(1) ? mip_chain(std::move(image))
                                       : cell_mip_chain(std::move(image), asset.grid);
}

}  // namespace

AssetStore::AssetStore(gpu::Device& device, const std::shared_ptr<gpu::Account>& account)
    : device_(device),
      account_(account),
      ranges_(most_asset_bytes(device.info())),
      words_({.name = "meshes and fields of effects", .account = account}),
      bytes_(gpu::Format::Rgba8Srgb, account),
      halves_(gpu::Format::Rgba16Float, account) {}

Result<void> AssetStore::acquire(std::span<const Asset> assets) {
    has_changed_ = true;
    for (std::size_t index = 0; index < assets.size(); ++index) {
        const Asset& asset = assets[index];
        if (!entries_.contains(asset.key)) {
            Result<Entry> entry = add(asset);
            if (!entry) {
                release(assets.first(index));
                return Failure(std::move(entry.error()));
            }
            entries_[asset.key] = std::move(*entry);
        }
        ++entries_.at(asset.key).users;
    }
    Result<void> fitted = fit();
    if (!fitted) {
        release(assets);
    }
    return fitted;
}

Result<AssetStore::Entry> AssetStore::add(const Asset& asset) {
    if (asset.kind == AssetKind::Words) {
        return add_words(asset);
    }
    Entry entry;
    BULTI_TRY_ASSIGN(std::vector<Image> levels, levels_of(asset, device_.info()));
    if (asset.kind != AssetKind::MeshTexture) {
        (is_in_half_atlas(asset) ? halves_ : bytes_)
            .add(asset.key, std::move(levels), asset.kind == AssetKind::RepeatingTexture);
        return entry;
    }
    gpu::TextureDesc desc =
        gpu::texture_desc_for("texture of a mesh", {asset.width, asset.height}, asset.encoding);
    desc.account = account_;
    BULTI_TRY_ASSIGN(entry.texture, device_.create_texture(desc));
    entry.levels = std::move(levels);
    return entry;
}

Result<AssetStore::Entry> AssetStore::add_words(const Asset& asset) {
    Entry entry{.size = round_up(asset.size, kElementBytes)};
    const std::optional<std::uint64_t> offset = ranges_.allocate(entry.size, 1);
    if (!offset) {
        return fail(Code::OverLimit,
                    fmt::format("the meshes, fields and colliders of all effects need more than "
                                "the {} bytes that this device can bind",
                                ranges_.capacity()),
                    "make them coarser, or unload effects");
    }
    Result<std::vector<std::byte>> bytes = asset.make_bytes();
    if (!bytes) {
        ranges_.release(*offset, entry.size);
        return Failure(std::move(bytes.error()));
    }
    entry.offset = *offset;
    entry.bytes = std::move(*bytes);
    return entry;
}

void AssetStore::release(std::span<const Asset> assets) {
    has_changed_ = true;
    for (const Asset& asset : assets) {
        Entry& entry = entries_.at(asset.key);
        if (--entry.users > 0) {
            continue;
        }
        if (asset.kind == AssetKind::Words) {
            ranges_.release(entry.offset, entry.size);
        } else if (asset.kind != AssetKind::MeshTexture) {
            (is_in_half_atlas(asset) ? halves_ : bytes_).remove(asset.key);
        } else {
            device_.refund(*entry.texture);
        }
        entries_.erase(asset.key);
    }
    // This only gives memory back.
    std::ignore = fit();
}

Result<void> AssetStore::fit() {
    // There is always a buffer to bind.
    std::uint64_t end = kElementBytes;
    for (const auto& [key, entry] : entries_) {
        end = std::max(end, entry.offset + entry.size);
    }
    if (4 * end < words_.size()) {
        std::ignore = words_.resize(device_, end);
    }
    BULTI_TRY(words_.grow(device_, end, ranges_.capacity(), kElementBytes));
    BULTI_TRY(bytes_.fit(device_));
    return halves_.fit(device_);
}

Result<void> AssetStore::commit(gpu::CommandList& commands) {
    if (!has_changed_) {
        return {};
    }
    BULTI_TRY(words_.commit(device_, commands));
    BULTI_TRY(bytes_.commit(device_, commands));
    BULTI_TRY(halves_.commit(device_, commands));
    for (auto& [key, entry] : entries_) {
        if (!entry.bytes.empty()) {
            commands.upload({*words_, entry.offset}, std::exchange(entry.bytes, {}));
        } else if (!entry.levels.empty()) {
            gpu::upload_mips(commands, {*entry.texture}, std::exchange(entry.levels, {}));
        }
    }
    has_changed_ = false;
    return {};
}

std::uint32_t AssetStore::first_word_of(const Asset& asset) const {
    return static_cast<std::uint32_t>(entries_.at(asset.key).offset / sizeof(std::uint32_t));
}

gpu::Texture AssetStore::texture_of(const Asset& asset) const {
    return *entries_.at(asset.key).texture;
}

hlsl::Sheet AssetStore::sheet_of(const Asset& asset) const {
    return (is_in_half_atlas(asset) ? halves_ : bytes_).sheet_of(asset.key);
}

}  // namespace bulti::effects
