// Unwrapping results in tests.
#pragma once

#include "core/result.h"

#include <stdexcept>
#include <type_traits>

namespace bulti::testing {

/// The result's value. An error ends the test, and its diagnostics are the failure's message.
template <typename Value>
Value must(Result<Value> result) {
    if (!result) {
        throw std::runtime_error(to_string(result.error()));
    }
    if constexpr (!std::is_void_v<Value>) {
        return std::move(*result);
    }
}

}  // namespace bulti::testing
