// What the public API needs of one graphics API, over a device that a host owns.
#pragma once

#include "gpu/tracking/recorder.h"

#include <bulti/effects.h>

namespace bulti::fx {

class Host {
public:
    [[nodiscard]] static System make_system(std::unique_ptr<Host> host, const Options& options);

    virtual ~Host() = default;

    [[nodiscard]] virtual gpu::TrackedDevice& device() = 0;
    [[nodiscard]] virtual gpu::Recorder& recorder() = 0;

    /// Points the recorder at the host's commands. False if they are null, or of another API.
    [[nodiscard]] virtual bool attach(Commands commands) = 0;
    /// After a recording, restores what the host is promised.
    virtual void hand_back(Commands /*commands*/) {}

    /// The API's own number for a format.
    [[nodiscard]] virtual std::uint32_t native_format(gpu::Format format) const = 0;
    [[nodiscard]] virtual std::uint64_t native_buffer(gpu::Buffer buffer) = 0;
    [[nodiscard]] virtual Result<gpu::Owned<gpu::Texture>> wrap(const TextureInfo& texture,
                                                                const gpu::TextureDesc& desc) = 0;
};

}  // namespace bulti::fx
