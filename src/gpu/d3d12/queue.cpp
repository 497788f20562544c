#include "gpu/context/back_ends.h"
#include "gpu/d3d12/instance.h"
#include "gpu/d3d12/resources.h"
#include "gpu/d3d12/swap_chain.h"

#include <fmt/format.h>

#include <cstring>

namespace bulti::gpu::d3d12 {
namespace {

class NativeQueue final : public Queue {
public:
    NativeQueue(std::unique_ptr<Instance> instance, std::unique_ptr<WrappedDevice> wrapped)
        : instance_(std::move(instance)),
          wrapped_(std::move(wrapped)),
          native_(wrapped_->native()) {}

    ~NativeQueue() override { (void)timeline_.drain(); }

    Result<void> start(bool timings) {
        BULTI_TRY(timeline_.start());
        for (Slot& slot : slots_) {
            BULTI_TRY(fill_slot(slot));
            if (timings) {
                BULTI_TRY(add_timers(slot));
            }
        }
        return {};
    }

    TrackedDevice& device() override { return wrapped_->device(); }
    Recorder& recorder() override { return wrapped_->recorder(); }

    Result<void> begin(std::uint32_t index) override {
        Slot& slot = slots_[index];
        BULTI_TRY(native_.check(slot.allocator->Reset(), "begin a frame"));
        BULTI_TRY(
            native_.check(slot.commands->Reset(slot.allocator.Get(), nullptr), "begin a frame"));
        slot.timestamps_written = 0;
        wrapped_->attach(slot.commands.Get(), Execution::Alone);
        return {};
    }

    Result<void> submit(std::uint32_t index) override {
        Result<void> result = execute(slots_[index]);
        instance_->report_messages();
        return result;
    }

    Result<bool> finished(std::uint32_t index, bool wait) override {
        Result<bool> result = timeline_.passed(slots_[index].end, wait);
        instance_->report_messages();
        return result;
    }

    void write_timestamp(std::uint32_t index, std::uint32_t timestamp) override {
        Slot& slot = slots_[index];
        slot.commands->EndQuery(slot.timestamps.Get(), D3D12_QUERY_TYPE_TIMESTAMP, timestamp);
        slot.timestamps_written = std::max(slot.timestamps_written, timestamp + 1);
    }

    Result<void> read_timestamps(std::uint32_t index, std::span<double> milliseconds) override {
        constexpr double kMillisecondsPerSecond = 1e3;
        UINT64 ticks_per_second = 0;
        BULTI_TRY(native_.check(timeline_.queue().GetTimestampFrequency(&ticks_per_second),
                                "read the timers"));
        const BufferObject& results = *slots_[index].ticks;
        results.refresh_mapping();
        std::memcpy(ticks_.data(), results.mapped, milliseconds.size() * sizeof(ticks_[0]));
        for (std::size_t timestamp = 0; timestamp < milliseconds.size(); ++timestamp) {
            milliseconds[timestamp] = static_cast<double>(ticks_[timestamp] - ticks_[0]) *
                                      kMillisecondsPerSecond /
                                      static_cast<double>(ticks_per_second);
        }
        return {};
    }

    Result<std::unique_ptr<SwapChain>> create_swap_chain(const NativeWindow& window) override {
        auto chain = std::make_unique<NativeSwapChain>(*wrapped_, timeline_, swap_chain_);
        BULTI_TRY(chain->start(instance_->factory(), window));
        return chain;
    }

private:
    struct Slot {
        ComPtr<ID3D12CommandAllocator> allocator;
        ComPtr<ID3D12GraphicsCommandList> commands;
        std::uint64_t end = 0;  ///< Of its frame, on the timeline.
        ComPtr<ID3D12QueryHeap> timestamps;
        std::unique_ptr<BufferObject> ticks;
        std::uint32_t timestamps_written = 0;
    };

