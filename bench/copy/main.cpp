// bench_copy PARTICLES: times a kernel that only copies as many bytes as a pool of that size holds.
// No simulation that moves every particle can be faster. It prints JSON.
#include "core/math.h"
#include "gpu/context.h"
#include "gpu/shader_compiler.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <chrono>
#include <cstdlib>

namespace bulti {
namespace {

constexpr std::uint32_t kParticlesPerGroup = 512;
constexpr std::uint32_t kRowSize = 16;
constexpr int kFrames = 21;

// Two rows a particle, in the order in which the effects library visits slots.
constexpr gpu::SourceFile kSource{"copy.hlsl", R"(
StructuredBuffer<uint4> first : register(t0);
StructuredBuffer<uint4> second : register(t1);
RWStructuredBuffer<uint4> first_copy : register(u0);
RWStructuredBuffer<uint4> second_copy : register(u1);

[numthreads(64, 1, 1)]
void copy(uint3 id : SV_DispatchThreadID) {
    [loop] for (uint turn = 0; turn < 8; ++turn) {
        const uint index = id.x / 8 * 64 + turn * 8 + id.x % 8;
        first_copy[index] = first[index];
        second_copy[index] = second[index];
    }
})"};

Result<void> time_copy(std::uint32_t particles) {
    BULTI_TRY_ASSIGN(const std::unique_ptr<gpu::Context> context, gpu::open_context({}));
    BULTI_TRY_ASSIGN(const std::unique_ptr<gpu::ShaderProvider> compiler,
                     gpu::make_shader_compiler(gpu::Api::Vulkan));
    BULTI_TRY_ASSIGN(
        const gpu::ShaderPointer shader,
        compiler->get({.files = {&kSource, 1}, .path = kSource.path, .entry = "copy"}));
    gpu::Device& device = context->device();
    BULTI_TRY_ASSIGN(const gpu::Owned<gpu::Pipeline> pipeline,
                     device.create_pipeline(gpu::ComputePipelineDesc{"copy", shader}));
    const std::uint32_t groups = divide_rounding_up(particles, kParticlesPerGroup);
    std::array<gpu::Owned<gpu::Buffer>, 4> buffers;
    for (gpu::Owned<gpu::Buffer>& buffer : buffers) {
        BULTI_TRY_ASSIGN(buffer, device.create_buffer(
                                     {.name = "rows",
                                      .size = std::uint64_t{groups} * kParticlesPerGroup * kRowSize,
                                      .stride = kRowSize,
                                      .shader_writable = true}));
    }

    std::vector<double> frames_ms;
    for (int frame = 0; frame < kFrames; ++frame) {
        const std::chrono::steady_clock::time_point start = std::chrono::steady_clock::now();
        BULTI_TRY_ASSIGN(gpu::CommandList* const commands, context->begin_frame());
        if (frame == 0) {
            commands->clear({*buffers[0]});
            commands->clear({*buffers[1]});
        }
        commands->dispatch(
            {.pipeline = *pipeline, .groups = {groups, 1, 1}},
            {.reads = {*buffers[0], *buffers[1]}, .writes = {*buffers[2], *buffers[3]}});
        BULTI_TRY(context->submit());
        BULTI_TRY(context->wait_idle());
        const std::chrono::duration<double, std::milli> wall =
            std::chrono::steady_clock::now() - start;
        frames_ms.push_back(wall.count());
    }
    fmt::print("{{\"frames_ms\": [{}]}}\n", fmt::join(frames_ms, ", "));
    return {};
}

}  // namespace
}  // namespace bulti

int main(int count, char** arguments) {
    const unsigned long particles = count == 2 ? std::strtoul(arguments[1], nullptr, 10) : 0;
    if (particles == 0 || particles > 8'000'000) {
        fmt::print(stderr, "usage: bench_copy PARTICLES, from 1 to 8000000\n");
        return 2;
    }
    const bulti::Result<void> result = bulti::time_copy(static_cast<std::uint32_t>(particles));
    if (!result) {
        fmt::print(stderr, "bench_copy: {}\n", result.error().front().message);
    }
    return result ? 0 : 1;
}
