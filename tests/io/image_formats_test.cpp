// TGA, BMP and WebP. ImageMagick made the BMPs in images/, and Pillow the others. Each is 5 x 3 of
// one colour, but for a white top left corner and a faint blue bottom right one.
#include "io/image_fixtures.h"

namespace bulti::testing {
namespace {

using namespace std::string_literals;
using ::testing::HasSubstr;

void expect_corners(const char* name, float alpha, float tolerance = 0) {
    SCOPED_TRACE(name);
    const Image image = picture_of(picture_bytes(name));
    ASSERT_EQ(glm::uvec2(image.width, image.height), glm::uvec2(5, 3));
    EXPECT_EQ(image.encoding, Encoding::Srgb8);
    EXPECT_EQ(bytes_of_texel(image, 0, 0), glm::vec4(255));
    EXPECT_TRUE(is_near(bytes_of_texel(image, 4, 0), glm::vec4(200, 100, 50, 255), tolerance));
    EXPECT_TRUE(is_near(bytes_of_texel(image, 4, 2), glm::vec4(10, 20, 250, alpha), tolerance));
    const Image data = picture_of(picture_bytes(name), io::ImageUse::Data);
    EXPECT_EQ(data.encoding, Encoding::Linear8);
    EXPECT_EQ(data.bytes, image.bytes);
}

/// `extra` is the masks or the palette.
std::string bitmap_file(int width, int height, short bits, int compression,
                        const std::string& extra, const std::string& texels, int header = 40) {
    return "BM" +
           packed_bytes(0, 0, 54 + static_cast<int>(extra.size()), header, width, height, short{1},
                        bits, compression, 0, 0, 0, 0, 0) +
           extra + texels;
}

std::string targa_file(short width, char bits, char descriptor, const std::string& texels) {
    return "\0\0\2"s + std::string(9, '\0') + packed_bytes(width, short{1}, bits, descriptor) +
           texels;
}

TEST(ImageFormats, EveryKindGivesItsColoursTheRightWayUp) {
    for (const char* name : {"alpha.tga", "runs.tga", "alpha.bmp", "lossless.webp"}) {
        expect_corners(name, 51);
    }
    for (const char* name : {"palette.tga", "plain.bmp", "runs.bmp", "os2.bmp"}) {
        expect_corners(name, 255);
    }
    expect_corners("565.bmp", 255, 8);
    EXPECT_TRUE(is_near(bytes_of_texel(picture_of(picture_bytes("lossy.webp")), 4, 2),
                        glm::vec4(200, 100, 50, 255), 2));
}

TEST(ImageFormats, AFileThatIsCutShortIsRefused) {
    constexpr std::size_t kTgaFooter = 26;
    constexpr std::size_t kEndOfRuns = 2;
    for (const auto& [name, spare] : {std::pair<const char*, std::size_t>{"alpha.tga", kTgaFooter},
                                      {"runs.tga", kTgaFooter},
                                      {"palette.tga", kTgaFooter},
                                      {"alpha.bmp", 0},
                                      {"runs.bmp", kEndOfRuns},
                                      {"os2.bmp", 0},
                                      {"lossless.webp", 0},
                                      {"plain.dds", 0},
                                      {"zlib.ktx2", 0},
                                      {"zstd.ktx2", 0}}) {
        const std::string bytes = picture_bytes(name);
        for (std::size_t size = 0; size < bytes.size() - spare; ++size) {
            EXPECT_FALSE(io::decode_image(bytes.substr(0, size))) << name << " " << size;
        }
    }
}

TEST(ImageFormats, ASizeIsCheckedAgainstTheLimitAndTheFile) {
    for (const int compression : {0, 1}) {
        EXPECT_THAT(complaint(io::decode_image(bitmap_file(16385, 1, 8, compression, "", "ab"))),
                    HasSubstr("16385 x 1"));
        EXPECT_THAT(
            complaint(io::decode_image(bitmap_file(16384, 16384, 8, compression, "", "ab"))),
            HasSubstr("cut short"));
    }
    EXPECT_THAT(complaint(io::decode_image(targa_file(16385, 24, 0, "abc"))),
                HasSubstr("16385 x 1"));
    EXPECT_THAT(
        complaint(io::decode_image(patched_bytes(picture_bytes("runs.tga"), 12, 0x40004000))),
        HasSubstr("cut short"));
    EXPECT_THAT(complaint(io::decode_image(picture_bytes("animated.webp"))), HasSubstr("flipbook"));
}

TEST(ImageFormats, ASpareByteIsNotAlpha) {
    const std::string texel = "\3\2\1\0"s;
    EXPECT_EQ(bytes_of_texel(picture_of(bitmap_file(1, 1, 32, 0, "", texel)), 0, 0),
              glm::vec4(1, 2, 3, 255));
    EXPECT_EQ(bytes_of_texel(picture_of(targa_file(1, 32, 0, texel)), 0, 0),
              glm::vec4(1, 2, 3, 255));
    EXPECT_EQ(bytes_of_texel(picture_of(targa_file(1, 32, 8, texel)), 0, 0), glm::vec4(1, 2, 3, 0));
}

TEST(ImageFormats, ATgaMayRunFromRightToLeft) {
    EXPECT_EQ(bytes_of_texel(picture_of(targa_file(2, 24, 0x10, "\3\2\1\6\5\4")), 0, 0),
              glm::vec4(4, 5, 6, 255));
}

TEST(ImageFormats, ABmpMayHaveItsOwnMasksAndRunDownwards) {
    const Image image =
        picture_of(bitmap_file(1, -2, 32, 3, packed_bytes(0xFF000000, 0xFF0000, 0xFF00, 0xFF),
                               packed_bytes(0x01020304, 0x05060708), 56));
    EXPECT_EQ(bytes_of_texel(image, 0, 0), glm::vec4(1, 2, 3, 4));
    EXPECT_EQ(bytes_of_texel(image, 0, 1), glm::vec4(5, 6, 7, 8));
}

TEST(ImageFormats, ABmpsRunsMayAlternateSkipAndHoldLiterals) {
    const std::string palette = packed_bytes(0x0A0000, 0x140000, 0x1E0000);
    const Image image =
        picture_of(bitmap_file(7, 1, 4, 2, palette, "\3\x12\0\2\1\0\0\3\x02\x10\0\1"s));
    std::vector<float> reds(7);
    for (std::uint32_t x = 0; x < 7; ++x) {
        reds[x] = bytes_of_texel(image, x, 0).r;
    }
    EXPECT_THAT(reds, ::testing::ElementsAre(20, 30, 20, 0, 10, 30, 20));
    EXPECT_EQ(bytes_of_texel(picture_of(bitmap_file(2, 1, 1, 0, palette, "\x40\0\0\0"s)), 1, 0).r,
              20);
}

}  // namespace
}  // namespace bulti::testing
