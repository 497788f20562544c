bulti_add_library(scene builtin_meshes.cpp camera.cpp placement.cpp)
target_link_libraries(bulti_scene PUBLIC bulti::effect_desc)
