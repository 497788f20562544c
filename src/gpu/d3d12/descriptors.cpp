#include "gpu/d3d12/descriptors.h"

#include "gpu/d3d12/formats.h"
#include "gpu/d3d12/views.h"

#include <fmt/format.h>

#include <algorithm>

namespace bulti::gpu::d3d12 {
namespace {

/// In each of Bulti's own heaps. Changing heaps stalls some GPUs, but it takes a long seek to fill
/// one.
constexpr std::uint32_t kOwnViews = 1U << 15;
constexpr std::uint32_t kOwnSamplers = 1024;
constexpr D3D12_DESCRIPTOR_HEAP_TYPE kViewHeap = D3D12_DESCRIPTOR_HEAP_TYPE_CBV_SRV_UAV;
constexpr UINT kMostAnisotropy = 16;

D3D12_TEXTURE_ADDRESS_MODE address_mode(Wrap wrap) {
    // In the order of Wrap.
    constexpr std::array kModes{D3D12_TEXTURE_ADDRESS_MODE_CLAMP, D3D12_TEXTURE_ADDRESS_MODE_WRAP,
                                D3D12_TEXTURE_ADDRESS_MODE_MIRROR};
    return kModes.at(static_cast<std::size_t>(wrap));
}

D3D12_SAMPLER_DESC sampler_desc(const SamplerDesc& desc) {
    // A D3D12_FILTER is a set of bits, so these combine.
    UINT filter = D3D12_FILTER_MIN_MAG_MIP_POINT;
    if (desc.filter == Filter::Linear) {
        filter |= D3D12_FILTER_MIN_MAG_LINEAR_MIP_POINT;
    }
    if (desc.mip_filter == Filter::Linear) {
        filter |= D3D12_FILTER_MIN_MAG_POINT_MIP_LINEAR;
    }
    if (filter == D3D12_FILTER_MIN_MAG_MIP_LINEAR && desc.anisotropy > 1) {
        filter = D3D12_FILTER_ANISOTROPIC;
    }
    if (desc.compare) {
        filter |= D3D12_FILTER_COMPARISON_MIN_MAG_MIP_POINT;
    }
    return {.Filter = static_cast<D3D12_FILTER>(filter),
            .AddressU = address_mode(desc.wrap_u),
            .AddressV = address_mode(desc.wrap_v),
            .AddressW = address_mode(desc.wrap_w),
            .MaxAnisotropy = std::clamp<UINT>(desc.anisotropy, 1, kMostAnisotropy),
            .ComparisonFunc = to_d3d12(desc.compare.value_or(Compare::Never)),
            .MaxLOD = D3D12_FLOAT32_MAX};
}

}  // namespace

Result<DescriptorSpan> DescriptorSpan::create(const NativeDevice& device,
                                              D3D12_DESCRIPTOR_HEAP_TYPE type,
                                              const DescriptorRange& range) {
    const bool visible = type == D3D12_DESCRIPTOR_HEAP_TYPE_CBV_SRV_UAV ||
                         type == D3D12_DESCRIPTOR_HEAP_TYPE_SAMPLER;
    DescriptorSpan span{.heap = range.heap,
                        .stride = device->GetDescriptorHandleIncrementSize(type),
                        .count = range.count};
    if (range.heap == nullptr) {
        const D3D12_DESCRIPTOR_HEAP_DESC desc{
            .Type = type,
            .NumDescriptors = range.count,
            .Flags = visible ? D3D12_DESCRIPTOR_HEAP_FLAG_SHADER_VISIBLE
                             : D3D12_DESCRIPTOR_HEAP_FLAG_NONE};
        BULTI_TRY(device.check(
            device->CreateDescriptorHeap(&desc, IID_PPV_ARGS(span.heap.GetAddressOf())),
            "create a descriptor heap"));
    }
    span.cpu_start = span.heap->GetCPUDescriptorHandleForHeapStart();
    span.cpu_start = span.cpu(range.first);
    if (visible) {
        span.gpu_start = span.heap->GetGPUDescriptorHandleForHeapStart();
        span.gpu_start = span.gpu(range.first);
    }
    return span;
}

Result<void> DescriptorAllocator::start() {
    const HostDevice& host = device_.host;
    const DescriptorRange samplers =
        host.samplers.heap != nullptr ? host.samplers : DescriptorRange{.count = kOwnSamplers};
    BULTI_TRY_ASSIGN(samplers_,
                     DescriptorSpan::create(device_, D3D12_DESCRIPTOR_HEAP_TYPE_SAMPLER, samplers));
    const DescriptorRange views =
        host.views.heap != nullptr ? host.views : DescriptorRange{.count = kOwnViews};
    BULTI_TRY_ASSIGN(views_, DescriptorSpan::create(device_, kViewHeap, views));
    ring_ = DescriptorRing(views.count);
    return {};
}

Result<std::unique_ptr<SamplerObject>> DescriptorAllocator::create_sampler(
    const SamplerDesc& desc) {
    if (samplers_used_ == samplers_.count) {
        return fail(Code::OverLimit,
                    fmt::format("all {} sampler descriptors are in use", samplers_.count),
                    device_.host.samplers.heap != nullptr ? "lend Bulti more of them" : "");
    }
    const D3D12_SAMPLER_DESC native = sampler_desc(desc);
    device_->CreateSampler(&native, samplers_.cpu(samplers_used_));
    auto sampler = std::make_unique<NativeSampler>();
    sampler->descriptor = samplers_.gpu(samplers_used_++);
    return sampler;
}

Result<D3D12_GPU_DESCRIPTOR_HANDLE> DescriptorAllocator::write(
    const PipelineObject& pipeline, std::span<const BoundResource> resources) {
    const auto count =
        static_cast<std::uint32_t>(std::ranges::count_if(pipeline.bindings, is_view));
    BULTI_TRY_ASSIGN(const std::uint32_t first, allocate(count));
    std::uint32_t next = first;
    for (std::size_t index = 0; index < resources.size(); ++index) {
        if (is_view(pipeline.bindings[index])) {
            write_view(device_, pipeline.bindings[index], resources[index], views_.cpu(next++));
        }
    }
    return views_.gpu(first);
}

Result<std::uint32_t> DescriptorAllocator::allocate(std::uint32_t count) {
    const std::uint64_t frame = frames_.current_frame();
    const std::uint64_t completed = frames_.completed_frame();
    // Back to the host's range as soon as it is free, since changing heaps stalls some GPUs.
    if (!full_.empty() && full_.front().views.heap.Get() == device_.host.views.heap &&
        full_.front().last_frame <= completed) {
        BULTI_TRY(change_heap());
    }
    for (;;) {
        if (const std::optional<std::uint32_t> first = ring_.allocate(count, frame, completed)) {
            return *first;
        }
        if (device_.host.views.heap != nullptr && !device_.host.views_may_overflow) {
            return fail(Code::OverLimit,
                        fmt::format("the {} descriptors lent to Bulti are all in use by frames {} "
                                    "to {}",
                                    views_.count, completed + 1, frame),
                        "lend more, or lend none, so that Bulti makes as many as it needs");
        }
        BULTI_TRY(change_heap());
    }
}

Result<void> DescriptorAllocator::change_heap() {
    DescriptorSpan next;
    const auto idle = std::ranges::find_if(
        full_, [&](const FullHeap& heap) { return heap.last_frame <= frames_.completed_frame(); });
    if (idle != full_.end()) {
        next = idle->views;
        full_.erase(idle);
    } else {
        BULTI_TRY_ASSIGN(next, DescriptorSpan::create(device_, kViewHeap, {.count = kOwnViews}));
    }
    const bool lent = views_.heap.Get() == device_.host.views.heap;
    full_.insert(lent ? full_.begin() : full_.end(),
                 {frames_.current_frame(), std::exchange(views_, next)});
    ring_ = DescriptorRing(views_.count);
    return {};
}

}  // namespace bulti::gpu::d3d12
