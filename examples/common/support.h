// Conveniences of the C++ examples.
#pragma once

#include "courtyard.h"

#include <bulti/result.h>

#include <cstdio>
#include <cstdlib>
#include <type_traits>
#include <vector>

/// A game would log the error and go on.
template <typename Value>
Value must(bulti::Result<Value> result) {
    if (!result) {
        std::fputs(bulti::to_string(result.error()).c_str(), stderr);
        std::exit(EXIT_FAILURE);
    }
    if constexpr (!std::is_void_v<Value>) {
        return std::move(*result);
    }
}

inline std::vector<std::byte> read_pack(const char* path) {
    std::size_t size = 0;
    std::byte* const first = static_cast<std::byte*>(read_whole_file(path, &size));
    std::vector<std::byte> bytes(first, first + size);
    std::free(first);
    return bytes;
}
