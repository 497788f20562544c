#pragma once

#include <string_view>

namespace bulti {

[[noreturn]] void assertion_failed(std::string_view message, const char* file, int line);

}  // namespace bulti

/// Stops at a bug in Bulti itself, in every build type. No input may be able to trip one.
/// `message` is evaluated only on failure.
#define BULTI_ASSERT(condition, message) \
    ((condition) ? void() : bulti::assertion_failed((message), __FILE__, __LINE__))
