// Bytecode that was compiled beforehand, standing in for a compiler.
#pragma once

#include "effects/effect_system.h"

namespace bulti::effects {

struct StoredShader {
    std::uint64_t key = 0;
    gpu::Shader shader;
};

/// Names a request by what it asks for, not by the library's own HLSL.
[[nodiscard]] std::uint64_t key_of(const gpu::ShaderRequest& request);

class StoredShaders final : public gpu::ShaderProvider {
public:
    void add(Effect owner, std::vector<StoredShader> shaders);
    void remove(Effect owner);

    [[nodiscard]] Result<gpu::ShaderPointer> get(const gpu::ShaderRequest& request) override;
    [[nodiscard]] bool offers(const gpu::ShaderRequest& request) const override;

private:
    [[nodiscard]] const gpu::Shader* find(const gpu::ShaderRequest& request) const;

    std::vector<std::pair<Effect, std::vector<StoredShader>>> packs_;
};

}  // namespace bulti::effects
