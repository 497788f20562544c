#include "doctor/report.h"

#include "cli/device_text.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace bulti::doctor {
namespace {

using Json = nlohmann::ordered_json;

#if defined(_WIN32)
constexpr std::string_view kSystem = "Windows";
#elif defined(__APPLE__)
constexpr std::string_view kSystem = "macOS";
#elif defined(__linux__)
constexpr std::string_view kSystem = "Linux";
#else
constexpr std::string_view kSystem = "another system";
#endif

std::string_view status_name(Status status) {
    return status == Status::Pass ? "pass" : status == Status::Fail ? "fail" : "skip";
}

Json device_json(const gpu::DeviceInfo& device) {
    Json features = Json::object();
    for (const auto& [name, present] : tool::features_of(device)) {
        features[std::string(name)] = present;
    }
    return {{"name", device.name},
            {"type", tool::type_name(device.type)},
            {"software", device.type == gpu::DeviceType::Software},
            {"driver", device.driver},
            {"features", features},
            {"max_texture_size", device.max_texture_size},
            {"max_binding_size", device.max_binding_size}};
}

Json check_json(const CheckRow& row) {
    Json check{{"name", row.name}, {"status", status_name(row.finding.status)}};
    if (const std::optional<Deviation>& deviation = row.finding.deviation) {
        check["error"] = deviation->error;
        check["bound"] = deviation->bound;
        check["unit"] = deviation->unit;
    }
    check["detail"] = row.finding.detail;
    return check;
}

}  // namespace

std::size_t Report::count(Status status) const {
    return std::ranges::count(checks, status,
                              [](const CheckRow& row) { return row.finding.status; });
}

std::string heading_text(const gpu::DeviceInfo& device) {
    return fmt::format("bulti {} on {}\n\nDevice: {}\n{}", BULTI_VERSION, kSystem, device.name,
                       tool::describe_device(device));
}

std::string checks_heading_text() {
    return fmt::format("\n{:<29}{:>9}{:>7}\n", "Checks", "error", "bound");
}

std::string row_text(const CheckRow& row) {
    const std::optional<Deviation>& deviation = row.finding.deviation;
    const std::string figures = deviation ? fmt::format("{:>9.3g}{:>7} {:<16}", deviation->error,
                                                        deviation->bound, deviation->unit)
                                          : std::string();
    return fmt::format("  {:<6}{:<21}{:<33}{}\n", status_name(row.finding.status), row.name,
                       figures, row.finding.detail);
}

std::string loads_heading_text(const gpu::DeviceInfo& device) {
    return fmt::format("\nMedian time of a frame on {}{}\n", device.name,
                       device.type == gpu::DeviceType::Software ? " [software]" : "");
}

std::string row_text(const LoadRow& row) {
    return fmt::format("  {:<27}{:>9.2f} ms  {}\n", row.load.name,
                       tool::median(row.measurement.frame_milliseconds), row.load.work);
}

std::string summary_text(const Report& report) {
    return fmt::format("\n{} passed, {} failed, {} skipped\n", report.count(Status::Pass),
                       report.count(Status::Fail), report.count(Status::Skip));
}

std::string json_text(const Report& report) {
    Json checks = Json::array();
    for (const CheckRow& row : report.checks) {
        checks.push_back(check_json(row));
    }
    Json timings = Json::array();
    for (const LoadRow& row : report.loads) {
        timings.push_back({{"name", row.load.name},
                           {"work", row.load.work},
                           {"frame_ms", tool::median(row.measurement.frame_milliseconds)},
                           {"record_ms", tool::median(row.measurement.record_milliseconds)},
                           {"live_particles", row.measurement.statistics.live_particles}});
    }
    const Json whole{{"version", BULTI_VERSION},
                     {"system", kSystem},
                     {"api", gpu::api_info(report.device.api).name},
                     {"device", device_json(report.device)},
                     {"checks", checks},
                     {"timings", timings}};
    return whole.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace bulti::doctor
