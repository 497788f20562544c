# Apart from bulti::io, since only the tool needs these.
bulti_add_library(import_common
    common/baked_files.cpp common/conversion.cpp common/curves.cpp common/expression_text.cpp
    common/geometry.cpp common/mesh_tools.cpp common/value_text.cpp)
target_link_libraries(bulti_import_common PUBLIC bulti::io)

bulti_add_library(godot
    godot/animation.cpp godot/array_mesh.cpp godot/attractors.cpp godot/birth.cpp
    godot/colliders.cpp godot/color.cpp godot/distance_field.cpp godot/document.cpp godot/events.cpp
    godot/height_field.cpp godot/import.cpp godot/look.cpp godot/material.cpp godot/meshes.cpp
    godot/motion.cpp godot/project.cpp godot/properties.cpp godot/ramps.cpp
    godot/scene_tree.cpp godot/stage.cpp godot/textures.cpp)
target_link_libraries(bulti_godot PUBLIC bulti::import_common)
