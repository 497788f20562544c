#include "core/result.h"

#include <fmt/format.h>

namespace bulti {
namespace {

std::string prefix(const Location& location) {
    if (location.file.empty()) {
        return {};
    }
    if (location.line == 0) {
        return fmt::format("{}: ", location.file);
    }
    if (location.column == 0) {
        return fmt::format("{}:{}: ", location.file, location.line);
    }
    return fmt::format("{}:{}:{}: ", location.file, location.line, location.column);
}

}  // namespace

Failure fail(Code code, std::string message, std::string hint, Location location) {
    return Failure(Error{{code, std::move(message), std::move(hint), std::move(location)}});
}

std::string_view to_string(Code code) {
    switch (code) {
        case Code::CannotRead:
            return "cannot-read";
        case Code::CannotWrite:
            return "cannot-write";
        case Code::Syntax:
            return "syntax";
        case Code::UnknownKey:
            return "unknown-key";
        case Code::BadValue:
            return "bad-value";
        case Code::Unsupported:
            return "unsupported";
        case Code::OverLimit:
            return "over-limit";
        case Code::DamagedFile:
            return "damaged-file";
        case Code::NewerFormat:
            return "newer-format";
        case Code::StaleHandle:
            return "stale-handle";
        case Code::ShaderCompile:
            return "shader-compile";
        case Code::NoDevice:
            return "no-device";
        case Code::DeviceLost:
            return "device-lost";
        case Code::OutOfMemory:
            return "out-of-memory";
        case Code::DeviceError:
            return "device-error";
    }
    return "unknown";
}

std::string to_string(const Error& error) {
    std::string text;
    for (const Diagnostic& diagnostic : error) {
        text += fmt::format("{}error[{}]: {}\n", prefix(diagnostic.location),
                            to_string(diagnostic.code), diagnostic.message);
        if (!diagnostic.hint.empty()) {
            text += fmt::format("  hint: {}\n", diagnostic.hint);
        }
    }
    return text;
}

}  // namespace bulti
