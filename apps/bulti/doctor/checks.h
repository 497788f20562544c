// Every check, by the file that has it. check.cpp names them.
#pragma once

#include "doctor/check.h"

namespace bulti::doctor {

// simulation_checks.cpp
[[nodiscard]] Result<Finding> check_flight(const Patient& patient);
[[nodiscard]] Result<Finding> check_forces(const Patient& patient);
[[nodiscard]] Result<Finding> check_events(const Patient& patient);
[[nodiscard]] Result<Finding> check_large_emitter(const Patient& patient);
[[nodiscard]] Result<Finding> check_expressions(const Patient& patient);

// sort_check.cpp
[[nodiscard]] Result<Finding> check_sort(const Patient& patient);

// drawing_checks.cpp
[[nodiscard]] Result<Finding> check_quads(const Patient& patient);
[[nodiscard]] Result<Finding> check_geometry_shader(const Patient& patient);
[[nodiscard]] Result<Finding> check_splatting(const Patient& patient);
[[nodiscard]] Result<Finding> check_small_tiles(const Patient& patient);
[[nodiscard]] Result<Finding> check_large_tiles(const Patient& patient);

// lighting_checks.cpp
[[nodiscard]] Result<Finding> check_light_lists(const Patient& patient);
[[nodiscard]] Result<Finding> check_basic_light_lists(const Patient& patient);
[[nodiscard]] Result<Finding> check_light_volumes(const Patient& patient);

// repeat_check.cpp
[[nodiscard]] Result<Finding> check_repeatability(const Patient& patient);

}  // namespace bulti::doctor
