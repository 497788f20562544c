// ICC profiles, through Little CMS; or through Windows' own colour system, in a build without it.
#pragma once

#include <cstddef>
#include <functional>
#include <string_view>

namespace bulti::io {

/// Brings RGBA texels to sRGB where they are, and leaves their alpha.
using IccTransform = std::function<void(void* texels, std::size_t count)>;

/// For samples of 1 or 2 bytes. A grey profile reads only red. Null if the profile is damaged.
[[nodiscard]] IccTransform make_icc_transform(std::string_view profile, bool is_grey,
                                              std::size_t sample_bytes);

}  // namespace bulti::io
