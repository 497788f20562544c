// An MTL material as a metallic-roughness one, read the way that Blender writes it.
#pragma once

#include "io/assets/assets.h"
#include "io/obj/mtl_file.h"

namespace bulti::io::obj {

/// The file that `written`, a name in `referrer`, stands for. Exporters write paths of their own
/// machine, so if nothing is there, it is the file of that name beside `referrer`.
[[nodiscard]] Path named_file(const Path& referrer, std::string_view written);

/// `library` is the MTL file. What is left out is added to `notes`.
[[nodiscard]] Result<Material> convert_material(const tinyobj::material_t& source,
                                                const Path& library, Assets& assets,
                                                std::set<std::string>& notes);

}  // namespace bulti::io::obj