    Result<void> fill_slot(Slot& slot) const {
        constexpr D3D12_COMMAND_LIST_TYPE kDirect = D3D12_COMMAND_LIST_TYPE_DIRECT;
        BULTI_TRY(native_.check(
            native_->CreateCommandAllocator(kDirect, IID_PPV_ARGS(slot.allocator.GetAddressOf())),
            "create a command allocator"));
        BULTI_TRY(
            native_.check(native_->CreateCommandList(0, kDirect, slot.allocator.Get(), nullptr,
                                                     IID_PPV_ARGS(slot.commands.GetAddressOf())),
                          "create a command list"));
        return native_.check(slot.commands->Close(), "create a command list");
    }

    Result<void> add_timers(Slot& slot) {
        const D3D12_QUERY_HEAP_DESC desc{D3D12_QUERY_HEAP_TYPE_TIMESTAMP, kMaxTimestamps};
        BULTI_TRY(native_.check(
            native_->CreateQueryHeap(&desc, IID_PPV_ARGS(slot.timestamps.GetAddressOf())),
            "create timers"));
        BULTI_TRY_ASSIGN(
            slot.ticks,
            make_buffer(native_, memory_,
                        {.name = "timers", .size = sizeof(ticks_), .memory = Memory::Readback}));
        return {};
    }

    Result<void> execute(Slot& slot) {
        if (slot.timestamps_written > 0) {
            slot.commands->ResolveQueryData(slot.timestamps.Get(), D3D12_QUERY_TYPE_TIMESTAMP, 0,
                                            slot.timestamps_written, handle_of(slot.ticks.get()),
                                            0);
        }
        BULTI_TRY(native_.check(slot.commands->Close(), "record a frame"));
        ID3D12CommandList* const list = slot.commands.Get();
        timeline_.queue().ExecuteCommandLists(1, &list);
        if (swap_chain_ != nullptr) {
            BULTI_TRY(swap_chain_->present());
        }
        BULTI_TRY_ASSIGN(slot.end, timeline_.mark());
        return {};
    }

    std::unique_ptr<Instance> instance_;
    std::unique_ptr<WrappedDevice> wrapped_;
    const NativeDevice& native_;
    MemoryAllocator memory_{native_};
    Timeline timeline_{native_};
    std::array<Slot, kFramesInFlight> slots_;
    std::array<std::uint64_t, kMaxTimestamps> ticks_{};
    NativeSwapChain* swap_chain_ = nullptr;
};

}  // namespace

Result<std::vector<DeviceInfo>> list_devices() {
    BULTI_TRY_ASSIGN(const std::unique_ptr<Instance> instance, Instance::create({}));
    BULTI_TRY_ASSIGN(const std::vector<Adapter> adapters, instance->adapters());
    std::vector<DeviceInfo> devices;
    devices.reserve(adapters.size());
    for (const Adapter& adapter : adapters) {
        devices.push_back(adapter.info);
    }
    return devices;
}

Result<std::unique_ptr<Queue>> open_queue(const ContextOptions& options) {
    BULTI_TRY_ASSIGN(std::unique_ptr<Instance> instance,
                     Instance::create(options.on_validation_message));
    BULTI_TRY_ASSIGN(const std::vector<Adapter> adapters, instance->adapters());
    const std::uint32_t chosen = options.device.value_or(0);
    if (chosen >= adapters.size()) {
        return fail(Code::NoDevice, fmt::format("there is no Direct3D 12 device {}", chosen),
                    fmt::format("the devices are numbered from 0 to {}", adapters.size() - 1));
    }
    ID3D12Device* const device = adapters[chosen].device.Get();
    instance->watch(*device);
    BULTI_TRY_ASSIGN(
        std::unique_ptr<WrappedDevice> wrapped,
        WrappedDevice::create(
            {.device = device, .on_validation_message = options.on_validation_message}));
    auto queue = std::make_unique<NativeQueue>(std::move(instance), std::move(wrapped));
    BULTI_TRY(queue->start(options.timings));
    return queue;
}

}  // namespace bulti::gpu::d3d12
