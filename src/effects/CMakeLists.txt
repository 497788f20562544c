# Effects as plain data, with no device: all that bulti::io needs of this folder.
bulti_add_library(effect_desc builtin_textures.cpp emitter_budget.cpp)
target_link_libraries(bulti_effect_desc PUBLIC bulti::core)
