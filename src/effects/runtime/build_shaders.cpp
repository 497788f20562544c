// A program of the build. It compiles every general shader for each API that is being built, and
// writes the definition of built_in_shaders(), so that a host needs no compiler.
//
//     bulti_build_shaders OUTPUT.cpp CACHE_FOLDER
#include "effects/runtime/shader_table.h"
#include "gpu/apis.h"
#include "gpu/shader_cache.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <atomic>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <future>
#include <sstream>
#include <thread>

namespace bulti::effects {
namespace {

namespace fs = std::filesystem;

bool write_whole(const fs::path& path, std::string_view bytes) {
    const fs::path partial = fs::path(path) += ".partial";
    std::ofstream file(partial, std::ios::binary);
    file << bytes;
    file.close();
    std::error_code error;
    if (file) {
        fs::rename(partial, path, error);
    }
    return file && !error;
}

/// Keeps bytecode between builds, so that an edit compiles only the shaders that include it.
class FolderStore final : public gpu::BlobStore {
public:
    explicit FolderStore(fs::path folder) : folder_(std::move(folder)) {}

    std::optional<std::string> load(std::uint64_t key) override {
        const std::ifstream file(folder_ / std::to_string(key), std::ios::binary);
        return file ? std::optional((std::ostringstream() << file.rdbuf()).str()) : std::nullopt;
    }

    void store(std::uint64_t key, std::string_view bytes) override {
        write_whole(folder_ / std::to_string(key), bytes);
    }

private:
    fs::path folder_;
};

/// The request's file, and those that it names in quotes, and so on.
std::vector<gpu::SourceFile> included_files(const gpu::ShaderRequest& request) {
    std::vector<gpu::SourceFile> found{
        *std::ranges::find(request.files, request.path, &gpu::SourceFile::path)};
    for (std::size_t index = 0; index < found.size(); ++index) {
        for (const gpu::SourceFile& file : request.files) {
            if (std::ranges::find(found, file.path, &gpu::SourceFile::path) == found.end() &&
                found[index].text.find(fmt::format("\"{}\"", file.path)) !=
                    std::string_view::npos) {
                found.push_back(file);
            }
        }
    }
    return found;
}

struct Job {
    gpu::Api api = gpu::Api::Vulkan;
    ShaderVariant variant;
    Result<gpu::ShaderPointer> shader;
};

Result<gpu::ShaderPointer> compile(const Job& job, FolderStore& store) {
    BULTI_TRY_ASSIGN(const std::unique_ptr<gpu::ShaderProvider> compiler,
                     gpu::make_storing_compiler(job.api, &store));
    const ShaderSource source(job.variant);
    gpu::ShaderRequest request = source.request();
    const std::vector<gpu::SourceFile> files = included_files(request);
    request.files = files;
    return compiler->get(request);
}

void compile_all(std::vector<Job>& jobs, FolderStore& store) {
    std::atomic<std::size_t> next = 0;
    std::vector<std::future<void>> workers;
    for (unsigned worker = 0; worker < std::max(std::thread::hardware_concurrency(), 1U);
         ++worker) {
        workers.push_back(std::async(std::launch::async, [&] {
            for (std::size_t index = next++; index < jobs.size(); index = next++) {
                jobs[index].shader = compile(jobs[index], store);
            }
        }));
    }
}

std::string definitions_of(const gpu::Shader& shader, std::size_t index) {
    std::vector<std::uint32_t> words(shader.bytecode.size() / sizeof(std::uint32_t));
    std::memcpy(words.data(), shader.bytecode.data(), std::span(words).size_bytes());
    std::string text =
        fmt::format("const std::uint32_t kCode{}[] = {{{}U}};\n", index, fmt::join(words, "U,\n"));
    text += fmt::format("constexpr std::array<gpu::ShaderBinding, {}> kBindings{}{{{{",
                        shader.bindings.size(), index);
    for (const auto& [kind, slot, stride, dimension, loads] : shader.bindings) {
        text +=
            fmt::format("{{gpu::BindingKind({}), {}, {}, gpu::TextureKind({}), {}}},",
                        static_cast<int>(kind), slot, stride, static_cast<int>(dimension), loads);
    }
    return text + "}};\n";
}

Result<void> build_shaders(const fs::path& output, const fs::path& cache) {
    std::vector<Job> jobs;
    for (const gpu::ApiInfo& api : gpu::kApis) {
        for (const ShaderVariant& variant :
             api.is_built ? built_in_variants() : std::vector<ShaderVariant>()) {
            jobs.push_back({api.api, variant});
        }
    }
    std::error_code ignored;
    fs::create_directories(cache, ignored);
    FolderStore store(cache);
    compile_all(jobs, store);

    Error faults;
    std::string definitions;
    std::string entries;
    for (std::size_t index = 0; index < jobs.size(); ++index) {
        const auto& [api, variant, shader] = jobs[index];
        if (!shader) {
            faults.push_back(shader.error().front());
            continue;
        }
        definitions += definitions_of(**shader, index);
        entries += fmt::format(
            "{{gpu::Api({0}), {{ShaderId({1}), {2}U}}, kCode{3}, kBindings{3}, {4}}},\n",
            static_cast<int>(api), static_cast<int>(variant.id), variant.features, index,
            (*shader)->needs_scalar_layout);
    }
    if (!faults.empty()) {
        return Failure(std::move(faults));
    }
    const std::string text = fmt::format(
        "#include \"effects/runtime/built_in_shaders.h\"\nnamespace bulti::effects {{\n"
        "namespace {{\n{}const BuiltInShader kBuiltIn[] = {{\n{}}};\n}}\n"
        "std::span<const BuiltInShader> built_in_shaders() {{ return kBuiltIn; }}\n}}\n",
        definitions, entries);
    return write_whole(output, text) ? Result<void>()
                                     : fail(Code::CannotWrite, "cannot write " + output.string());
}

}  // namespace
}  // namespace bulti::effects

int main(int count, char** words) {
    const std::span<char*> arguments(words, count);
    const bulti::Result<void> outcome =
        arguments.size() == 3
            ? bulti::effects::build_shaders(arguments[1], arguments[2])
            : bulti::fail(bulti::Code::BadValue, "usage: bulti_build_shaders OUTPUT CACHE_FOLDER");
    if (!outcome) {
        fmt::print(stderr, "{}\n", bulti::to_string(outcome.error()));
    }
    return outcome ? 0 : 1;
}
