#include "effects/pack/stored_shaders.h"

#include "core/hash.h"

#include <fmt/core.h>

#include <algorithm>

namespace bulti::effects {

std::uint64_t key_of(const gpu::ShaderRequest& request) {
    std::uint64_t hash = kEmptyHash;
    for (const std::string_view part :
         {request.path, request.entry, request.defines, request.generated}) {
        hash = stable_hash("\n", stable_hash(part, hash));
    }
    return hash;
}

void StoredShaders::add(Effect owner, std::vector<StoredShader> shaders) {
    packs_.emplace_back(owner, std::move(shaders));
}

void StoredShaders::remove(Effect owner) {
    std::erase_if(packs_, [&](const auto& pack) { return pack.first == owner; });
}

const gpu::Shader* StoredShaders::find(const gpu::ShaderRequest& request) const {
    const std::uint64_t key = key_of(request);
    for (const auto& [owner, shaders] : packs_) {
        if (const auto found = std::ranges::find(shaders, key, &StoredShader::key);
            found != shaders.end()) {
            return &found->shader;
        }
    }
    return nullptr;
}

bool StoredShaders::offers(const gpu::ShaderRequest& request) const {
    return find(request) != nullptr;
}

Result<gpu::ShaderPointer> StoredShaders::get(const gpu::ShaderRequest& request) {
    if (const gpu::Shader* shader = find(request)) {
        return std::make_shared<const gpu::Shader>(*shader);
    }
    return fail(Code::DamagedFile,
                fmt::format("no loaded effect pack has the shader '{}'", request.entry),
                "make the pack again with `bulti compile`");
}

}  // namespace bulti::effects
