#include "effects/pack/stored_shaders.h"

#include "core/hash.h"

#include <fmt/format.h>

#include <algorithm>

namespace bulti::effects {

std::uint64_t key_of(const gpu::ShaderRequest& request) {
    // Every request of the effects library has the same files.
    static const std::uint64_t library = [&] {
        std::uint64_t hash = kEmptyHash;
        for (const gpu::SourceFile& file : request.files) {
            hash = stable_hash(file.text, hash);
        }
        return hash;
    }();
    std::uint64_t hash = library;
    for (const std::string_view part :
         {request.path, request.entry, request.defines, request.generated}) {
        hash = stable_hash("\n", stable_hash(part, hash));
    }
    return hash;
}

std::vector<gpu::ShaderPointer> StoredShaders::add(std::vector<StoredShader> shaders) {
    std::erase_if(shaders_, [](const auto& entry) { return entry.second.expired(); });
    std::vector<gpu::ShaderPointer> held;
    for (StoredShader& stored : shaders) {
        std::weak_ptr<const gpu::Shader>& known = shaders_[stored.key];
        held.push_back(known.expired()
                           ? std::make_shared<const gpu::Shader>(std::move(stored.shader))
                           : known.lock());
        known = held.back();
    }
    return held;
}

gpu::ShaderPointer StoredShaders::find(const gpu::ShaderRequest& request) const {
    const auto found = shaders_.empty() ? shaders_.end() : shaders_.find(key_of(request));
    return found != shaders_.end() ? found->second.lock() : nullptr;
}

bool StoredShaders::offers(const gpu::ShaderRequest& request) const {
    return find(request) != nullptr;
}

Result<gpu::ShaderPointer> StoredShaders::get(const gpu::ShaderRequest& request) {
    if (gpu::ShaderPointer shader = find(request)) {
        return shader;
    }
    return fail(Code::DamagedFile,
                fmt::format("no loaded effect pack has the shader '{}'", request.entry),
                "make the pack again with `bulti compile`");
}

}  // namespace bulti::effects
