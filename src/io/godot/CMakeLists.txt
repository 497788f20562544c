# Apart from bulti::io, since only the tool needs it.
bulti_add_library(godot
    document.cpp project.cpp properties.cpp scene_tree.cpp ramps.cpp animation.cpp
    geometry.cpp toml_text.cpp expression_text.cpp
    meshes.cpp mesh_tools.cpp array_mesh.cpp obj_mesh.cpp textures.cpp baked_files.cpp save.cpp
    birth.cpp motion.cpp attractors.cpp events.cpp color.cpp material.cpp look.cpp
    colliders.cpp distance_field.cpp height_field.cpp stage.cpp import.cpp)
target_link_libraries(bulti_godot PUBLIC bulti::io)
