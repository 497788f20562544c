#include "gpu/readback.h"

#include "core/assert.h"

#include <glm/packing.hpp>

#include <cstring>

namespace bulti::gpu {
namespace {

/// Runs `record(commands, buffer)` as a frame, and returns the readback buffer that it filled.
template <typename Record>
Result<Owned<Buffer>> copy_to_cpu(Context& context, std::uint64_t size, const Record& record) {
    BULTI_TRY_ASSIGN(CommandList* const commands, context.begin_frame());
    BULTI_TRY_ASSIGN(
        Owned<Buffer> buffer,
        context.device().create_buffer(
            {.name = "readback", .size = size, .stride = 1, .memory = Memory::Readback}));
    record(*commands, *buffer);
    BULTI_TRY(context.submit());
    BULTI_TRY(context.wait_idle());
    return buffer;
}

float unorm(std::uint32_t word, std::uint32_t first_bit, std::uint32_t bits) {
    const std::uint32_t largest = (1U << bits) - 1;
    return static_cast<float>((word >> first_bit) & largest) / static_cast<float>(largest);
}

/// The 10- and 11-bit floats are halves without the sign and the end of the mantissa.
float short_float(std::uint32_t word, std::uint32_t first_bit, std::uint32_t bits) {
    constexpr std::uint32_t kUnsignedHalfBits = 15;
    const std::uint32_t code = (word >> first_bit) & ((1U << bits) - 1);
    return glm::unpackHalf2x16(code << (kUnsignedHalfBits - bits)).x;
}

/// The texel as a shader would read it: missing colours are 0, and a missing alpha is 1.
glm::vec4 decode(Format format, const std::byte* texel) {
    glm::uvec4 words(0);
    std::memcpy(&words[0], texel, bytes_per_texel(format));
    const glm::vec4 floats = glm::uintBitsToFloat(words);
    switch (format) {
        case Format::R8:
            return {unorm(words.x, 0, 8), 0.0F, 0.0F, 1.0F};
        case Format::Rgb10A2:
            return {unorm(words.x, 0, 10), unorm(words.x, 10, 10), unorm(words.x, 20, 10),
                    unorm(words.x, 30, 2)};
        case Format::Rg11B10Float:
            return {short_float(words.x, 0, 11), short_float(words.x, 11, 11),
                    short_float(words.x, 22, 10), 1.0F};
        case Format::R16Float:
        case Format::Rg16Float:
            return {glm::unpackHalf2x16(words.x), 0.0F, 1.0F};
        case Format::Rgba16:
            return {glm::unpackUnorm2x16(words.x), glm::unpackUnorm2x16(words.y)};
        case Format::Rgba16Float:
            return {glm::unpackHalf2x16(words.x), glm::unpackHalf2x16(words.y)};
        case Format::R32Uint:
            return {static_cast<float>(words.x), 0.0F, 0.0F, 1.0F};
        case Format::Rgba32Uint:
            return words;
        case Format::Rgba32Float:
            return floats;
        case Format::Depth16:
            return {unorm(words.x, 0, 16), 0.0F, 0.0F, 1.0F};
        case Format::Depth24Stencil8:
            return {unorm(words.x, 0, 24), 0.0F, 0.0F, 1.0F};
        default:  // One or two floats.
            return {floats.x, floats.y, 0.0F, 1.0F};
    }
}

Encoding encoding_for(Format format) {
    switch (format) {
        case Format::Rgba8Srgb:
        case Format::Bgra8Srgb:
            return Encoding::Srgb8;
        case Format::R8:
        case Format::Rgba8:
        case Format::Bgra8:
            return Encoding::Linear8;
        default:
            return Encoding::Float32;
    }
}

void read_row(Format format, const std::byte* row, std::uint32_t y, Image& image) {
    const std::size_t texel_size = bytes_per_texel(format);
    if (image.encoding == Encoding::Float32 || format == Format::R8) {
        for (std::uint32_t x = 0; x < image.width; ++x) {
            image.set(x, y, decode(format, row + x * texel_size));
        }
        return;
    }
    const std::size_t row_size = image.width * texel_size;
    std::byte* const target = &image.bytes[y * row_size];
    std::memcpy(target, row, row_size);
    if (format == Format::Bgra8 || format == Format::Bgra8Srgb) {
        for (std::size_t offset = 0; offset < row_size; offset += texel_size) {
            std::swap(target[offset], target[offset + 2]);
        }
    }
}

}  // namespace

Result<std::vector<std::byte>> read_buffer(Context& context, const BufferView& source) {
    BULTI_ASSERT(source.size > 0, "read_buffer needs a view with a size");
    BULTI_TRY_ASSIGN(const Owned<Buffer> buffer,
                     copy_to_cpu(context, source.size, [&](CommandList& commands, Buffer readback) {
                         commands.copy(BufferView{readback}, source);
                     }));
    const std::span<const std::byte> bytes = context.device().contents(*buffer);
    return std::vector<std::byte>(bytes.begin(), bytes.end());
}

Result<Image> read_texture(Context& context, const Subresource& source) {
    const TextureDesc desc = context.device().describe(source.texture);
    const std::uint32_t width = mip_size(desc.width, source.mip);
    const std::uint32_t rows = mip_size(desc.height, source.mip) * mip_size(desc.depth, source.mip);
    const std::uint64_t pitch = row_pitch(desc.format, width);
    BULTI_TRY_ASSIGN(
        const Owned<Buffer> buffer,
        copy_to_cpu(context, pitch * rows, [&](CommandList& commands, Buffer readback) {
            commands.copy(readback, source);
        }));
    const std::span<const std::byte> bytes = context.device().contents(*buffer);
    Image image = Image::blank(width, rows, encoding_for(desc.format));
    for (std::uint32_t y = 0; y < rows; ++y) {
        read_row(desc.format, &bytes[y * pitch], y, image);
    }
    return image;
}

}  // namespace bulti::gpu
