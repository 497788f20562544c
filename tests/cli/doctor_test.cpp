// bulti doctor on a sound device. tests/doctor has it on broken ones.
#include "cli/tool_test.h"

#include <nlohmann/json.hpp>

namespace bulti::testing {
namespace {

using DoctorCommand = Tool;

TEST_F(DoctorCommand, PassesEveryCheckAndPlaysEveryLoad) {
    const nlohmann::json report = nlohmann::json::parse(output_of({"doctor", "--json"}));
    EXPECT_NE(report.at("device").at("name"), "");
    EXPECT_EQ(report.at("checks").back().at("name"), "validation");
    EXPECT_GE(report.at("checks").size(), 16U);
    for (const nlohmann::json& check : report.at("checks")) {
        const bool is_spared = check.at("name") == "drawing.geometry" &&
                               report.at("device").at("features").at("geometry shaders") == false;
        EXPECT_EQ(check.at("status"), is_spared ? "skip" : "pass") << check;
    }
    EXPECT_EQ(report.at("timings").size(), 6U);
    for (const nlohmann::json& load : report.at("timings")) {
        EXPECT_TRUE(load.at("frame_ms").is_number());
        EXPECT_EQ(load.at("live_particles") == 0, load.at("name") == "load.lights") << load;
    }
}

TEST_F(DoctorCommand, PrintsJustWhatIsAskedFor) {
    const Outcome outcome = run({"doctor", "--only", "sorting", "--only", "load.simulation"});
    EXPECT_EQ(outcome.status, 0);
    for (const char* const words : {"bulti 0.", "driver", "largest binding", "pass  sorting",
                                    " ms  ", "1 passed, 0 failed, 0 skipped"}) {
        EXPECT_THAT(outcome.output, ::testing::HasSubstr(words));
    }
    expect_failure({"doctor", "--only", "sortin"}, 2, "like 'sorting'");
    expect_failure({"doctor", "--device", "99"}, 3, "device");
}

}  // namespace
}  // namespace bulti::testing
