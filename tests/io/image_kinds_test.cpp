// Images as other programs save them. Those in images/ are 5 x 3, and were made with ImageMagick
// (PNG and JPEG) and ffmpeg (EXR) from the colours that are expected here.
#include "io/assets/assets.h"
#include "io/assets/image_file.h"
#include "io/scratch.h"
#include "support/vectors.h"

namespace bulti::testing {
namespace {

using ::testing::HasSubstr;

io::Path image_fixture(std::string_view name) {
    return io::path_from_utf8(BULTI_SOURCE_DIR) / "tests/io/images" / name;
}

/// From 0 to 255, as stored.
glm::vec4 stored_texel(std::string_view name, std::uint32_t x, std::uint32_t y) {
    Image image = must(io::read_image(image_fixture(name)));
    EXPECT_EQ(glm::uvec2(image.width, image.height), glm::uvec2(5, 3)) << name;
    EXPECT_EQ(image.encoding, Encoding::Srgb8) << name;
    image.encoding = Encoding::Linear8;
    return glm::round(image.get(x, y) * 255.0F);
}

TEST(ImageKinds, EveryKindOfPngGivesItsColours) {
    EXPECT_EQ(stored_texel("grey.png", 4, 2), glm::vec4(100, 100, 100, 255));
    EXPECT_EQ(stored_texel("grey-1-bit.png", 4, 2), glm::vec4(255));
    EXPECT_EQ(stored_texel("grey-16-bit.png", 4, 2), glm::vec4(100, 100, 100, 255));
    EXPECT_EQ(stored_texel("grey-alpha.png", 4, 2), glm::vec4(100, 100, 100, 51));
    EXPECT_EQ(stored_texel("palette.png", 3, 2), glm::vec4(200, 100, 50, 255));
    EXPECT_EQ(stored_texel("palette.png", 4, 2).a, 0);
    for (const char* name : {"colour-16-bit.png", "interlaced.png"}) {
        EXPECT_EQ(stored_texel(name, 3, 2), glm::vec4(200, 100, 50, 255)) << name;
        EXPECT_EQ(stored_texel(name, 4, 2), glm::vec4(10, 20, 250, 255)) << name;
    }
}

TEST(ImageKinds, EveryKindOfJpegGivesItsColours) {
    EXPECT_TRUE(is_near(stored_texel("grey.jpg", 4, 2), glm::vec4(100, 100, 100, 255), 1));
    for (const char* name : {"baseline.jpg", "progressive.jpg", "cmyk.jpg"}) {
        EXPECT_TRUE(is_near(stored_texel(name, 4, 2), glm::vec4(200, 100, 50, 255), 2)) << name;
    }
}

TEST(ImageKinds, AnExrMayBeHalfFloatOrGrey) {
    EXPECT_EQ(must(io::read_image(image_fixture("half.exr"))).get(4, 2), glm::vec4(4, 2, 0.5, 1));
    EXPECT_EQ(must(io::read_image(image_fixture("grey.exr"))).get(4, 2),
              glm::vec4(2.5, 2.5, 2.5, 1));
    const std::string bytes = contents(image_fixture("half.exr"));
    for (std::size_t size = 0; size < bytes.size(); ++size) {
        EXPECT_FALSE(io::decode_image(bytes.substr(0, size))) << size;
    }
}

TEST(ImageKinds, DataKeepsAllSixteenBits) {
    EXPECT_FLOAT_EQ(must(io::read_data_image(image_fixture("grey-16-bit.png"))).get(4, 2).r,
                    0x6432 / 65535.0F);
}

TEST(ImageKinds, WhatIsNoImageIsNamed) {
    const Scratch folder;
    const auto complaint_of = [&folder](std::string_view bytes) {
        return complaint(io::read_image(folder.write("a.png", bytes)));
    };
    EXPECT_THAT(complaint_of("8BPS"), HasSubstr("is a Photoshop file"));
    EXPECT_THAT(complaint_of("RIFF....WEBP"), HasSubstr("WebP image: the file is cut short"));
    EXPECT_THAT(complaint_of("<!DOCTYPE html>"), HasSubstr("is a web page"));
    EXPECT_THAT(complaint_of("version https://git-lfs.github.com/spec/v1\noid sha256:0\n"),
                HasSubstr("git lfs pull"));
}

TEST(ImageKinds, AHeaderThatPromisesMoreThanItsFileCanHoldIsNotDecoded) {
    // Decoding would have stopped at a bad code, and said so.
    std::string jpeg = contents(image_fixture("baseline.jpg"));
    jpeg.replace(jpeg.find("\xFF\xC0") + 5, 4, "\x3F\xFF\x3F\xFF");
    EXPECT_THAT(complaint(io::decode_image(jpeg)), HasSubstr("cut short"));

    const Scratch folder;
    must(io::write_image(folder / "flat.png", Image::blank(1024, 256, Encoding::Srgb8),
                         io::ImageFormat::Png));
    EXPECT_EQ(must(io::read_image(folder / "flat.png")).width, 1024U);
}

TEST(ImageKinds, AScenesImagesShareOneBudget) {
    constexpr std::uint64_t kEach = std::uint64_t{5} * 3 * 4;
    io::Assets assets(2 * kEach);
    must(assets.texture(image_fixture("grey.png")));
    must(assets.data_image(image_fixture("grey.png")));
    must(assets.texture(image_fixture("grey.png")));
    EXPECT_THAT(complaint(assets.texture(image_fixture("palette.png"))), HasSubstr("over-limit"));
    const auto never = []() -> Result<Image> { throw std::logic_error("decoded past the limit"); };
    EXPECT_THAT(complaint(assets.keep_image(never)), HasSubstr("over-limit"));
}

}  // namespace
}  // namespace bulti::testing
