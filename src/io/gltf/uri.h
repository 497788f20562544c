// Percent escapes, through uriparser, or on Windows the system.
#pragma once

#include <string>

namespace bulti::io::gltf {

/// Undoes escapes such as "%20". A '%' that starts none stays, as exporters often leave it. A URI
/// with "%00" can be no file's, so it stays whole.
[[nodiscard]] std::string decode_percents(std::string uri);

}  // namespace bulti::io::gltf
