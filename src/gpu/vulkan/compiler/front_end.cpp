#include "gpu/vulkan/compiler/front_end.h"

#include "gpu/compiler/shader_sources.h"

#include <fmt/format.h>
#include <glslang/Public/ResourceLimits.h>
#include <glslang/Public/ShaderLang.h>
#include <glslang/SPIRV/GlslangToSpv.h>

#include <array>
#include <charconv>
#include <optional>
#include <sstream>

namespace bulti::gpu::vulkan {
namespace {

constexpr int kVulkanDialect = 100;
constexpr auto kRules = static_cast<EShMessages>(EShMsgSpvRules | EShMsgVulkanRules |
                                                 EShMsgReadHlsl | EShMsgHlslOffsets);

/// Serves includes from the request, and never from the disk.
class RequestIncluder final : public glslang::TShader::Includer {
public:
    explicit RequestIncluder(const ShaderRequest& request) : request_(request) {}

    IncludeResult* includeSystem(const char* path, const char*, std::size_t depth) override {
        constexpr std::size_t kDeepestInclude = 32;
        const std::optional<std::string_view> text = find_source(request_, path);
        if (!text) {
            return refuse("no such file; an include gives its whole path, like gpu/hlsl_types.h");
        }
        if (depth > kDeepestInclude) {
            return refuse("includes nest too deeply; does a file lack an include guard?");
        }
        return keep(path, text->empty() ? "\n" : *text);
    }

    void releaseInclude(IncludeResult*) override {}

private:
    IncludeResult* keep(const std::string& path, std::string_view text) {
        results_.push_back(
            std::make_unique<IncludeResult>(path, text.data(), text.size(), nullptr));
        return results_.back().get();
    }

    /// To glslang, a result with no path is an error whose message is the text.
    IncludeResult* refuse(std::string_view reason) { return keep({}, reason); }

    const ShaderRequest& request_;
    std::vector<std::unique_ptr<IncludeResult>> results_;
};

/// Reads "file:line: message", or takes the whole as a message.
Diagnostic read_diagnostic(std::string_view text) {
    text = text.substr(0, text.find_last_not_of(' ') + 1);
    const std::size_t place_end = text.find(": ");
    const std::string_view place = text.substr(0, place_end);
    const std::size_t colon = place.rfind(':');
    std::uint32_t line = 0;
    if (place_end == std::string_view::npos || colon == std::string_view::npos ||
        std::from_chars(place.data() + colon + 1, place.data() + place.size(), line).ec !=
            std::errc()) {
        return {.code = Code::ShaderCompile, .message = std::string(text)};
    }
    std::string_view message = text.substr(place_end + 2);
    if (constexpr std::string_view kNoToken = "'' : "; message.starts_with(kNoToken)) {
        message.remove_prefix(kNoToken.size());
    }
    return {.code = Code::ShaderCompile,
            .message = std::string(message),
            .location = {std::string(place.substr(0, colon)), line}};
}

/// glslang's errors, without its closing remarks.
Failure read_log(const std::string& log) {
    constexpr std::string_view kPrefix = "ERROR: ";
    Error error;
    std::istringstream lines(log);
    for (std::string line; std::getline(lines, line);) {
        if (line.starts_with(kPrefix) && line.find("compilation errors") == std::string::npos &&
            line.find("compilation terminated") == std::string::npos) {
            error.push_back(read_diagnostic(std::string_view(line).substr(kPrefix.size())));
        }
    }
    return error.empty() ? fail(Code::ShaderCompile, log) : Failure(std::move(error));
}

EShLanguage language_of(Stage stage) {
    constexpr std::array kLanguages{EShLangVertex,   EShLangTessControl, EShLangTessEvaluation,
                                    EShLangGeometry, EShLangFragment,    EShLangCompute};
    return kLanguages.at(static_cast<std::size_t>(stage));
}

}  // namespace

Result<std::vector<std::uint32_t>> translate_hlsl(const ShaderRequest& request) {
    [[maybe_unused]] static const bool started = glslang::InitializeProcess();
    const std::optional<std::string_view> text = find_source(request, request.path);
    if (!text) {
        return fail(Code::ShaderCompile, "there is no such shader file");
    }
    // Each string counts its own lines, so the defines do not shift those of the file.
    const std::string defines = fmt::format("{}\n", request.defines);
    const std::string source = fmt::format("{}\n", *text);
    const std::string path(request.path);
    const std::string entry(request.entry);
    const std::array<const char*, 2> strings{defines.c_str(), source.c_str()};
    const std::array<const char*, 2> names{"<defines>", path.c_str()};

    const EShLanguage language = language_of(request.stage);
    glslang::TShader shader(language);
    shader.setStringsWithLengthsAndNames(strings.data(), nullptr, names.data(),
                                         static_cast<int>(strings.size()));
    shader.setEnvInput(glslang::EShSourceHlsl, language, glslang::EShClientVulkan, kVulkanDialect);
    shader.setEnvClient(glslang::EShClientVulkan, glslang::EShTargetVulkan_1_1);
    shader.setEnvTarget(glslang::EShTargetSpv, glslang::EShTargetSpv_1_3);
    shader.setEntryPoint("main");
    shader.setSourceEntryPoint(entry.c_str());
    shader.setDxPositionW(true);  // A pixel's SV_Position.w is w, as in Direct3D, and not 1 / w.

    RequestIncluder includer(request);
    if (!shader.parse(GetDefaultResources(), kVulkanDialect, false, kRules, includer)) {
        return read_log(shader.getInfoLog());
    }
    glslang::TProgram program;
    program.addShader(&shader);
    if (!program.link(kRules)) {
        return read_log(program.getInfoLog());
    }
    // To glslang this is only a warning, and the shader does nothing.
    if (std::string_view(program.getInfoLog()).find("Entry point not found") !=
        std::string_view::npos) {
        return fail(Code::ShaderCompile, "the file has no such function");
    }
    glslang::SpvOptions options;
    options.disableOptimizer = true;
    spv::SpvBuildLogger logger;
    std::vector<std::uint32_t> words;
    glslang::GlslangToSpv(*program.getIntermediate(language), words, &logger, &options);
    if (const std::string messages = logger.getAllMessages(); !messages.empty()) {
        return fail(Code::ShaderCompile, messages);
    }
    return words;
}

}  // namespace bulti::gpu::vulkan
