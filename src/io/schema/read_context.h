// What the readers of one file share.
#pragma once

#include "io/assets/assets.h"
#include "io/schema/report.h"
#include "io/schema/spellings.h"

namespace bulti::io::format {

struct ReadContext {
    const Path& file;                             ///< Paths in the document are relative to it.
    std::string_view document;                    ///< The file's bytes.
    const std::vector<PropertyDesc>& properties;  ///< Complete before any expression is read.
    Assets& assets;
    Report& report;
    Spellings& spellings;
};

}  // namespace bulti::io::format
