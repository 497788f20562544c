// Gamma, profiles and EXIF. Pillow made the files in images/ that are named here.
#include "io/assets/assets.h"
#include "io/gltf_builder.h"
#include "io/image_fixtures.h"

#include <cmath>

namespace bulti::testing {
namespace {

using namespace std::string_literals;

std::string network_order(std::uint32_t number) {
    std::string bytes = packed_bytes(number);
    std::ranges::reverse(bytes);
    return bytes;
}

/// After the header chunk. Nothing reads the checksum.
std::string with_chunk(std::string png, const std::string& type, const std::string& data) {
    return png.insert(
        33, network_order(static_cast<std::uint32_t>(data.size())) + type + data + "CRC!");
}

std::string with_gamma(std::string_view name, std::uint32_t gamma) {
    return with_chunk(picture_bytes(name), "gAMA", network_order(gamma));
}

float srgb_code(double light) {
    return 255 * srgb_from_linear(static_cast<float>(light));
}

TEST(ColorSpaces, APngsGammaIsUndoneInColourAndNotInAlphaOrData) {
    for (const std::uint32_t gamma : {100000U, 55556U}) {
        const std::string png = with_gamma("grey-alpha.png", gamma);
        const float grey = std::round(srgb_code(std::pow(100 / 255.0, 1e5 / gamma)));
        EXPECT_EQ(bytes_of_texel(picture_of(png), 4, 2), glm::vec4(grey, grey, grey, 51));
        EXPECT_EQ(bytes_of_texel(picture_of(png, io::ImageUse::Data), 4, 2).r, 100);
    }
    EXPECT_EQ(bytes_of_texel(picture_of(with_gamma("grey-16-bit.png", 100000)), 4, 2).r,
              std::round(srgb_code(0x6432 / 65535.0)));
}

TEST(ColorSpaces, WhatIsSrgbAlreadyKeepsItsBytes) {
    const Image plain = picture_of(picture_bytes("interlaced.png"));
    for (const std::string& png :
         {with_gamma("interlaced.png", 45455), with_gamma("interlaced.png", 0),
          with_chunk(with_gamma("interlaced.png", 100000), "sRGB", "\0"s),
          with_chunk(picture_bytes("interlaced.png"), "iCCP", "damaged\0\0profile"s)}) {
        EXPECT_EQ(picture_of(png), plain);
    }
    // A profile outranks the gamma.
    EXPECT_EQ(picture_of(with_gamma("srgb-profile.png", 100000)),
              picture_of(picture_bytes("alpha.tga")));
}

TEST(ColorSpaces, AProfileBringsColoursToSrgb) {
    // Adobe RGB (1998) has sRGB's red and blue, a wider green, and a gamma of 563 / 256.
    const glm::dvec3 light = glm::pow(glm::dvec3(200, 100, 50) / 255.0, glm::dvec3(563 / 256.0));
    const glm::vec3 expected(srgb_code(1.39836 * light.r - 0.39836 * light.g), srgb_code(light.g),
                             srgb_code(1.04293 * light.b - 0.04293 * light.g));
    for (const auto& [name, alpha, tolerance] : {std::tuple{"adobe-rgb.png", 51, 1.0F},
                                                 {"adobe-rgb.webp", 51, 1.0F},
                                                 {"adobe-rgb.jpg", 255, 2.0F}}) {
        const std::string bytes = picture_bytes(name);
        EXPECT_TRUE(
            is_near(bytes_of_texel(picture_of(bytes), 4, 2), glm::vec4(expected, alpha), tolerance))
            << name;
        EXPECT_TRUE(is_near(bytes_of_texel(picture_of(bytes, io::ImageUse::Data), 4, 2),
                            glm::vec4(200, 100, 50, alpha), tolerance - 1))
            << name;
    }
}

TEST(ColorSpaces, AGreyProfileIsAppliedBeforeSixteenBitsAreCutToEight) {
    const float grey = std::round(srgb_code(100 / 255.0));
    EXPECT_EQ(bytes_of_texel(picture_of(picture_bytes("linear-grey.png")), 4, 2),
              glm::vec4(grey, grey, grey, 51));
    // 100 of 65,535, which is 0 in 8 linear bits.
    EXPECT_EQ(bytes_of_texel(picture_of(picture_bytes("linear-grey-16-bit.png")), 4, 2),
              glm::vec4(5, 5, 5, 255));
}

TEST(ColorSpaces, AJpegIsTurnedUprightUnlessItIsData) {
    // Stored 16 x 8 with a white left half, and to be turned a quarter clockwise.
    const std::string jpeg = picture_bytes("turned.jpg");
    const Image image = picture_of(jpeg);
    ASSERT_EQ(glm::uvec2(image.width, image.height), glm::uvec2(8, 16));
    EXPECT_EQ(bytes_of_texel(image, 7, 0).r, 255);
    EXPECT_EQ(bytes_of_texel(image, 0, 15).r, 0);
    EXPECT_EQ(picture_of(jpeg, io::ImageUse::Data).width, 16U);
}

TEST(ColorSpaces, EachExifOrientationPutsTheFirstTexelInItsCorner) {
    const std::array<glm::uvec2, 8> corners{
        {{0, 0}, {4, 0}, {4, 2}, {0, 2}, {0, 0}, {2, 0}, {2, 4}, {0, 4}}};
    for (int value = 1; value <= 8; ++value) {
        const std::string exif =
            "II*\0"s + packed_bytes(8, short{1}, short{0x112}, short{3}, 1, value, 0);
        const Image image = picture_of(with_chunk(picture_bytes("srgb-profile.png"), "eXIf", exif));
        const glm::uvec2 corner = corners.at(value - 1);
        ASSERT_EQ(image.width, value <= 4 ? 5U : 3U);
        EXPECT_EQ(bytes_of_texel(image, corner.x, corner.y), glm::vec4(255)) << value;
    }
}

using GltfColors = Gltf;

TEST_F(GltfColors, AreAsStoredSinceTheStandardIgnoresProfiles) {
    folder.write("a.png", picture_bytes("adobe-rgb.png"));
    model.primitive += R"(, "material": 0)";
    model.more = R"(, "materials": [{"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}}],
        "textures": [{"source": 0}], "images": [{"uri": "a.png"}])";
    EXPECT_EQ(bytes_of_texel(*part().material.base_color_texture.image, 0, 0),
              glm::vec4(200, 100, 50, 51));
}

}  // namespace
}  // namespace bulti::testing
