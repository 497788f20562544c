// What a player needs to know about a baked sheet, as JSON for any engine and as an effect for
// Bulti.
#pragma once

#include "bake/schedule.h"
#include "bake/sheet.h"
#include "io/files.h"
#include "scene/scene_desc.h"

namespace bulti::tool {

struct BakedSheet {
    io::Path image;
    std::optional<io::Path> motion;
    float motion_scale = 0.0F;
    SheetLayout layout;
    SheetEncoding encoding;
    Schedule schedule;
    Camera camera;
};

// Each names the images by their path from `file`, where the text is to go.

[[nodiscard]] std::string sheet_json(const BakedSheet& sheet, const io::Path& file);

/// One sprite, where the source's particles were.
[[nodiscard]] std::string sheet_effect(const BakedSheet& sheet, const io::Path& file);

/// Whether sheet_json() could have written it.
[[nodiscard]] bool is_sheet_json(std::string_view text);

/// Whether it starts as the text of sheet_effect() does.
[[nodiscard]] bool is_sheet_effect(std::string_view text);

}  // namespace bulti::tool
