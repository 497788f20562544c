#include "core/image.h"

#include <gtest/gtest.h>
#include <rapidcheck.h>

namespace bulti {
namespace {

TEST(Image, TheLastMipIsTheMeanAtAnySize) {
    EXPECT_TRUE(rc::check([] {
        Image image =
            Image::blank(*rc::gen::inRange(1U, 24U), *rc::gen::inRange(1U, 24U), Encoding::Float32);
        float sum = 0;
        for (std::uint32_t texel = 0; texel < image.width * image.height; ++texel) {
            const auto value = static_cast<float>(*rc::gen::inRange(0, 100));
            image.set(texel % image.width, texel / image.width, glm::vec4(value));
            sum += value;
        }
        const float mean = sum / static_cast<float>(image.width * image.height);
        RC_ASSERT(std::abs(mip_chain(image).back().get(0, 0).r - mean) < 1e-3F);
    }));
}

}  // namespace
}  // namespace bulti
