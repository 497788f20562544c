#include "renderer/geometry/capture_pass.h"

#include "effects/simulate/types.h"
#include "renderer/geometry/surface_drawer.h"

#include <cstring>

namespace bulti::renderer {
namespace {

constexpr std::string_view kCaptureShader = "renderer/geometry/capture_pass.hlsl";
constexpr std::uint32_t kWord = sizeof(std::uint32_t);
constexpr std::uint64_t kWordsPerTriangle = std::uint64_t{3} * hlsl::kCapturedFloats;

/// One more than was asked for, so that too many can be told from just enough.
std::uint64_t capacity_of(const Capture& capture) {
    return std::uint64_t{capture.triangles} + 1;
}

}  // namespace

Result<gpu::Bindings> CapturePass::capture(const Frame& frame, const Inputs& inputs,
                                           const CaptureRequest& request, Store& store) {
    gpu::Device& device = frame.device();
    gpu::StreamTarget target;
    BULTI_TRY_ASSIGN(target.vertices,
                     store.vertices.get(device, "captured floats",
                                        capacity_of(*request.capture) * kWordsPerTriangle, kWord));
    BULTI_TRY_ASSIGN(target.counter, store.counter.get(device, "captured bytes",
                                                       gpu::kStreamCounterSize / kWord, kWord));
    BULTI_TRY_ASSIGN(const gpu::BufferView arguments,
                     store.arguments.get(device, "captured draw", 4, kWord));
    BULTI_TRY_ASSIGN(const gpu::Pipeline count,
                     frame.factory.compute(kCaptureShader, "count_captured"));

    frame.commands.clear(target.counter);
    BULTI_TRY(capture_surface(frame, inputs.list, request.item, inputs.view, target));
    const gpu::Bindings bindings{.reads = {target.counter, target.vertices}, .writes = {arguments}};
    frame.commands.dispatch({count}, bindings);
    frame.commands.make_readable(arguments);
    frame.commands.make_readable(target.vertices);
    Batch& batch = inputs.list.batches[request.batch];
    batch.indirect = arguments;
    batch.bindings.reads[kFirstSourceSlot] = target.vertices;

    if (!store.readback) {
        BULTI_TRY_ASSIGN(store.readback, device.create_buffer({.name = "captured bytes",
                                                               .size = gpu::kStreamCounterSize,
                                                               .memory = gpu::Memory::Readback}));
    }
    if (store.read_in_frame == 0) {
        frame.commands.copy(gpu::BufferView{*store.readback}, target.counter);
        store.read_in_frame = device.current_frame();
        store.room = request.capture->triangles * kWordsPerTriangle * kWord;
    }
    return bindings;
}

Result<std::vector<BirthSurface>> CapturePass::record(const Frame& frame, const Inputs& inputs) {
    std::vector<BirthSurface> surfaces;
    if (inputs.list.captures.empty() && stores_.empty()) {
        return surfaces;
    }
    const gpu::Scope scope(frame.commands, "stream output");
    overflowed_ = has_overflowed(frame.device());
    for (const CaptureRequest& request : inputs.list.captures) {
        Store& store = stores_[{request.object.index, request.object.generation, request.part}];
        store.used = true;
        BULTI_TRY_ASSIGN(gpu::Bindings bindings, capture(frame, inputs, request, store));
        if (inputs.for_births && request.part == 0 && !request.capture->emitter.empty()) {
            BULTI_TRY_ASSIGN(
                const gpu::BufferView triangles,
                store.triangles.get(frame.device(), "captured triangles",
                                    capacity_of(*request.capture), sizeof(hlsl::SurfaceTriangle)));
            BULTI_TRY_ASSIGN(const gpu::Pipeline measure,
                             frame.factory.compute(kCaptureShader, "measure_captured"));
            bindings.writes = {std::monostate(), triangles};
            frame.commands.dispatch({measure}, bindings);
            surfaces.push_back({request.capture->emitter, triangles.buffer});
        }
    }
    for (auto entry = stores_.begin(); entry != stores_.end();) {
        entry = std::exchange(entry->second.used, false) ? std::next(entry) : stores_.erase(entry);
    }
    return surfaces;
}

bool CapturePass::has_overflowed(const gpu::Device& device) {
    for (auto& [key, store] : stores_) {
        if (store.read_in_frame != 0 && store.read_in_frame <= device.completed_frame()) {
            std::uint32_t bytes = 0;
            std::memcpy(&bytes, device.contents(*store.readback).data(), sizeof bytes);
            overflowed_ = overflowed_ || bytes > store.room;
            store.read_in_frame = 0;
        }
    }
    return overflowed_;
}

}  // namespace bulti::renderer
