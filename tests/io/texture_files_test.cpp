// DDS and KTX2. images/blocks has random blocks, in every mode and BC7 partition, and what Mesa's
// glGetTexImage made of them. The levels of coloured-mips.dds are red, green and blue, and stop
// there. ImageMagick made the other DDS files.
#include "io/image_fixtures.h"

namespace bulti::testing {
namespace {

using namespace std::string_literals;
using ::testing::HasSubstr;

void expect_as_mesa(const std::string& name, int channels, float tolerance) {
    SCOPED_TRACE(name);
    const auto read = [](const std::string& stem) {
        return picture_of(picture_bytes("blocks/" + stem + ".dds"), io::ImageUse::Data);
    };
    const Image ours = read(name);
    const Image theirs = read(name + "-decoded");
    ASSERT_EQ(glm::uvec2(ours.width, ours.height), glm::uvec2(theirs.width, theirs.height));
    ASSERT_EQ(ours.encoding, theirs.encoding);
    for (std::uint32_t y = 0; y < ours.height; ++y) {
        for (std::uint32_t x = 0; x < ours.width; ++x) {
            for (int channel = 0; channel < channels; ++channel) {
                ASSERT_NEAR(ours.get(x, y)[channel], theirs.get(x, y)[channel], tolerance)
                    << x << ", " << y;
            }
        }
    }
}

/// With the old header, which names its format by four letters.
std::string old_dds(std::string_view four_cc, int width, int height, const std::string& texels) {
    return "DDS " + packed_bytes(124, 0x1007, height, width) + std::string(56, '\0') +
           packed_bytes(32, 4) + std::string(four_cc) + std::string(40, '\0') + texels;
}

struct Ktx2File {
    int format = 43;  // R8G8B8A8_SRGB
    int width = 1;
    int height = 1;
    std::string texels = "\1\2\3\4";
    char transfer = 2;  // sRGB
    std::string entry;

