// HLSL to valid SPIR-V for Vulkan 1.1 that sees memory as Direct3D does.
#include "gpu/compiler/back_ends.h"
#include "gpu/vulkan/compiler/bindings.h"
#include "gpu/vulkan/compiler/front_end.h"
#include "gpu/vulkan/compiler/tight_layout.h"

#include <fmt/format.h>
#include <spirv-tools/optimizer.hpp>

namespace bulti::gpu::vulkan {
namespace {

constexpr spv_target_env kSpirvTarget = SPV_ENV_VULKAN_1_1;

/// SPIRV-Tools, with its complaints gathered into one error.
class Tools {
public:
    /// What glslang makes of HLSL is not yet valid: it passes resources around as values. This
    /// inlines, folds and unrolls until it is, and drops all that is unused.
    Result<Words> legalize(const Words& words) {
        spvtools::Optimizer optimizer(kSpirvTarget);
        optimizer.RegisterLegalizationPasses();
        return run(optimizer, words);
    }

    /// Merges the types that editing has made equal.
    Result<Words> tidy(const Words& words) {
        spvtools::Optimizer optimizer(kSpirvTarget);
        optimizer.RegisterPass(spvtools::CreateRemoveDuplicatesPass());
        optimizer.RegisterPass(spvtools::CreateCompactIdsPass());
        return run(optimizer, words);
    }

    Result<void> validate(const Words& words, bool scalar_layout) {
        spvtools::SpirvTools validator(kSpirvTarget);
        validator.SetMessageConsumer(listen());
        spvtools::ValidatorOptions options;
        options.SetScalarBlockLayout(scalar_layout);
        if (!validator.Validate(words.data(), words.size(), options)) {
            return complaint();
        }
        return {};
    }

private:
    Result<Words> run(spvtools::Optimizer& optimizer, const Words& words) {
        optimizer.SetMessageConsumer(listen());
        spvtools::OptimizerOptions options;
        options.set_run_validator(false);
        Words result;
        if (!optimizer.Run(words.data(), words.size(), &result, options)) {
            return complaint();
        }
        return result;
    }

    spvtools::MessageConsumer listen() {
        messages_.clear();
        return [this](spv_message_level_t, const char*, const spv_position_t&,
                      const char* message) { messages_ += message; };
    }

    [[nodiscard]] Failure complaint() const {
        return fail(Code::ShaderCompile, fmt::format("not valid for Vulkan: {}", messages_));
    }

    std::string messages_;
};

}  // namespace

Result<Shader> compile(const ShaderRequest& request) {
    Tools tools;
    Shader shader{.stage = request.stage};
    BULTI_TRY_ASSIGN(Words words, translate_hlsl(request));

    // Before the optimiser, which may merge a buffer's struct with a like one in constants.
    SpirvModule raw(words);
    pack_structured_buffers(raw);
    BULTI_TRY_ASSIGN(words, tools.legalize(raw.words()));

    // After it, when only the resources that the entry point uses are left.
    SpirvModule legal(words);
    BULTI_TRY_ASSIGN(shader.bindings, assign_bindings(legal));
    BULTI_TRY_ASSIGN(words, tools.tidy(legal.words()));

    if (!tools.validate(words, false)) {
        BULTI_TRY(tools.validate(words, true));
        shader.needs_scalar_layout = true;
    }
    const std::span<const std::byte> bytes = std::as_bytes(std::span(words));
    shader.bytecode.assign(bytes.begin(), bytes.end());
    return shader;
}

}  // namespace bulti::gpu::vulkan
