# Shared, so that other languages can load it. It exports the functions of bulti_c.h and no more.
add_library(bulti_c SHARED attach.cpp boundary.cpp calls.cpp)
add_library(bulti::c ALIAS bulti_c)
bulti_configure_target(bulti_c)
target_compile_definitions(bulti_c PRIVATE BULTI_C_EXPORTS)
target_link_libraries(bulti_c PRIVATE bulti::effects)
set_target_properties(bulti_c PROPERTIES
    SOVERSION 1 INTERFACE_COMPILE_FEATURES "" CXX_VISIBILITY_PRESET hidden)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    set(exports ${CMAKE_CURRENT_BINARY_DIR}/exports.map)
    file(CONFIGURE OUTPUT ${exports} CONTENT "{ global: bulti_*; local: *; };\n")
    target_link_options(bulti_c PRIVATE "LINKER:--version-script=${exports}")
endif()
