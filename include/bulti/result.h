// How Bulti reports failure: a value, or the diagnostics that explain why there is none.
#pragma once

#include <tl/expected.hpp>

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace bulti {

/// What kind of thing went wrong. The numbers and their names never change.
enum class Code : std::uint8_t {
    CannotRead = 1,
    CannotWrite = 2,
    Syntax = 3,
    UnknownKey = 4,
    BadValue = 5,
    Unsupported = 6,
    OverLimit = 7,
    DamagedFile = 8,
    NewerFormat = 9,
    StaleHandle = 10,
    ShaderCompile = 11,
    NoDevice = 12,
    DeviceLost = 13,
    OutOfMemory = 14,
    DeviceError = 15,
};

/// A place in a file. Lines and columns count from 1; 0 means unknown.
struct Location {
    std::string file;
    std::uint32_t line = 0;
    std::uint32_t column = 0;
};

struct Diagnostic {
    Code code = Code::BadValue;
    std::string message;  ///< The cause.
    std::string hint;     ///< What to do about it; may be empty.
    Location location;
};

/// Everything that one call found wrong. Never empty.
using Error = std::vector<Diagnostic>;

template <typename Value>
using Result = tl::expected<Value, Error>;

/// The code's name, such as "unknown-key".
[[nodiscard]] std::string_view to_string(Code code);

/// Lines of the form "file:line:column: error[code]: message", each followed by its hint.
[[nodiscard]] std::string to_string(const Error& error);

}  // namespace bulti
