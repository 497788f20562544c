#include "io/assets/assets.h"
#include "io/assets/image_file.h"
#include "io/scratch.h"

#include <rapidcheck.h>

#include <cmath>

namespace bulti::testing {
namespace {

namespace fs = std::filesystem;
using io::ImageFormat;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using namespace std::string_literals;

TEST(ReadFile, NamesWhatIsWrong) {
    const Scratch folder;
    EXPECT_THAT(complaint(io::read_file(folder / "none", 9)), HasSubstr("does not exist"));
    EXPECT_THAT(complaint(io::read_file(folder / ".", 9)), HasSubstr("is a folder"));
    EXPECT_EQ(must(io::read_file(folder.write("empty", ""), 9)), "");
    fs::resize_file(folder / "empty", 3 * io::kMebibyte);
    EXPECT_THAT(complaint(io::read_file(folder / "empty", io::kMebibyte)),
                HasSubstr("has 3 MiB, and the limit is 1 MiB"));
}

TEST(WriteFile, ReplacesAFileAndLeavesNothingElse) {
    const Scratch folder;
    const io::Path file = folder.write("불.bin", "the old contents");
    must(io::check_writable(file));
    must(io::check_writable(folder / "unborn"));
    EXPECT_EQ(contents(file), "the old contents");
    must(io::write_file(file, "a\0\r\n"s));
    EXPECT_EQ(contents(file), "a\0\r\n"s);
    EXPECT_THAT(folder.names(), ElementsAre("불.bin"));
}

TEST(WriteFile, RefusesWhatCheckWritableRefuses) {
    const Scratch folder;
    folder.write("sub/file", "");
    for (const std::string& name : {"sub"s, "none/a"s, "sub/file/a"s, std::string(300, 'a')}) {
        EXPECT_THAT(complaint(io::check_writable(folder / name)), HasSubstr("cannot-write"));
        EXPECT_THAT(complaint(io::write_file(folder / name, "x")), HasSubstr("cannot-write"));
    }
    EXPECT_THAT(folder.names(), ElementsAre("sub"));
}

#ifndef _WIN32
TEST(WriteFile, KeepsLinksAndPermissions) {
    const Scratch folder;
    const fs::perms private_file = fs::perms::owner_read | fs::perms::owner_write;
    fs::permissions(folder.write("sub/real", "old"), private_file);
    fs::create_symlink("sub/real", folder / "link");
    fs::create_symlink("unborn", folder / "dangling");
    fs::create_symlink("loop", folder / "loop");
    must(io::write_file(folder / "link", "new"));
    must(io::write_file(folder / "dangling", "born"));
    EXPECT_THAT(complaint(io::write_file(folder / "loop", "x")), HasSubstr("cannot-write"));
    for (const char* link : {"link", "dangling", "loop"}) {
        EXPECT_TRUE(fs::is_symlink(folder / link));
    }
    EXPECT_EQ(contents(folder / "sub/real"), "new");
    EXPECT_EQ(contents(folder / "unborn"), "born");
    EXPECT_EQ(fs::status(folder / "sub/real").permissions(), private_file);
}
#endif

Image noise(std::uint32_t width, std::uint32_t height, Encoding encoding) {
    std::mt19937 random(width * 100 + height);
    std::uniform_real_distribution<float> value(-0.25F, 1.25F);
    Image image = Image::blank(width, height, encoding);
    for (std::uint32_t texel = 0; texel < width * height; ++texel) {
        image.set(texel % width, texel / width,
                  {value(random), value(random), value(random), value(random)});
    }
    return image;
}

std::string encoded(const Image& image, ImageFormat format) {
    const Scratch folder;
    must(io::write_image(folder / "image", image, format));
    return contents(folder / "image");
}

TEST(Images, SurviveWritingAndReadingExactly) {
    EXPECT_TRUE(rc::check([](bool floats) {
        const Image image = noise(*rc::gen::inRange(1U, 40U), *rc::gen::inRange(1U, 40U),
                                  floats ? Encoding::Float32 : Encoding::Srgb8);
        const Image read =
            must(io::decode_image(encoded(image, floats ? ImageFormat::Exr : ImageFormat::Png)));
        RC_ASSERT(read.width == image.width && read.encoding == image.encoding);
        RC_ASSERT(read.bytes == image.bytes);
    }));
}

TEST(Images, FloatsBecomeSrgbInAPng) {
    Image image = Image::blank(1, 1, Encoding::Float32);
    image.set(0, 0, {0.5, 2, -1, 0.5});
    EXPECT_THAT(must(io::decode_image(encoded(image, ImageFormat::Png))).bytes,
                ElementsAre(std::byte{188}, std::byte{255}, std::byte{0}, std::byte{128}));
}

/// Two rows of eight texels, each channel of each row one run.
std::string radiance_file() {
    const std::string row = "\2\2\0\x08\x88\x80\x88\x40\x88\x20\x88\x83"s;
    return "#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 2 +X 8\n" + row + row;
}

TEST(Images, RadianceHdrKeepsValuesAboveOne) {
    EXPECT_EQ(must(io::decode_image(radiance_file())).get(7, 1), glm::vec4(4, 2, 1, 1));
}

TEST(Images, EveryTruncationIsAnError) {
    for (const std::string& file :
         {encoded(noise(5, 20, Encoding::Srgb8), ImageFormat::Png),
          encoded(noise(5, 20, Encoding::Float32), ImageFormat::Exr), radiance_file()}) {
        for (std::size_t size = 0; size < file.size(); ++size) {
            EXPECT_FALSE(io::decode_image(file.substr(0, size))) << file.substr(1, 3) << size;
        }
    }
}

TEST(Images, AHugeOrForeignOneIsRefusedBeforeDecoding) {
    std::string png = encoded(noise(1, 1, Encoding::Srgb8), ImageFormat::Png);
    png[18] = 0x50;  // The width becomes 0x5001.
    EXPECT_THAT(complaint(io::decode_image(png)), HasSubstr("20481 x 1"));
    EXPECT_THAT(complaint(io::decode_image("GIF89a")), HasSubstr("not a PNG, JPEG, HDR or EXR"));
}

TEST(Images, AJpegIsReadAndItsTruncationIsNot) {
    const io::Path path = io::path_from_utf8(BULTI_SAMPLE_DATA) /
                          "models/chair/textures/plastic_monobloc_chair_01_diff_1k.jpg";
    if (!fs::exists(path)) {
        GTEST_SKIP() << "no sample data";
    }
    EXPECT_EQ(must(io::read_image(path)).width, 1024U);
    const std::string bytes = contents(path);
    EXPECT_THAT(complaint(io::decode_image(bytes.substr(0, bytes.size() / 2))),
                HasSubstr("cut short"));
}

TEST(Textures, AreFiniteAndNotNegative) {
    Image image = Image::blank(1, 1, Encoding::Float32);
    image.set(0, 0, {NAN, INFINITY, -1, 2});
    EXPECT_EQ(io::texture_from_image(image)->get(0, 0), glm::vec4(0, 65504, 0, 1));
}

}  // namespace
}  // namespace bulti::testing
