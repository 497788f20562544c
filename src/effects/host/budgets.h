// Divides a device's memory between effects and drawing, so that neither can starve the other.
#pragma once

#include "effects/effect_system.h"
#include "gpu/tracking/tracked_device.h"

#include <bulti/effects.h>

namespace bulti::fx {

/// At least what the first simulate() after loading takes for the effect's textures and meshes.
[[nodiscard]] std::uint64_t bytes_to_upload(const effects::CompiledEffect& effect);

/// Each spend_on call holds until the next. This must outlive all that is made under it.
class Budgets {
public:
    Budgets(gpu::TrackedDevice& device, const Options& options);

    /// Allows what is left of the budget, less `kept_back`.
    void spend_on_effects(std::uint64_t kept_back = 0);
    /// Has no limit: all that simulating allocates was reserved when its effect was loaded.
    void spend_on_simulation();
    void spend_on_drawing() { device_.charge_to(drawing_); }

    [[nodiscard]] Result<void> check_upload(std::uint64_t bytes) const;
    /// The bytes count as used until uploaded(), or until the effect's are cancelled.
    void reserve(effects::Effect effect, std::uint64_t bytes);
    void cancel(effects::Effect effect);
    void uploaded() { reserved_.clear(); }

    [[nodiscard]] std::uint64_t effect_memory() const;
    [[nodiscard]] std::uint64_t drawing_memory() const { return drawing_.used; }

private:
    gpu::TrackedDevice& device_;
    std::uint64_t effect_budget_;
    gpu::Account effects_;
    gpu::Account drawing_;
    std::vector<std::pair<effects::Effect, std::uint64_t>> reserved_;
};

}  // namespace bulti::fx
