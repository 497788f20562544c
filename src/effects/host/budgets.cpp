#include "effects/host/budgets.h"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

namespace bulti::fx {
namespace {

constexpr std::uint64_t kUnlimited = std::numeric_limits<std::uint64_t>::max();
/// Ample for effects::SharedResources: the quads' indices and two textures of one texel.
constexpr std::uint64_t kSharedBytes = std::uint64_t{256} << 10U;
constexpr std::uint64_t kDrawArgumentBytes = 256;
/// Float images become four halves a texel.
constexpr std::uint64_t kHalfTexelBytes = 8;

std::uint64_t left_of(std::uint64_t budget, std::uint64_t used) {
    return budget - std::min(used, budget);
}

std::uint64_t bytes_with_mips(const Image& image) {
    std::uint64_t texels = 0;
    for (std::uint32_t mip = 0; (std::max(image.width, image.height) >> mip) > 0; ++mip) {
        texels += std::uint64_t{gpu::mip_size(image.width, mip)} * gpu::mip_size(image.height, mip);
    }
    return texels * std::min<std::uint64_t>(bytes_per_texel(image.encoding), kHalfTexelBytes);
}

}  // namespace

std::uint64_t bytes_to_upload(const effects::CompiledEffect& effect) {
    std::uint64_t bytes = std::span(effect.grids).size_bytes();
    for (const Image& image : effect.textures) {
        bytes += bytes_with_mips(image);
    }
    for (const effects::CompiledField& field : effect.vector_fields) {
        bytes += kHalfTexelBytes * field.slices.width * field.slices.height;
    }
    for (const effects::CompiledEmitter& emitter : effect.emitters) {
        bytes += std::span(emitter.surface).size_bytes();
        if (const std::optional<effects::CompiledMesh>& mesh = emitter.look.mesh) {
            bytes += std::span(mesh->vertices).size_bytes() +
                     std::span(mesh->indices).size_bytes() + kDrawArgumentBytes;
        }
    }
    return bytes;
}

Budgets::Budgets(gpu::TrackedDevice& device, const Options& options)
    : device_(device),
      effect_budget_(options.effect_budget),
      drawing_{.limit = options.drawing_budget},
      reserved_{{effects::Effect(), kSharedBytes}} {}

void Budgets::spend_on_effects(std::uint64_t kept_back) {
    effects_.limit = effects_.used + left_of(effect_budget_, effect_memory() + kept_back);
    device_.charge_to(effects_);
}

void Budgets::spend_on_simulation() {
    effects_.limit = kUnlimited;
    device_.charge_to(effects_);
}

Result<void> Budgets::check_upload(std::uint64_t bytes) const {
    const std::uint64_t left = left_of(effect_budget_, effect_memory());
    if (bytes <= left) {
        return {};
    }
    return fail(Code::OverLimit,
                fmt::format("the effect's textures and meshes need {} bytes, and the memory budget "
                            "has {} left",
                            bytes, left),
                "raise Options::effect_budget, or unload effects");
}

void Budgets::reserve(effects::Effect effect, std::uint64_t bytes) {
    reserved_.emplace_back(effect, bytes);
}

void Budgets::cancel(effects::Effect effect) {
    std::erase_if(reserved_, [&](const auto& entry) { return entry.first == effect; });
}

std::uint64_t Budgets::effect_memory() const {
    std::uint64_t bytes = effects_.used;
    for (const auto& [effect, reserved] : reserved_) {
        bytes += reserved;
    }
    return bytes;
}

}  // namespace bulti::fx
