// The pools that have particles, as the last simulate() left them. Whatever is done to instances
// after it shows only with the next.
#pragma once

#include "effects/simulate/round.h"

namespace bulti::effects {

struct ShownPool : PoolInTables {
    std::uint32_t run = 0;  ///< Among its effect's.
    ArenaRange range;
};

class ShownPools {
public:
    /// Forgets them all, and returns the tables for the new ones' states.
    [[nodiscard]] Tables& begin() {
        pools.clear();
        tables_.truncate();
        return tables_;
    }

    void end() { state_rows_ = tables_.size(); }

    template <typename State>
    [[nodiscard]] State state(std::uint32_t row) const {
        return tables_.get<State>(row);
    }

    /// Their states, for a pass to add its jobs to.
    [[nodiscard]] Tables& tables() {
        tables_.truncate(state_rows_);
        return tables_;
    }

    /// By effect, emitter and run.
    std::vector<ShownPool> pools;

private:
    Tables tables_;
    std::uint32_t state_rows_ = 0;
};

}  // namespace bulti::effects