    [[nodiscard]] std::string bytes() const {
        const std::string descriptor = std::string(14, '\0') + transfer + '\0';
        const std::string values = packed_bytes(static_cast<int>(entry.size())) + entry;
        return "\xABKTX 20\xBB\r\n\x1A\n" +
               packed_bytes(format, 1, width, height, 0, 0, 1, 1, 0, 104, 16, 120,
                            static_cast<int>(values.size()), 0, 0, 0, 0, 120 + values.size(),
                            texels.size(), texels.size()) +
               descriptor + values + texels;
    }
};

TEST(TextureFiles, Bc6hAndBc7AreExact) {
    for (const char* name : {"bc6h", "bc6h-signed", "bc7"}) {
        expect_as_mesa(name, 4, 0);
    }
}

TEST(TextureFiles, Bc1ToBc5DifferOnlyInRounding) {
    for (const char* name : {"bc1", "bc2", "bc3"}) {
        expect_as_mesa(name, 4, 1.01F / 255);
    }
    // Mesa interpolates these coarsely.
    for (const auto& [name, channels] :
         {std::pair{"bc4", 1}, {"bc4-signed", 1}, {"bc5", 2}, {"bc5-signed", 2}}) {
        expect_as_mesa(name, channels, 2.01F / 255);
    }
}

TEST(TextureFiles, Bc4IsRoundedToTheNearest) {
    const auto level = [](const char* four_cc, char first, char second, short index) {
        const std::string block = packed_bytes(first, second, index, 0);
        return bytes_of_texel(picture_of(old_dds(four_cc, 1, 1, block)), 0, 0).r;
    };
    EXPECT_EQ(level("BC4U", 100, 10, 3), 74);  // (5 x 100 + 2 x 10) / 7
    EXPECT_EQ(level("BC4U", 10, 101, 4), 65);  // (2 x 10 + 3 x 101) / 5
    EXPECT_EQ(level("BC4U", 10, 101, 7), 255);
    EXPECT_EQ(level("BC4S", -84, -5, 5), 107);  // -20.8 / 127, from 0 to 255
    EXPECT_EQ(level("BC4S", -128, 0, 0), 0);
}

TEST(TextureFiles, BlocksAtTheEdgesAreCropped) {
    const std::string black = packed_bytes(0, 0);
    const Image image =
        picture_of(old_dds("DXT1", 5, 5, black + black + black + packed_bytes(0xF800, 2)));
    EXPECT_EQ(image.encoding, Encoding::Srgb8);
    EXPECT_EQ(bytes_of_texel(image, 3, 4), glm::vec4(0, 0, 0, 255));
    EXPECT_EQ(bytes_of_texel(image, 4, 4), glm::vec4(170, 0, 0, 255));
}

TEST(TextureFiles, OneChannelIsGreyAndBc5IsANormalMap) {
    EXPECT_EQ(bytes_of_texel(picture_of(old_dds("ATI1", 1, 1, packed_bytes(100, 0))), 0, 0),
              glm::vec4(100, 100, 100, 255));
    // A normal of (0.6, 0, 0.8).
    const std::string normals = old_dds("ATI2", 1, 1, packed_bytes(204, 0, 128, 0));
    EXPECT_TRUE(is_near(bytes_of_texel(picture_of(normals, io::ImageUse::Data), 0, 0),
                        glm::vec4(204, 128, 229.5, 255), 0.5F));
}

TEST(TextureFiles, PlainTexelsKeepTheirValues) {
    EXPECT_EQ(bytes_of_texel(picture_of(picture_bytes("plain.dds")), 4, 2),
              glm::vec4(10, 20, 250, 51));
    EXPECT_EQ(picture_of(old_dds("t\0\0\0"s, 1, 1, packed_bytes(4.0F, 2.0F, 0.5F, 1.0F))).get(0, 0),
              glm::vec4(4, 2, 0.5, 1));
    EXPECT_EQ(picture_of(old_dds("q\0\0\0"s, 1, 1, packed_bytes(0x40004400, 0x3C003800))).get(0, 0),
              glm::vec4(4, 2, 0.5, 1));
    const Ktx2File heights{.format = 70, .texels = "\x32\x64", .transfer = 1};
    EXPECT_FLOAT_EQ(picture_of(heights.bytes(), io::ImageUse::Data).get(0, 0).r, 0x6432 / 65535.0F);
}

TEST(TextureFiles, AFileWithMipsGivesThemAll) {
    const Image dds = picture_of(picture_bytes("mips.dds"));
    EXPECT_EQ(glm::uvec2(dds.width, dds.height), glm::uvec2(16, 8));
    EXPECT_EQ(bytes_of_texel(dds, 15, 7), glm::vec4(255, 0, 0, 51));
    EXPECT_EQ(dds.mips.size(), 4U);
    EXPECT_TRUE(is_whole(dds));
    // Red above blue, and the smaller levels green.
    for (const char* name : {"zstd.ktx2", "zlib.ktx2"}) {
        const Image image = picture_of(picture_bytes(name));
        EXPECT_EQ(bytes_of_texel(image, 7, 0), glm::vec4(255, 0, 0, 255)) << name;
        EXPECT_EQ(bytes_of_texel(image, 7, 7), glm::vec4(0, 0, 255, 255)) << name;
        ASSERT_FALSE(image.mips.empty());
        EXPECT_TRUE(is_whole(image));
        for (const Image& mip : image.mips) {
            EXPECT_EQ(bytes_of_texel(mip, 0, 0), glm::vec4(0, 255, 0, 255)) << name;
        }
    }
}

TEST(TextureFiles, APartialChainIsCompletedFromItsLastLevel) {
    const auto colors_of = [](const std::string& bytes) {
        std::string letters;
        for (const Image& level : mip_chain(picture_of(bytes))) {
            const glm::vec4 texel = level.get(0, 0);
            letters += texel.r == 1 ? 'r' : (texel.g == 1 ? 'g' : (texel.b == 1 ? 'b' : '?'));
        }
        return letters;
    };
    constexpr std::size_t kLevelCount = 28;
    const std::string file = picture_bytes("coloured-mips.dds");
    EXPECT_EQ(colors_of(file), "rgbbbb");
    EXPECT_EQ(colors_of(patched_bytes(file, kLevelCount, 2)), "rggggg");
    EXPECT_EQ(colors_of(patched_bytes(file, kLevelCount, 0)), "rrrrrr");
    EXPECT_EQ(colors_of(patched_bytes(file, kLevelCount, -1)), "rgbbbb");
    EXPECT_THAT(complaint(io::decode_image(file.substr(0, file.size() - 1))),
                HasSubstr("cut short"));
}

TEST(TextureFiles, AMipThatDoesNotFitIsRefused) {
    constexpr std::size_t kSecondLevel = 104;
    const std::string file = picture_bytes("zlib.ktx2");
    EXPECT_THAT(complaint(io::decode_image(patched_bytes(file, kSecondLevel + 16, 1 << 30))),
                HasSubstr("level 1 does not fit"));
    EXPECT_THAT(complaint(io::decode_image(patched_bytes(file, kSecondLevel, 1 << 30))),
                HasSubstr("cut short"));

    Image image = Image::blank(5, 2, Encoding::Srgb8);
    image.mips = {Image::blank(2, 1, Encoding::Srgb8), Image::blank(1, 1, Encoding::Srgb8)};
    EXPECT_TRUE(is_whole(image));
    image.mips.push_back(image.mips.back());
    EXPECT_FALSE(is_whole(image));
    image.mips = {Image::blank(3, 1, Encoding::Srgb8)};
    EXPECT_FALSE(is_whole(image));
    image.mips = {Image::blank(2, 1, Encoding::Linear8)};
    EXPECT_FALSE(is_whole(image));
}

TEST(TextureFiles, AKtx2SaysHowToReadItsTexels) {
    EXPECT_EQ(bytes_of_texel(picture_of(Ktx2File().bytes()), 0, 0), glm::vec4(1, 2, 3, 4));
    const std::string linear =
        Ktx2File{.format = 37, .texels = "\x80\0\xFF\x80"s, .transfer = 1}.bytes();
    EXPECT_EQ(bytes_of_texel(picture_of(linear), 0, 0), glm::vec4(188, 0, 255, 128));
    EXPECT_EQ(bytes_of_texel(picture_of(linear, io::ImageUse::Data), 0, 0),
              glm::vec4(128, 0, 255, 128));
    EXPECT_EQ(bytes_of_texel(picture_of(Ktx2File{.entry = "KTXswizzle\0rr1g\0"s}.bytes()), 0, 0),
              glm::vec4(1, 1, 255, 2));
    const Ktx2File upwards{
        .height = 2, .texels = "\1\1\1\1\2\2\2\2", .entry = "KTXorientation\0ru\0"s};
    EXPECT_EQ(bytes_of_texel(picture_of(upwards.bytes()), 0, 0), glm::vec4(2));
}

TEST(TextureFiles, WhatIsNotReadIsNamed) {
    const auto fault = [](const std::string& bytes) { return complaint(io::decode_image(bytes)); };
    const std::string dds = picture_bytes("blocks/bc1.dds");
    EXPECT_THAT(fault(old_dds("ETC2", 4, 4, "")), HasSubstr("'ETC2'"));
    EXPECT_THAT(fault(old_dds("DXT1", 16388, 4, "")), HasSubstr("16388 x 4"));
    EXPECT_THAT(fault(old_dds("DXT1", 16384, 16384, "12345678")), HasSubstr("cut short"));
    EXPECT_THAT(fault(patched_bytes(dds, 128, 100)), HasSubstr("DXGI format 100"));
    EXPECT_THAT(fault(patched_bytes(dds, 112, 0xFE00)), HasSubstr("a cube"));
    EXPECT_THAT(fault(patched_bytes(dds, 140, 2)), HasSubstr("an array"));
    EXPECT_THAT(fault(Ktx2File{.format = 0}.bytes()), HasSubstr("Basis Universal"));
    EXPECT_THAT(fault(Ktx2File{.format = 157}.bytes()), HasSubstr("Vulkan format 157"));
    EXPECT_THAT(fault(Ktx2File{.width = 16385}.bytes()), HasSubstr("16385 x 1"));
    EXPECT_THAT(fault(Ktx2File{.width = 2}.bytes()), HasSubstr("does not fit"));
    EXPECT_THAT(fault(patched_bytes(Ktx2File().bytes(), 36, 6)), HasSubstr("a cube"));
    // 16,384 texels a side, of which a few compressed bytes cannot hold 128 MiB.
    const std::string huge = patched_bytes(picture_bytes("zstd.ktx2"), 20, 0x400000004000);
    EXPECT_THAT(fault(patched_bytes(huge, 96, 128 << 20)), HasSubstr("does not fit"));
}

}  // namespace
}  // namespace bulti::testing
