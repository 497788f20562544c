#include "effects/simulate/tally_reader.h"

#include <cstring>

namespace bulti::effects {
namespace {

using Header = std::array<std::uint32_t, hlsl::kTallyHeaderWords>;

}  // namespace

Result<TallyReader> TallyReader::create(gpu::Device& device) {
    TallyReader reader;
    BULTI_TRY_ASSIGN(reader.copies_, device.create_buffer({.name = "tally copies",
                                                           .size = kCopies * sizeof(Header),
                                                           .memory = gpu::Memory::Readback}));
    return reader;
}

bool TallyReader::request(const gpu::Device& device, gpu::CommandList& commands,
                          gpu::Buffer tallies) {
    collect(device);
    if (requested_ - collected_ == kCopies) {
        return false;
    }
    const std::size_t copy = requested_++ % kCopies;
    frames_[copy] = device.current_frame();
    commands.copy(gpu::BufferView{*copies_, copy * sizeof(Header), sizeof(Header)},
                  gpu::BufferView{tallies, 0, sizeof(Header)});
    return true;
}

void TallyReader::collect(const gpu::Device& device) {
    while (collected_ < requested_ && frames_[collected_ % kCopies] <= device.completed_frame()) {
        const std::size_t copy = collected_++ % kCopies;
        Header header{};
        std::memcpy(header.data(), &device.contents(*copies_)[copy * sizeof(Header)],
                    sizeof(Header));
        alive_ = header[hlsl::kTallyAlive];
        // The GPU's count wraps round at 32 bits, and so does this difference.
        dropped_ += header[hlsl::kTallyDropped] - static_cast<std::uint32_t>(dropped_);
    }
}

}  // namespace bulti::effects
