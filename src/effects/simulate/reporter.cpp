#include "effects/simulate/reporter.h"

#include "effects/runtime/registers.h"

#include <algorithm>
#include <bit>
#include <cstring>

namespace bulti::effects {

void Reporter::begin() {
    pools_.clear();
    tables_.truncate();
    batches_.clear();
}

void Reporter::add(fx::Effect effect, std::uint32_t run, std::uint32_t emitter, const Pool& pool,
                   bool is_shown) {
    const Arena::Location& location = pool.location();
    batches_[{.kernel = {ShaderId::Report}, .segment = location.segment}].add(
        location.place.tallies, static_cast<std::uint32_t>(pools_.size()), 1);
    ReportedPool& owner = pools_.emplace_back();
    owner.effect = effect;
    owner.run = run;
    owner.emitter = emitter;
    owner.mark = pool.mark();
    owner.is_shown = is_shown;
}

Result<void> Reporter::record(gpu::CommandList& commands) {
    constexpr std::size_t kLeastRoom = 256;
    if (is_full()) {
        return {};
    }
    reports_.resize(std::max(reports_.size(), pending_ + 1));
    Report& report = reports_[pending_];
    if (!pools_.empty()) {
        if (pools_.size() > room_) {
            const std::size_t room = std::bit_ceil(std::max(pools_.size(), kLeastRoom));
            BULTI_TRY_ASSIGN(counts_,
                             runtime_.device.create_buffer({.name = "counts of pools",
                                                            .size = room * sizeof(hlsl::PoolReport),
                                                            .stride = sizeof(hlsl::PoolReport),
                                                            .shader_writable = true}));
            room_ = room;
        }
        if (report.room < room_) {
            BULTI_TRY_ASSIGN(report.copy, runtime_.device.create_buffer(
                                              {.name = "report of pools",
                                               .size = room_ * sizeof(hlsl::PoolReport),
                                               .memory = gpu::Memory::Readback}));
            report.room = room_;
        }
        const std::span<const Batch> batches = batches_.write(tables_);
        gpu::Bindings bindings;
        bindings.reads[T_TABLES] = tables_.stage(commands);
        bindings.writes[U_REPORT] = *counts_;
        for (const Batch& batch : batches) {
            runtime_.arena.bind(batch.key.segment, bindings.writes);
            BULTI_TRY(
                runtime_.pipelines.dispatch(commands, batch.key.kernel, batch.table, bindings));
        }
        // With the copy's own barrier, so that drawing needs none.
        runtime_.arena.make_readable(commands);
        commands.copy(gpu::BufferView{*report.copy},
                      gpu::BufferView{*counts_, 0, pools_.size() * sizeof(hlsl::PoolReport)});
    }
    std::swap(report.pools, pools_);
    report.frame = runtime_.device.current_frame();
    ++pending_;
    return {};
}

void Reporter::collect(const std::function<LoadedEffect*(fx::Effect)>& find) {
    while (pending_ > 0 && reports_.front().frame <= runtime_.device.completed_frame()) {
        std::rotate(reports_.begin(), reports_.begin() + 1,
                    reports_.begin() + static_cast<std::ptrdiff_t>(pending_));
        const Report& report = reports_[--pending_];
        const std::span<const std::byte> bytes = report.pools.empty()
                                                     ? std::span<const std::byte>()
                                                     : runtime_.device.contents(*report.copy);
        alive_ = 0;
        fx::Effect found;
        LoadedEffect* effect = nullptr;
        for (std::size_t index = 0; index < report.pools.size(); ++index) {
            const ReportedPool& owner = report.pools[index];
            effect =
                std::exchange(found, owner.effect) == owner.effect ? effect : find(owner.effect);
            if (effect == nullptr) {
                continue;
            }
            hlsl::PoolReport counts{};
            std::memcpy(&counts, &bytes[index * sizeof(counts)], sizeof(counts));
            alive_ += owner.is_shown ? counts.alive : 0;
            if (counts.dropped > 0) {
                effect->emitters()[owner.emitter].dropped += counts.dropped;
            }
            if (std::optional<Run>& run = effect->runs()[owner.run]; run) {
                run->pool(owner.emitter).observe(owner.mark, counts.end);
            }
        }
    }
}

}  // namespace bulti::effects
