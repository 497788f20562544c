// The specialised bytecode of packs, standing in for a compiler.
#pragma once

#include "gpu/shader.h"

#include <map>

namespace bulti::effects {

struct StoredShader {
    std::uint64_t key = 0;
    gpu::Shader shader;
};

/// Of the request and of the library's own HLSL, so that bytecode from another release is not
/// found.
[[nodiscard]] std::uint64_t key_of(const gpu::ShaderRequest& request);

class StoredShaders final : public gpu::ShaderProvider {
public:
    /// They can be found for as long as the result is kept.
    [[nodiscard]] std::vector<gpu::ShaderPointer> add(std::vector<StoredShader> shaders);

    [[nodiscard]] Result<gpu::ShaderPointer> get(const gpu::ShaderRequest& request) override;
    [[nodiscard]] bool offers(const gpu::ShaderRequest& request) const override;

private:
    [[nodiscard]] gpu::ShaderPointer find(const gpu::ShaderRequest& request) const;

    std::map<std::uint64_t, std::weak_ptr<const gpu::Shader>> shaders_;
};

}  // namespace bulti::effects
