// Which of a material's shader stages go together, for files and for the API alike.
#pragma once

#include <bulti/material.h>

#include <string_view>

namespace bulti {

struct StageFault {
    std::vector<std::string_view> keys;  ///< Those of a file that may be at fault.
    std::string_view message;
    std::string_view hint;
};

[[nodiscard]] bool names_entry(const MaterialShader& shader);

[[nodiscard]] std::vector<StageFault> stage_faults(const Material& material, bool has_source);

}  // namespace bulti
