#include "gpu/shader_compiler.h"

#include "core/hash.h"
#include "gpu/compiler/back_ends.h"

#include <fmt/format.h>

#include <unordered_map>

namespace bulti::gpu {

std::uint64_t content_hash(const ShaderRequest& request) {
    std::uint64_t hash = kEmptyHash;
    // The library's shaders are long, and std::hash is many times as fast as stable_hash().
    const auto add = [&](std::string_view text) {
        hash = stable_hash(std::to_string(std::hash<std::string_view>()(text)) + ':', hash);
    };
    add(std::to_string(static_cast<int>(request.stage)));
    add(request.path);
    add(request.entry);
    add(request.defines);
    add(request.generated);
    for (const SourceFile& file : request.files) {
        add(file.path);
        add(file.text);
    }
    return hash;
}

namespace {

/// Gives the request's file and entry point to each diagnostic that has no place of its own.
Failure placed(Error error, const ShaderRequest& request) {
    for (Diagnostic& diagnostic : error) {
        if (diagnostic.location.file.empty()) {
            diagnostic.location.file = request.path;
            diagnostic.message =
                fmt::format("compiling '{}': {}", request.entry, diagnostic.message);
        }
    }
    return Failure(std::move(error));
}

class CachingCompiler final : public ShaderProvider {
public:
    using Compile = Result<Shader> (*)(const ShaderRequest& request);

    explicit CachingCompiler(Compile compile) : compile_(compile) {}

    Result<ShaderPointer> get(const ShaderRequest& request) override {
        const std::uint64_t key = content_hash(request);
        if (const auto known = shaders_.find(key); known != shaders_.end()) {
            return known->second;
        }
        Result<Shader> shader = compile_(request);
        if (!shader) {
            return placed(std::move(shader.error()), request);
        }
        return shaders_[key] = std::make_shared<const Shader>(std::move(*shader));
    }

private:
    Compile compile_;
    std::unordered_map<std::uint64_t, ShaderPointer> shaders_;
};

}  // namespace

Result<std::unique_ptr<ShaderProvider>> make_shader_compiler(Api api) {
#define BULTI_TRY_COMPILER(enumerator, name, ...)                    \
    if constexpr (api_info(Api::enumerator).is_built) {              \
        if (api == Api::enumerator) {                                \
            return std::make_unique<CachingCompiler>(name::compile); \
        }                                                            \
    }
    BULTI_FOR_EACH_API(BULTI_TRY_COMPILER)
#undef BULTI_TRY_COMPILER
    return missing_api(api);
}

}  // namespace bulti::gpu
