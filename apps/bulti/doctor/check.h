// A check holds one thing that a device does to a plain twin of it on the CPU.
#pragma once

#include "gpu/context.h"

namespace bulti::doctor {

struct Patient {
    gpu::Context& context;
    gpu::ShaderProvider& shaders;
};

enum class Status : std::uint8_t { Pass, Fail, Skip };

struct Deviation {
    double error = 0;
    double bound = 0;
    std::string_view unit;
};

struct Finding {
    Status status = Status::Fail;
    std::optional<Deviation> deviation;  ///< Absent if nothing could be measured.
    std::string detail;  ///< What was compared, what was wrong, or why it was skipped.
};

/// It passes if the error is within the bound. If not, `worst` is added to `compared`.
[[nodiscard]] Finding judged(const Deviation& deviation, std::string compared,
                             std::string_view worst);

struct Check {
    std::string_view name;
    Result<Finding> (*run)(const Patient& patient) = nullptr;
};

/// Those that others rest on come first.
[[nodiscard]] std::span<const Check> all_checks();

/// An error of the device fails the check.
[[nodiscard]] Finding examine(const Check& check, const Patient& patient);

}  // namespace bulti::doctor
