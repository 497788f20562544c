#include "gpu/shader_compiler.h"

#include "core/hash.h"
#include "gpu/vulkan/compiler/compile.h"

#include <unordered_map>

namespace bulti::gpu {
namespace {

std::uint64_t content_hash(const ShaderRequest& request) {
    std::uint64_t hash = kEmptyHash;
    // With its length first, no text can pass for the end of one and the start of the next.
    const auto add = [&](std::string_view text) {
        hash = stable_hash(text, stable_hash(std::to_string(text.size()) + ':', hash));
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

class CachingCompiler final : public ShaderProvider {
public:
    using Compile = Result<Shader> (*)(const ShaderRequest& request);

    explicit CachingCompiler(Compile compile) : compile_(compile) {}

    Result<ShaderPointer> get(const ShaderRequest& request) override {
        const std::uint64_t key = content_hash(request);
        if (const auto known = shaders_.find(key); known != shaders_.end()) {
            return known->second;
        }
        BULTI_TRY_ASSIGN(Shader shader, compile_(request));
        return shaders_[key] = std::make_shared<const Shader>(std::move(shader));
    }

private:
    Compile compile_;
    std::unordered_map<std::uint64_t, ShaderPointer> shaders_;
};

}  // namespace

Result<std::unique_ptr<ShaderProvider>> make_shader_compiler(Api api) {
    if (api != Api::Vulkan) {
        return fail(Code::NoDevice, "this build of Bulti cannot compile shaders for Direct3D 12",
                    "use Vulkan");
    }
    return std::make_unique<CachingCompiler>(vulkan::compile);
}

}  // namespace bulti::gpu
