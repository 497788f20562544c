// bulti doctor: holds a device to plain twins on the CPU, and times it.
#include "cli/console.h"
#include "commands/commands.h"
#include "doctor/report.h"
#include "gpu/shader_cache.h"
#include "io/text.h"
#include "session/disk_cache.h"

#include <algorithm>

namespace bulti::tool {
namespace {

struct DoctorJob {
    DeviceChoice device;
    std::vector<std::string> only;
    bool json = false;
};

bool is_in_group(std::string_view name, std::string_view group) {
    return name == group || (name.starts_with(group) && name[group.size()] == '.');
}

void take_only(const std::string& group, DoctorJob& job) {
    std::vector<std::string_view> names;
    for (const doctor::Check& check : doctor::all_checks()) {
        names.push_back(check.name);
    }
    for (const doctor::Load& load : doctor::loads_for(gpu::DeviceType::Software)) {
        names.push_back(load.name);
    }
    if (std::ranges::none_of(names,
                             [&](std::string_view name) { return is_in_group(name, group); })) {
        refuse("--only",
               fmt::format("a name in the report, like '{}', or its part before the dot",
                           nearest(group, names)),
               group);
    }
    job.only.push_back(group);
}

class Examination {
public:
    explicit Examination(const DoctorJob& job) : job_(job) {}

    [[nodiscard]] Result<void> run() {
        BULTI_TRY(run_checks());
        if (job_.device.validate) {
            BULTI_TRY(add_check(
                {"validation", doctor::judged({static_cast<double>(complaints_), 0, "messages"},
                                              "during the checks", "they are on standard error")}));
        }
        BULTI_TRY(time_loads());
        BULTI_TRY(
            write_output(job_.json ? doctor::json_text(report_) : doctor::summary_text(report_)));
        const std::size_t failures = report_.count(doctor::Status::Fail);
        if (failures == 0) {
            return {};
        }
        return fail(
            Code::DeviceError,
            fmt::format("the device failed {} of {} checks", failures, report_.checks.size()),
            "this is a fault in Bulti or in the driver; please send the report with a bug");
    }

private:
    [[nodiscard]] bool wants(std::string_view name) const {
        return job_.only.empty() ||
               std::ranges::any_of(job_.only, [name](const std::string& group) {
                   return is_in_group(name, group);
               });
    }

    [[nodiscard]] Result<void> show(std::string_view text) const {
        return job_.json ? Result<void>() : write_output(text);
    }

    [[nodiscard]] Result<void> add_check(doctor::CheckRow row) {
        const std::string heading = report_.checks.empty() ? doctor::checks_heading_text() : "";
        return show(heading + doctor::row_text(report_.checks.emplace_back(std::move(row))));
    }

    [[nodiscard]] Result<void> run_checks() {
        BULTI_TRY_ASSIGN(const std::unique_ptr<gpu::Context> context,
                         gpu::open_context(context_options(job_.device, complaints_)));
        BULTI_TRY_ASSIGN(const std::unique_ptr<gpu::ShaderProvider> shaders,
                         gpu::make_storing_compiler(job_.device.api, user_cache()));
        report_.device = context->device().info();
        BULTI_TRY(show(doctor::heading_text(report_.device)));
        for (const doctor::Check& check : doctor::all_checks()) {
            if (wants(check.name)) {
                BULTI_TRY(add_check({check.name, doctor::examine(check, {*context, *shaders})}));
            }
        }
        return {};
    }

    /// One that the device cannot play is a failed check.
    [[nodiscard]] Result<void> time_loads() {
        for (const doctor::Load& load : doctor::loads_for(report_.device.type)) {
            if (!wants(load.name)) {
                continue;
            }
            Result<Measurement> measured = doctor::time_load(load, job_.device);
            if (!measured) {
                BULTI_TRY(add_check({load.name, {.detail = measured.error().front().message}}));
                continue;
            }
            const std::string heading =
                report_.loads.empty() ? doctor::loads_heading_text(report_.device) : "";
            report_.loads.push_back({load, std::move(*measured)});
            BULTI_TRY(show(heading + doctor::row_text(report_.loads.back())));
        }
        return {};
    }

    const DoctorJob& job_;
    std::atomic<std::uint32_t> complaints_ = 0;
    doctor::Report report_;
};

}  // namespace

Command doctor_command() {
    const auto job = std::make_shared<DoctorJob>();
    Command command{
        .name = "doctor",
        .summary = "Test and time a device, and print a report for a bug",
        .details =
            "It holds simulation, expressions, sorting, each rasteriser and lighting to plain "
            "twins\n"
            "on the CPU, and checks that results repeat. The exit status is 3 if a check fails.",
        .examples = {"bulti doctor", "bulti doctor --device 1 --json",
                     "bulti doctor --only drawing"},
        .run = [job] { return Examination(*job).run(); }};
    add_flag(command, "--json", "Print JSON in place of text", job->json);
    command.options.push_back(
        {.name = "--only",
         .value = "NAME",
         .help = "Just this check, load or group of them; it may be repeated",
         .repeats = true,
         .take = [job](const std::string& group) { take_only(group, *job); }});
    add_device(command, job->device);
    return command;
}

}  // namespace bulti::tool
