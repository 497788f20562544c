// The texts that a ShaderRequest offers to a compiler.
#pragma once

#include "gpu/shader.h"

#include <algorithm>

namespace bulti::gpu {

[[nodiscard]] inline std::optional<std::string_view> find_source(const ShaderRequest& request,
                                                                 std::string_view path) {
    if (path == "generated.hlsli") {
        return request.generated;
    }
    const auto file = std::ranges::find(request.files, path, &SourceFile::path);
    return file != request.files.end() ? std::optional(file->text) : std::nullopt;
}

}  // namespace bulti::gpu
