// Making and passing on errors. Bad data returns an error; a bug asserts (core/assert.h).
#pragma once

#include <bulti/result.h>

#include <utility>

namespace bulti {

using Failure = tl::unexpected<Error>;

[[nodiscard]] Failure fail(Code code, std::string message, std::string hint = {},
                           Location location = {});

}  // namespace bulti

#define BULTI_JOIN_TOKENS(left, right) left##right
#define BULTI_JOIN(left, right) BULTI_JOIN_TOKENS(left, right)

/// Returns from the enclosing function with the expression's error, if it has one.
#define BULTI_TRY(...)                                               \
    do {                                                             \
        if (auto bulti_outcome = (__VA_ARGS__); !bulti_outcome) {    \
            return bulti::Failure(std::move(bulti_outcome.error())); \
        }                                                            \
    } while (false)

/// As BULTI_TRY, and moves the value into `target`, which may be a declaration.
#define BULTI_TRY_ASSIGN(target, ...) \
    BULTI_TRY_ASSIGN_VIA(BULTI_JOIN(bulti_outcome_, __LINE__), target, __VA_ARGS__)

// NOLINTBEGIN(bugprone-macro-parentheses): a declaration cannot stand in parentheses.
#define BULTI_TRY_ASSIGN_VIA(outcome, target, ...)         \
    auto outcome = (__VA_ARGS__);                          \
    if (!outcome) {                                        \
        return bulti::Failure(std::move(outcome.error())); \
    }                                                      \
    target = std::move(*outcome)
// NOLINTEND(bugprone-macro-parentheses)
