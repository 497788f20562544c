// What the tool writes, for any number.
#include "bake/sheet.h"
#include "output/csv.h"

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <bit>
#include <cmath>

namespace bulti::testing {
namespace {

TEST(Csv, NumbersAreShortAndReadBackExactly) {
    std::string row;
    tool::append_csv_number(row, 0.1F);
    tool::append_csv_number(row, -2.0F);
    EXPECT_EQ(row, ",0.1,-2");
    EXPECT_TRUE(rc::check([] {
        const auto bits = *rc::gen::resize(100, rc::gen::arbitrary<std::uint32_t>());
        const auto value = std::bit_cast<float>(bits);
        RC_PRE(std::isfinite(value));
        std::string cell;
        tool::append_csv_number(cell, value);
        RC_ASSERT(std::strtof(cell.c_str() + 1, nullptr) == value);
    }));
}

TEST(BakeSheet, StraightAlphaCarriesAnyLightUpToWhite) {
    EXPECT_TRUE(rc::check([] {
        const auto share = [] {
            return static_cast<float>(*rc::gen::resize(100, rc::gen::inRange(0, 1001))) / 1000.0F;
        };
        const glm::vec4 texel{share(), share(), share(), share() * share()};
        Image sheet = Image::blank(1, 1, Encoding::Float32);
        sheet.set(0, 0, texel);
        const glm::vec4 stored = tool::encode_sheet(sheet, {}).get(0, 0);
        RC_ASSERT(glm::distance(glm::vec3(stored) * stored.a, glm::vec3(texel)) < 0.012F);
        RC_ASSERT(stored.a > texel.a - 0.002F);
    }));
}

}  // namespace
}  // namespace bulti::testing
