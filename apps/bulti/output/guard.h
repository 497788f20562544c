#pragma once

#include "io/files.h"

#include <span>

namespace bulti::tool {

/// Fails if `output` is one of `inputs`, by any name.
[[nodiscard]] Result<void> spare_inputs(const io::Path& output, std::span<const io::Path> inputs);

/// That, and finds out before long work whether it can be written.
[[nodiscard]] Result<void> check_output(const io::Path& output, std::span<const io::Path> inputs);

/// Fails if `output` cannot be written, or holds something that is not an effect pack.
[[nodiscard]] Result<void> check_pack_output(const io::Path& output);

}  // namespace bulti::tool
