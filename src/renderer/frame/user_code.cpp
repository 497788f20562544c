#include "renderer/frame/user_code.h"

#include "core/hash.h"
#include "gpu/registers.h"
#include "renderer/frame/gpu_assets.h"
#include "scene/shader_names.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>
#include <functional>

namespace bulti::renderer {
namespace {

constexpr std::uint32_t kParameterSlot = 3;
constexpr std::uint32_t kFirstTextureSlot = 16;
constexpr std::uint32_t kFirstBufferSlot = 24;
constexpr std::size_t kMaxParameters = 1024;

/// Each fills a row, which every compiler lays out alike.
Result<std::string> declare_parameters(const ShaderInputs& inputs, std::vector<glm::vec4>& rows) {
    std::string members;
    for (const auto& [name, value] : inputs.parameters) {
        BULTI_TRY(check_shader_name(name));
        const std::size_t size = value.index() + 1;
        members += fmt::format("    float{} {};", size == 1 ? "" : std::to_string(size), name);
        for (std::size_t spare = size; spare < 4; ++spare) {
            members += fmt::format(" float _spare{}_{};", rows.size(), spare);
        }
        members += '\n';
        glm::vec4& row = rows.emplace_back(0.0F);
        std::visit([&row](const auto& given) { std::memcpy(&row.x, &given, sizeof given); }, value);
    }
    if (rows.empty()) {
        return std::string();
    }
    return fmt::format(
        "struct Parameters {{\n{}}};\nConstantBuffer<Parameters> parameters : register(b{});\n",
        members, kParameterSlot);
}

/// What is wrong with `resource` for `binding`; nothing if it fits.
std::optional<std::string> misfit(const gpu::Device& device, const gpu::ShaderBinding& binding,
                                  const gpu::Resource& resource) {
    if (binding.kind == gpu::BindingKind::ReadTexture ||
        binding.kind == gpu::BindingKind::WriteTexture) {
        const gpu::Texture* texture = std::get_if<gpu::Texture>(&resource);
        if (texture == nullptr || !*texture ||
            device.describe(*texture).kind != binding.dimension) {
            return "no such texture is there";
        }
        return std::nullopt;
    }
    const gpu::BufferView* view = std::get_if<gpu::BufferView>(&resource);
    if (view == nullptr || !view->buffer) {
        return "no buffer is there";
    }
    if (view->stride != binding.stride) {
        return fmt::format("its elements are {} bytes, and the buffer's stride is {}",
                           binding.stride, view->stride);
    }
    return std::nullopt;
}

std::optional<std::string> misfit(const gpu::Device& device, const gpu::ShaderBinding& binding,
                                  const gpu::Bindings& given) {
    if (binding.kind == gpu::BindingKind::Constants) {
        return given.constants.at(binding.slot).buffer ? std::nullopt
                                                       : std::optional("no constants are there");
    }
    if (binding.kind == gpu::BindingKind::SamplerState) {
        return given.samplers.at(binding.slot) ? std::nullopt
                                               : std::optional("no sampler is there");
    }
    return misfit(device, binding,
                  gpu::is_written(binding.kind) ? given.writes.at(binding.slot)
                                                : given.reads.at(binding.slot));
}

Result<std::string> bind_inputs(gpu::CommandList& commands, GpuAssets& assets,
                                const ShaderInputs& inputs, gpu::Bindings& bindings) {
    if (inputs.textures.size() > kUserRegisters || inputs.buffers.size() > kUserRegisters ||
        inputs.parameters.size() > kMaxParameters) {
        return fail(Code::OverLimit, "the shader has too many inputs",
                    fmt::format("keep to {0} textures, {0} buffers and {1} parameters",
                                kUserRegisters, kMaxParameters));
    }
    std::vector<glm::vec4> rows;
    BULTI_TRY_ASSIGN(std::string declarations, declare_parameters(inputs, rows));
    bindings.constants[kParameterSlot] = commands.stage_array<glm::vec4>(rows);

    std::uint32_t slot = kFirstTextureSlot;
    for (const auto& [name, image] : inputs.textures) {
        BULTI_TRY(check_shader_name(name));
        declarations += fmt::format("Texture2D<float4> texture_{} : register(t{});\n", name, slot);
        BULTI_TRY_ASSIGN(bindings.reads[slot++], assets.texture(commands, image));
    }
    slot = kFirstBufferSlot;
    for (const std::shared_ptr<const ShaderBuffer>& buffer : inputs.buffers) {
        BULTI_TRY_ASSIGN(const gpu::BufferView view, assets.buffer(commands, buffer));
        commands.make_readable(view);
        bindings.reads[slot++] = view;
    }
    return declarations;
}

}  // namespace

Result<UserCode> UserCode::bind(gpu::CommandList& commands, GpuAssets& assets,
                                const ShaderSource& source, const ShaderInputs& inputs,
                                gpu::Bindings& bindings) {
    UserCode code{.source = &source};
    BULTI_TRY_ASSIGN(code.declarations,
                     bind_inputs(commands, assets, inputs, bindings).map_error([&](Error error) {
                         return code.blame(std::move(error));
                     }));
    code.hash = stable_hash(source.text, stable_hash(code.declarations, kEmptyHash));
    return code;
}

Error UserCode::blame(Error error) const {
    // A compiler that has stumbled reports more on the same line, and in the files that follow.
    const auto is_users = [this](const Diagnostic& diagnostic) {
        return diagnostic.location.file == kUserFile || diagnostic.location.file == source->name;
    };
    if (!error.empty() && is_users(error.front()) && error.front().location.line != 0) {
        std::erase_if(error, std::not_fn(is_users));
        const auto line_of = [](const Diagnostic& diagnostic) { return diagnostic.location.line; };
        error.erase(std::ranges::unique(error, {}, line_of).begin(), error.end());
    }
    for (Diagnostic& diagnostic : error) {
        Location& place = diagnostic.location;
        if (place.file != kUserFile && place.file != source->name && place.line != 0) {
            diagnostic.message += fmt::format(" (in Bulti's {})", place.file);
            diagnostic.hint =
                "check the signatures of your functions, and rename whatever has a name that "
                "HLSL or Bulti uses";
            place = {};
        }
        place.file = source->name;
    }
    return error;
}

Result<void> UserCode::check(const gpu::Device& device, std::span<const gpu::ShaderBinding> used,
                             const gpu::Bindings& given) const {
    for (const gpu::ShaderBinding& binding : used) {
        if (const std::optional<std::string> fault = misfit(device, binding, given)) {
            return fail(Code::BadValue,
                        fmt::format("the shader uses register {}, but {}",
                                    gpu::register_name(binding), *fault),
                        "buffers that it reads are at t24 and up, and those that it writes at u0 "
                        "and up; textures are declared for you",
                        {source->name});
        }
    }
    return {};
}

}  // namespace bulti::renderer
