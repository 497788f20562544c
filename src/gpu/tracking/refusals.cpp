#include "gpu/tracking/refusals.h"

#include <fmt/format.h>

namespace bulti::gpu {

std::uint64_t first_mip_bytes(const TextureDesc& desc) {
    return std::uint64_t{desc.width} * desc.height * desc.depth * desc.layers * desc.samples *
           bytes_per_texel(desc.format);
}

Failure unusable_format(const TextureDesc& desc) {
    return fail(
        Code::Unsupported,
        fmt::format(
            "the device cannot use format {} as texture '{}' asks, with a sample count of {}",
            to_string(desc.format), desc.name, desc.samples));
}

Failure too_large(const TextureDesc& desc) {
    return fail(Code::OverLimit,
                fmt::format("texture '{}' is larger than the device allows in format {}", desc.name,
                            to_string(desc.format)),
                "use a smaller size");
}

Failure too_large(const BufferDesc& desc, std::uint64_t most_bytes) {
    return fail(Code::OverLimit,
                fmt::format("buffer '{}' has {} bytes, and the device takes at most {}", desc.name,
                            desc.size, most_bytes));
}

Failure unusable_format(const GraphicsPipelineDesc& desc, Format format, std::string_view use) {
    return fail(Code::Unsupported,
                fmt::format("the device cannot {} format {}, as pipeline '{}' asks", use,
                            to_string(format), desc.name));
}

Failure unusable_samples(const GraphicsPipelineDesc& desc) {
    return fail(Code::Unsupported,
                fmt::format("the device cannot draw with {} samples, as pipeline '{}' asks",
                            desc.targets.samples, desc.name));
}

std::string failed_action(std::string_view action, std::string_view name) {
    return name.empty() ? fmt::format("cannot {}", action)
                        : fmt::format("cannot {} '{}'", action, name);
}

Failure out_of_memory(const std::string& failed_action) {
    return fail(Code::OutOfMemory, failed_action + ": out of memory",
                "use fewer particles, smaller textures or a smaller picture");
}

}  // namespace bulti::gpu
