#include "core/handle.h"
#include "core/hash.h"
#include "core/image.h"
#include "core/result.h"

#include <gtest/gtest.h>

namespace bulti {
namespace {

TEST(HandlePool, AStaleHandleDoesNotReachTheSlotsNextItem) {
    HandlePool<Handle<int>, int> pool;
    const auto first = pool.insert(1);
    EXPECT_EQ(pool.remove(first), 1);
    const auto second = pool.insert(2);
    EXPECT_EQ(second.index, first.index);
    EXPECT_EQ(pool.find(first), nullptr);
    EXPECT_EQ(pool.remove(first), std::nullopt);
    EXPECT_EQ(*pool.find(second), 2);
    EXPECT_EQ(pool.find({}), nullptr);
    EXPECT_EQ(pool.find({99, 1}), nullptr);
}

TEST(Diagnostics, GiveFileLineColumnCodeAndHint) {
    const Error error =
        fail(Code::UnknownKey, "no key 'rat'", "try 'rate'", {"a.toml", 3, 1}).value();
    EXPECT_EQ(to_string(error),
              "a.toml:3:1: error[unknown-key]: no key 'rat'\n  hint: try 'rate'\n");
}

TEST(StableHash, MatchesThePublishedFnvVector) {
    EXPECT_EQ(stable_hash("foobar"), 0x85944171f73967e8U);
}

TEST(Rotation, TurnsAboutXThenYThenZ) {
    const glm::vec3 turned = rotation_from_degrees({90, 90, 0}) * glm::vec3(0, 1, 0);
    EXPECT_LT(glm::distance(turned, {1, 0, 0}), 1e-6F);
}

TEST(Image, EverySrgbCodeSurvivesDecodingAndEncoding) {
    for (int code = 0; code < 256; ++code) {
        Image image = Image::blank(1, 1, Encoding::Srgb8);
        image.bytes.assign(4, static_cast<std::byte>(code));
        Image copy = Image::blank(1, 1, Encoding::Srgb8);
        copy.set(0, 0, image.get(0, 0));
        EXPECT_EQ(copy.bytes, image.bytes);
    }
}

}  // namespace
}  // namespace bulti
