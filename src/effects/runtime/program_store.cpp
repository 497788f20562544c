#include "effects/runtime/program_store.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

namespace bulti::effects {
namespace {

static_assert(sizeof(hlsl::Material) == hlsl::kRowsPerMaterial * sizeof(glm::uvec4));

bool has_same_bits(const hlsl::Material& first, const hlsl::Material& second) {
    using Words = std::array<std::uint32_t, sizeof(hlsl::Material) / sizeof(std::uint32_t)>;
    return std::bit_cast<Words>(first) == std::bit_cast<Words>(second);
}

}  // namespace

ProgramStore::ProgramStore(gpu::Device& device, std::shared_ptr<gpu::Account> effect_account,
                           std::shared_ptr<gpu::Account> drawing_account)
    : device_(device), account_(std::move(effect_account)), stamps_(std::move(drawing_account)) {}

Result<void> ProgramStore::add(std::span<LoadedEmitter> emitters, std::span<const Asset> assets) {
    has_changed_ = true;
    effects_.push_back(emitters);
    for (LoadedEmitter& emitter : emitters) {
        const CompiledLook& look = emitter.compiled->look;
        program_rows_ += emitter.compiled->program.rows.size();
        emitter.sprites = add_quads(look.sprites, assets, look.is_plain_light());
        emitter.strips = add_quads(look.strips, assets, false);
        emitter.faces = add_quads(look.faces, assets, false);
    }
    Result<void> fitted = fit();
    if (!fitted) {
        remove(emitters);
    }
    return fitted;
}

std::optional<LoadedQuads> ProgramStore::add_quads(const std::optional<CompiledQuads>& quads,
                                                   std::span<const Asset> assets, bool can_splat) {
    if (!quads) {
        return std::nullopt;
    }
    const Asset& colors = assets[quads->texture];
    const Asset& motion = assets[quads->motion_texture];
    const std::optional<glm::uvec2> stamps =
        can_splat ? stamps_.acquire(device_, colors) : std::nullopt;
    auto entry = std::ranges::find_if(materials_, [&](const MaterialEntry& other) {
        return other.users > 0 && other.textures[0].key == colors.key &&
               other.textures[1].key == motion.key &&
               has_same_bits(other.material, quads->material);
    });
    if (entry == materials_.end()) {
        entry = std::ranges::find(materials_, 0U, &MaterialEntry::users);
        entry = entry != materials_.end() ? entry : materials_.emplace(entry);
        *entry = {
            quads->material,
            {Asset{.key = colors.key, .encoding = colors.encoding, .builtin = colors.builtin},
             Asset{.key = motion.key, .encoding = motion.encoding, .builtin = motion.builtin}}};
    }
    ++entry->users;
    entry->stamps = stamps.value_or(entry->stamps);
    return LoadedQuads{.material = static_cast<std::uint32_t>(entry - materials_.begin()),
                       .looks = quads->material.flags,
                       .records_per_slot = quads->records_per_slot,
                       .quads_per_slot = (quads->material.flags & hlsl::kLookMesh) != 0
                                             ? quads->material.mesh.triangles
                                             : quads->records_per_slot,
                       .is_in_half_atlas = AssetStore::is_in_half_atlas(colors),
                       .is_grey = colors.is_grey,
                       .has_stamps = stamps.has_value()};
}

void ProgramStore::remove(std::span<LoadedEmitter> emitters) {
    has_changed_ = true;
    std::erase_if(effects_,
                  [&](std::span<LoadedEmitter> other) { return other.data() == emitters.data(); });
    for (const LoadedEmitter& emitter : emitters) {
        program_rows_ -= emitter.compiled->program.rows.size();
        for (const std::optional<LoadedQuads>& quads :
             {emitter.sprites, emitter.strips, emitter.faces}) {
            if (quads) {
                MaterialEntry& entry = materials_[quads->material];
                --entry.users;
                if (quads->has_stamps) {
                    stamps_.release(device_, entry.textures[0]);
                }
            }
        }
    }
    while (!materials_.empty() && materials_.back().users == 0) {
        materials_.pop_back();
    }
    // This only gives memory back.
    std::ignore = fit();
}

Result<void> ProgramStore::fit() {
    if (materials_.size() >= hlsl::kMaxMaterials) {
        return fail(Code::OverLimit,
                    fmt::format("the loaded effects would have {} or more different materials",
                                hlsl::kMaxMaterials),
                    "unload some of them");
    }
    const std::size_t rows = materials_.size() * hlsl::kRowsPerMaterial + program_rows_;
    const auto height = static_cast<std::uint32_t>(
        divide_rounding_up<std::size_t>(rows, hlsl::kProgramTextureWidth));
    const std::uint32_t present = texture_.desc().value_or(gpu::TextureDesc{.height = 0}).height;
    if (height == 0) {
        texture_.drop(device_);
    } else if (height > present || 4 * height < present) {
        BULTI_TRY(texture_.replace(device_, {.name = "programs of effects",
                                             .format = gpu::Format::Rgba32Uint,
                                             .width = hlsl::kProgramTextureWidth,
                                             .height = height + height / 4,
                                             .account = account_}));
    }
    return {};
}

Result<void> ProgramStore::commit(gpu::CommandList& commands, const AssetStore& assets) {
    if (!has_changed_) {
        return {};
    }
    BULTI_TRY(stamps_.commit(device_, assets));
    BULTI_TRY(texture_.commit(device_));
    Tables rows;
    committed_.clear();
    for (const MaterialEntry& entry : materials_) {
        hlsl::Material& material = committed_.emplace_back(entry.material);
        if (entry.users > 0) {
            material.sheet = assets.sheet_of(entry.textures[0]);
            material.motion_sheet = assets.sheet_of(entry.textures[1]);
            material.stamps = entry.stamps;
        }
        rows.add(material);
    }
    for (const std::span<LoadedEmitter> emitters : effects_) {
        for (LoadedEmitter& emitter : emitters) {
            emitter.program = rows.add_all<glm::uvec4>(emitter.compiled->program.rows);
        }
    }
    if (const std::optional<gpu::TextureDesc>& desc = texture_.desc()) {
        while (rows.size() < desc->width * desc->height) {
            rows.add(glm::uvec4(0));
        }
        commands.upload(gpu::Subresource{*texture_},
                        std::as_bytes(std::span(&rows[0], rows.size())));
    }
    has_changed_ = false;
    return {};
}

}  // namespace bulti::effects
