bulti_add_library(scene
    adjacency.cpp
    build_scene.cpp
    builtin_meshes.cpp
    camera.cpp
    material_rules.cpp
    mesh_atlas.cpp
    placement.cpp
    repeat.cpp
    scene.cpp
    survey.cpp
    terrain.cpp)
target_link_libraries(bulti_scene PUBLIC bulti::effect_desc)
