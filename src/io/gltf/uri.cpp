#include "io/gltf/uri.h"

#ifdef _WIN32
#include <shlwapi.h>
#else
#include <uriparser/Uri.h>
#endif

namespace bulti::io::gltf {

std::string decode_percents(std::string uri) {
    if (uri.find("%00") != std::string::npos) {
        return uri;
    }
#ifdef _WIN32
    UrlUnescapeA(uri.data(), nullptr, nullptr, URL_UNESCAPE_INPLACE);
#else
    uriUnescapeInPlaceA(uri.data());
#endif
    return uri.substr(0, uri.find('\0'));
}

}  // namespace bulti::io::gltf
