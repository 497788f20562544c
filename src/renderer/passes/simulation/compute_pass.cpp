#include "renderer/passes/simulation/compute_pass.h"

#include "scene/shader_names.h"

#include <algorithm>

namespace bulti::renderer {
namespace {

Result<void> check_compute(const Compute& compute) {
    const auto is_named_twice = [&](const std::shared_ptr<const ShaderBuffer>& buffer) {
        return std::ranges::count(compute.outputs, buffer) +
                   std::ranges::count(compute.inputs.buffers, buffer) >
               1;
    };
    if (compute.outputs.size() > kUserRegisters ||
        std::ranges::any_of(compute.outputs, is_named_twice)) {
        return fail(Code::BadValue, "the shader has over 8 outputs, or is given one of them twice",
                    "a shader can read what it writes, so give each buffer once");
    }
    if (glm::any(glm::greaterThan(compute.groups, glm::uvec3(gpu::kMaxGroupsPerAxis)))) {
        return fail(Code::OverLimit, "the shader has over 65,535 groups along one axis",
                    "use larger groups, or another axis");
    }
    return check_shader_name(compute.entry);
}

Result<void> dispatch_compute(const Frame& frame, const Compute& compute, float tick_length) {
    gpu::Bindings bindings;
    BULTI_TRY_ASSIGN(
        const UserCode user,
        UserCode::bind(frame.commands, frame.assets, *compute.source, compute.inputs, bindings));
    const auto blame = [&user](Error error) { return user.blame(std::move(error)); };
    BULTI_TRY(check_compute(compute).map_error(blame));
    for (std::size_t slot = 0; slot < compute.outputs.size(); ++slot) {
        BULTI_TRY_ASSIGN(bindings.writes.at(slot),
                         frame.assets.buffer(frame.commands, compute.outputs[slot]));
    }
    bindings.constants[0] =
        frame.commands.stage_constants(glm::vec4(frame.time, tick_length, 0, 0));
    BULTI_TRY_ASSIGN(bindings.samplers[1], frame.device().sampler({.wrap_u = gpu::Wrap::Repeat,
                                                                   .wrap_v = gpu::Wrap::Repeat}));

    const ShaderEntry stage{gpu::Stage::Compute,
                            "renderer/passes/simulation/compute_pass.hlsl",
                            compute.entry,
                            {},
                            &user};
    BULTI_TRY_ASSIGN(const BuiltPipeline* built,
                     frame.factory.build({&stage, 1}, {.name = "your compute"}).map_error(blame));
    BULTI_TRY(user.check(frame.device(), built->bindings, bindings));
    const gpu::Scope scope(frame.commands, "your compute");
    frame.commands.dispatch({*built->pipeline, compute.groups}, bindings);
    return {};
}

}  // namespace

Result<void> ComputePass::record(const Frame& frame, const Scene& scene,
                                 std::span<const PlacedObject> objects, float tick_length) {
    std::erase_if(done_once_,
                  [&](const Run& run) { return scene.get<Compute>(run.first) == nullptr; });
    for (const PlacedObject& placed : objects) {
        const auto* compute = scene.get<Compute>(placed.object);
        if (compute == nullptr || !compute->source) {
            continue;
        }
        const Run run(placed.object, compute->source);
        if (compute->once ? std::ranges::find(done_once_, run) == done_once_.end()
                          : tick_length > 0.0F) {
            BULTI_TRY(dispatch_compute(frame, *compute, tick_length));
            if (compute->once) {
                done_once_.push_back(run);
            }
        }
    }
    return {};
}

}  // namespace bulti::renderer
