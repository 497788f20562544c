// The tests' device, with a fault written into the source of some of its shaders.
#pragma once

#include "doctor/check.h"

namespace bulti::testing {

struct Sabotage {
    std::string_view shaders;  ///< Those whose path has this in it.
    /// In any file that they include. If it is empty, each is a kernel, and is made to do nothing.
    std::string_view right;
    std::string_view wrong;
    bool spares_first = false;  ///< Whether the first pipeline of each is left as it is.
};

/// It fails the test if no shader that the check uses has been changed.
[[nodiscard]] doctor::Finding examine_sabotaged(std::string_view check, const Sabotage& sabotage);

/// On a device that says it has only the features of `info`.
[[nodiscard]] doctor::Finding examine_as(std::string_view check, const gpu::DeviceInfo& info);

}  // namespace bulti::testing
