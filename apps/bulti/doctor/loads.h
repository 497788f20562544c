// The scenes that `bulti doctor` times.
#pragma once

#include "session/measurement.h"

namespace bulti::doctor {

struct Load {
    std::string_view name;
    std::string work;   ///< In words, with its counts.
    std::string scene;  ///< TOML.
    std::uint32_t instances = 1;
    bool draws = true;
};

/// A software device gets less work, and a smaller picture.
[[nodiscard]] std::vector<Load> loads_for(gpu::DeviceType type);

/// It opens a device of its own, as `bulti bench` would.
[[nodiscard]] Result<tool::Measurement> time_load(const Load& load,
                                                  const tool::DeviceChoice& device);

}  // namespace bulti::doctor
