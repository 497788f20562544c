#include "core/assert.h"
#include "gpu/command_list.h"

#include <algorithm>

namespace bulti::gpu {
namespace {

struct FormatFacts {
    Format format;
    std::string_view name;
    std::uint32_t bytes;
};

constexpr std::array<FormatFacts, 22> kFormats{{
    {Format::None, "None", 0},
    {Format::R8, "R8", 1},
    {Format::Rgba8, "Rgba8", 4},
    {Format::Rgba8Srgb, "Rgba8Srgb", 4},
    {Format::Bgra8, "Bgra8", 4},
    {Format::Bgra8Srgb, "Bgra8Srgb", 4},
    {Format::Rgb10A2, "Rgb10A2", 4},
    {Format::Rg11B10Float, "Rg11B10Float", 4},
    {Format::R16Float, "R16Float", 2},
    {Format::Rg16Float, "Rg16Float", 4},
    {Format::Rgba16, "Rgba16", 8},
    {Format::Rgba16Float, "Rgba16Float", 8},
    {Format::R32Uint, "R32Uint", 4},
    {Format::R32Float, "R32Float", 4},
    {Format::Rg32Float, "Rg32Float", 8},
    {Format::Rgb32Float, "Rgb32Float", 12},
    {Format::Rgba32Float, "Rgba32Float", 16},
    {Format::Rgba32Uint, "Rgba32Uint", 16},
    {Format::Depth16, "Depth16", 2},
    {Format::Depth24Stencil8, "Depth24Stencil8", 4},
    {Format::Depth32Float, "Depth32Float", 4},
    {Format::Depth32FloatStencil8, "Depth32FloatStencil8", 4},
}};

const FormatFacts& facts_of(Format format) {
    const auto facts = std::ranges::find(kFormats, format, &FormatFacts::format);
    BULTI_ASSERT(facts != kFormats.end(), "a format is missing from the table of formats");
    return *facts;
}

}  // namespace

std::uint32_t bytes_per_texel(Format format) {
    return facts_of(format).bytes;
}

bool is_depth(Format format) {
    return format == Format::Depth16 || format == Format::Depth32Float || has_stencil(format);
}

bool has_stencil(Format format) {
    return format == Format::Depth24Stencil8 || format == Format::Depth32FloatStencil8;
}

std::string_view to_string(Format format) {
    return facts_of(format).name;
}

std::uint64_t row_pitch(Format format, std::uint32_t width) {
    constexpr std::uint64_t kRowAlignment = 256;  // Direct3D 12's rule.
    return round_up(std::uint64_t{width} * bytes_per_texel(format), kRowAlignment);
}

}  // namespace bulti::gpu
