#pragma once

#include "io/files.h"

namespace bulti::tool {

/// The value of an environment variable, in the system's own encoding. Empty if it is not set.
[[nodiscard]] io::Path path_in_variable(const std::string& name);

}  // namespace bulti::tool
