#include "twin/simulation.h"

#include <algorithm>
#include <cmath>

namespace bulti::twin {

Simulation::Simulation(const EffectDesc& desc, const effects::PlayOptions& options,
                       std::uint32_t rounding_seed)
    : desc_(desc), rounding_(rounding_seed) {
    std::vector<bool> is_child(desc.emitters.size());
    double earliest = 0;
    for (const EmitterDesc& emitter : desc.emitters) {
        for (const Outlet& outlet : outlets_of(emitter)) {
            is_child[child_of(outlet)] = true;
        }
        earliest = std::min(earliest, emitter.timing.start());
    }
    next_tick_ = static_cast<std::int64_t>(std::floor(earliest * desc.tick_rate));
    for (std::size_t index = 0; index < desc.emitters.size(); ++index) {
        populations_.emplace_back(Emitter(desc, desc.emitters[index], options.seed.value_or(0),
                                          options.world_from_effect, rounding_),
                                  is_child[index]);
    }
    for (std::size_t index = desc.emitters.size(); index-- > 0;) {
        put_before_children(index);
    }
}

std::vector<effects::ParticleRecord> Simulation::run_to(double time) {
    const auto last_tick = static_cast<std::int64_t>(std::ceil(time * desc_.tick_rate - 1e-9));
    for (; next_tick_ <= last_tick; ++next_tick_) {
        for (Population& population : populations_) {
            population.take_tick(next_tick_);
        }
        for (const std::size_t parent : order_) {
            for (const Outlet& outlet : populations_[parent].outlets()) {
                populations_[child_of(outlet)].give_children(outlet);
            }
        }
    }
    std::vector<effects::ParticleRecord> records;
    for (std::uint32_t emitter = 0; emitter < populations_.size(); ++emitter) {
        for (const effects::ParticleRecord& record : populations_[emitter].show(time)) {
            records.emplace_back(record).emitter = emitter;
        }
    }
    return records;
}

std::size_t Simulation::child_of(const Outlet& outlet) const {
    return std::ranges::find(desc_.emitters, outlet.desc->emitter, &EmitterDesc::name) -
           desc_.emitters.begin();
}

void Simulation::put_before_children(std::size_t emitter) {
    if (std::ranges::find(order_, emitter) != order_.end()) {
        return;
    }
    for (const Outlet& outlet : populations_[emitter].outlets()) {
        put_before_children(child_of(outlet));
    }
    order_.insert(order_.begin(), emitter);
}

}  // namespace bulti::twin
