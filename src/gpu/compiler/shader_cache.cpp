#include "gpu/shader_cache.h"

#include "core/hash.h"
#include "gpu/shader_compiler.h"

#include <cstring>
#include <type_traits>

namespace bulti::gpu {
namespace {

/// The bindings follow, and then the bytecode. Only the build that wrote them reads them.
struct BlobHeader {
    std::uint32_t binding_count = 0;
    std::uint32_t needs_scalar_layout = 0;
};

static_assert(std::is_trivially_copyable_v<ShaderBinding>);

std::string blob_of(const Shader& shader) {
    const BlobHeader header{static_cast<std::uint32_t>(shader.bindings.size()),
                            shader.needs_scalar_layout ? 1U : 0U};
    std::string blob;
    for (const std::span<const std::byte> part :
         {std::as_bytes(std::span<const BlobHeader>(&header, 1)),
          std::as_bytes(std::span(shader.bindings)), std::span(shader.bytecode)}) {
        blob.append(reinterpret_cast<const char*>(part.data()), part.size());
    }
    return blob;
}

/// Null if the blob is too short for what it says it holds.
ShaderPointer shader_of(std::span<const std::byte> blob, Stage stage) {
    BlobHeader header;
    if (blob.size() < sizeof(header)) {
        return nullptr;
    }
    std::memcpy(&header, blob.data(), sizeof(header));
    blob = blob.subspan(sizeof(header));
    if (blob.size() / sizeof(ShaderBinding) < header.binding_count) {
        return nullptr;
    }
    Shader shader{.stage = stage, .needs_scalar_layout = header.needs_scalar_layout != 0};
    shader.bindings.resize(header.binding_count);
    for (ShaderBinding& binding : shader.bindings) {
        std::memcpy(&binding, blob.data(), sizeof(binding));
        blob = blob.subspan(sizeof(binding));
    }
    shader.bytecode.assign(blob.begin(), blob.end());
    return std::make_shared<const Shader>(std::move(shader));
}

class StoringCompiler final : public ShaderProvider {
public:
    StoringCompiler(Api api, std::unique_ptr<ShaderProvider> compiler, BlobStore& store)
        : api_(api), compiler_(std::move(compiler)), store_(store) {}

    Result<ShaderPointer> get(const ShaderRequest& request) override {
        const std::uint64_t key = stable_hash(api_info(api_).bytecode, content_hash(request));
        const std::string blob = store_.load(key).value_or("");
        if (ShaderPointer stored = shader_of(std::as_bytes(std::span(blob)), request.stage)) {
            return stored;
        }
        BULTI_TRY_ASSIGN(ShaderPointer shader, compiler_->get(request));
        store_.store(key, blob_of(*shader));
        return shader;
    }

private:
    Api api_;
    std::unique_ptr<ShaderProvider> compiler_;
    BlobStore& store_;
};

}  // namespace

Result<std::unique_ptr<ShaderProvider>> make_storing_compiler(Api api, BlobStore* store) {
    BULTI_TRY_ASSIGN(std::unique_ptr<ShaderProvider> compiler, make_shader_compiler(api));
    if (store == nullptr) {
        return compiler;
    }
    return std::make_unique<StoringCompiler>(api, std::move(compiler), *store);
}

}  // namespace bulti::gpu
