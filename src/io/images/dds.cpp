#include "io/images/dds.h"

#include "io/binary.h"
#include "io/encoding.h"
#include "io/images/texel_format.h"
#include "io/text.h"

#include <fmt/format.h>

namespace bulti::io {
namespace {

constexpr std::string_view kDds = "DDS";

/// DDS_HEADER, with its signature.
struct DdsHeader {
    std::array<std::uint32_t, 3> signature_size_flags;
    std::uint32_t height;
    std::uint32_t width;
    std::array<std::uint32_t, 2> pitch_depth;
    std::uint32_t levels;
    std::array<std::uint32_t, 12> unread;
    std::uint32_t format_flags;
    std::array<char, 4> four_cc;
    std::uint32_t bits;
    ChannelMasks masks;
    std::array<std::uint32_t, 5> caps;
};

/// DDS_HEADER_DXT10.
struct DdsExtension {
    std::uint32_t dxgi_format;
    std::uint32_t dimension;
    std::uint32_t flags;
    std::uint32_t layers;
    std::uint32_t alpha_mode;
};

static_assert(sizeof(DdsHeader) == 128 && sizeof(DdsExtension) == 20);

constexpr std::uint32_t kDdsHasFourCc = 0x4;

Failure unknown_dds_format(std::string_view name) {
    return unsupported_image(kDds, fmt::format("has texels of {}, which are not read", name),
                             "export it as BC1 to BC7, or as RGBA");
}

Result<TexelFormat> format_of_four_cc(std::string_view four_cc) {
    // The last seven are numbers of D3DFORMAT. Each stands beside its number in DXGI_FORMAT.
    constexpr auto kCodes =
        std::to_array<std::pair<std::string_view, std::uint32_t>>({{"DXT1", 71},
                                                                   {"DXT2", 74},
                                                                   {"DXT3", 74},
                                                                   {"DXT4", 77},
                                                                   {"DXT5", 77},
                                                                   {"ATI1", 80},
                                                                   {"BC4U", 80},
                                                                   {"BC4S", 81},
                                                                   {"ATI2", 83},
                                                                   {"BC5U", 83},
                                                                   {"BC5S", 84},
                                                                   {"\x24", 11},
                                                                   {"\x6F", 54},
                                                                   {"\x70", 34},
                                                                   {"\x71", 10},
                                                                   {"\x72", 41},
                                                                   {"\x73", 16},
                                                                   {"\x74", 2}});
    const std::string_view name = four_cc.substr(0, four_cc.find('\0'));
    for (const auto& [code, number] : kCodes) {
        if (const std::optional<TexelFormat> format =
                code == name ? dxgi_texel_format(number) : std::nullopt) {
            return *format;
        }
    }
    return unknown_dds_format("the format " + quote(valid_utf8(name)));
}

Result<TexelFormat> format_of_masks(const DdsHeader& header) {
    constexpr std::uint32_t kHasAlpha = 0x1;
    constexpr std::uint32_t kIsAlpha = 0x2;
    constexpr std::uint32_t kIsRgb = 0x40;
    constexpr std::uint32_t kIsLuminance = 0x20000;
    const std::uint32_t flags = header.format_flags;
    if ((flags & (kIsAlpha | kIsRgb | kIsLuminance)) == 0 || header.bits == 0 || header.bits > 32 ||
        header.bits % 8 != 0) {
        return unknown_dds_format("a rare kind");
    }
    const std::uint32_t red = header.masks[0];
    const std::uint32_t alpha = (flags & (kHasAlpha | kIsAlpha)) != 0 ? header.masks[3] : 0;
    if (red == 0xFFFF && (header.bits == 16 || header.masks[1] == 0xFFFF0000)) {
        return TexelFormat{Packing::Unorm16, header.bits / 8};
    }
    ChannelMasks masks{0, 0, 0, alpha};
    if ((flags & kIsLuminance) != 0) {
        masks = {red, red, red, alpha};
    } else if ((flags & kIsRgb) != 0) {
        masks = {red, header.masks[1], header.masks[2], alpha};
    }
    return TexelFormat{Packing::Masked, header.bits / 8, masks};
}

Result<TexelFormat> format_of_extension(const DdsExtension& extension) {
    if (const std::optional<TexelFormat> format = dxgi_texel_format(extension.dxgi_format)) {
        return *format;
    }
    return unknown_dds_format(fmt::format("DXGI format {}", extension.dxgi_format));
}

/// Takes the level off the front of `texels`.
Result<Image> take_dds_level(const TexelLayout& layout, std::string_view& texels, ImageUse use) {
    BULTI_TRY_ASSIGN(Image image, decode_texels(layout, texels));
    texels.remove_prefix(layout.byte_count());
    if (use == ImageUse::Data) {
        rebuild_normal_z(layout.format, image);
    } else if (image.encoding == Encoding::Linear8) {
        // Old headers cannot say sRGB, and most tools leave it unsaid in new ones.
        image.encoding = Encoding::Srgb8;
    }
    return image;
}

}  // namespace

Result<Image> decode_dds(std::string_view bytes, ImageUse use) {
    constexpr std::uint32_t kCubeOrVolumeCaps = 0x200200;
    constexpr std::uint32_t kVolumeDimension = 4;
    constexpr std::uint32_t kCubeFlag = 0x4;
    const DdsHeader header = number_at<DdsHeader>(bytes, 0);
    const std::string_view four_cc(header.four_cc.data(), header.four_cc.size());
    const bool has_four_cc = (header.format_flags & kDdsHasFourCc) != 0;
    const bool is_extended = has_four_cc && four_cc == "DX10";
    const std::size_t start = sizeof(DdsHeader) + (is_extended ? sizeof(DdsExtension) : 0);
    if (bytes.size() < start) {
        return image_cut_short(kDds);
    }
    const DdsExtension extension =
        is_extended ? number_at<DdsExtension>(bytes, sizeof(DdsHeader)) : DdsExtension{};
    if ((header.caps[1] & kCubeOrVolumeCaps) != 0 || extension.dimension == kVolumeDimension ||
        (extension.flags & kCubeFlag) != 0 || extension.layers > 1) {
        return unsupported_image(kDds, "is a cube, an array or a volume", "export one 2D picture");
    }
    BULTI_TRY(check_image_size(header.width, header.height));
    BULTI_TRY_ASSIGN(const TexelFormat format, is_extended   ? format_of_extension(extension)
                                               : has_four_cc ? format_of_four_cc(four_cc)
                                                             : format_of_masks(header));
    const TexelLayout layout{kDds, format, header.width, header.height};
    std::string_view texels = bytes.substr(start);
    BULTI_TRY_ASSIGN(Image image, take_dds_level(layout, texels, use));
    // A file that ends between two levels has a partial chain, whatever its header counts.
    for (std::uint32_t level = 1; level < layout.level_count(header.levels) && !texels.empty();
         ++level) {
        BULTI_TRY_ASSIGN(image.mips.emplace_back(),
                         take_dds_level(layout.at_level(level), texels, use));
    }
    return image;
}

}  // namespace bulti::io
