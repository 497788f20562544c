bulti_add_library(packer packer.cpp sources.cpp)
target_link_libraries(bulti_packer PUBLIC bulti::core PRIVATE bulti::effects bulti::io bulti::shader_compiler)
