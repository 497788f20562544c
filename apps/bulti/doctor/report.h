// What `bulti doctor` prints. The text comes in parts, so that a driver's crash leaves those
// before.
#pragma once

#include "doctor/check.h"
#include "doctor/loads.h"

namespace bulti::doctor {

struct CheckRow {
    std::string_view name;
    Finding finding;
};

struct LoadRow {
    Load load;
    tool::Measurement measurement;
};

struct Report {
    gpu::DeviceInfo device;
    std::vector<CheckRow> checks;
    std::vector<LoadRow> loads;

    [[nodiscard]] std::size_t count(Status status) const;
};

[[nodiscard]] std::string heading_text(const gpu::DeviceInfo& device);
[[nodiscard]] std::string checks_heading_text();
[[nodiscard]] std::string row_text(const CheckRow& row);
[[nodiscard]] std::string loads_heading_text(const gpu::DeviceInfo& device);
[[nodiscard]] std::string row_text(const LoadRow& row);
[[nodiscard]] std::string summary_text(const Report& report);

[[nodiscard]] std::string json_text(const Report& report);

}  // namespace bulti::doctor
