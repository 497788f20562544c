#pragma once

#include "io/assets/assets.h"

namespace bulti::io {

/// An HLSL file's text. It is compiled when it is first drawn with.
[[nodiscard]] Result<std::shared_ptr<const ShaderSource>> read_shader(Assets& assets,
                                                                      const Path& path);

}  // namespace bulti::io
