# All of the viewer that needs no window, so that every build can test it.
bulti_add_library(viewer_model
    model/controls.cpp model/document.cpp model/file_watcher.cpp model/live_scene.cpp
    model/orbit.cpp model/stage.cpp model/tables.cpp model/timeline.cpp model/values.cpp
    model/workspace.cpp)
target_include_directories(bulti_viewer_model PUBLIC ${CMAKE_CURRENT_SOURCE_DIR}/..)
target_link_libraries(bulti_viewer_model PUBLIC bulti::io bulti::renderer bulti::gpu_context)

option(BULTI_BUILD_VIEWER "Give 'bulti view' its window, if GLFW and Dear ImGui are found" ON)
if(NOT BULTI_BUILD_VIEWER)
    return()
endif()

find_package(glfw3 3.3 CONFIG QUIET)
# Dear ImGui has no CMake package. Debian's library holds the GLFW back end, and leaves out stb.
find_library(BULTI_IMGUI_LIBRARY imgui)
find_path(BULTI_IMGUI_INCLUDE_DIR imgui_stdlib.h PATH_SUFFIXES imgui)
find_path(BULTI_XRANDR_INCLUDE_DIR X11/extensions/Xrandr.h)  # GLFW's native header includes it.
if(NOT glfw3_FOUND OR NOT BULTI_IMGUI_LIBRARY OR NOT BULTI_IMGUI_INCLUDE_DIR
   OR NOT (WIN32 OR BULTI_XRANDR_INCLUDE_DIR))
    message(STATUS "GLFW, Dear ImGui or Xrandr.h is missing, so 'bulti view' will have no window")
    return()
endif()

file(STRINGS ${BULTI_IMGUI_INCLUDE_DIR}/imgui.h imgui_version REGEX "^#define IMGUI_VERSION_NUM")
string(REGEX MATCH "[0-9]+" imgui_version "${imgui_version}")
if(NOT imgui_version GREATER_EQUAL 18600 OR imgui_version GREATER_EQUAL 19200)
    message(STATUS "Dear ImGui is not from 1.86 to 1.91, so 'bulti view' will have no window")
    return()
endif()

set_source_files_properties(gui/native_window.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
bulti_add_library(viewer
    gui/color_editor.cpp gui/curve_editor.cpp gui/field_rows.cpp gui/figures.cpp
    gui/gui_renderer.cpp gui/icons.cpp gui/input.cpp gui/inspector.cpp gui/interface.cpp
    gui/native_window.cpp gui/outline.cpp gui/theme.cpp gui/timeline_panel.cpp gui/toolbar.cpp
    gui/value_editor.cpp gui/viewport.cpp gui/widgets.cpp gui/window.cpp viewer.cpp)
bulti_embed_shaders(bulti_viewer viewer_shaders gui/gui.hlsl)
target_compile_definitions(bulti_viewer INTERFACE BULTI_HAS_VIEWER PRIVATE GLFW_INCLUDE_NONE)
target_include_directories(bulti_viewer SYSTEM PRIVATE ${BULTI_IMGUI_INCLUDE_DIR})
target_link_libraries(bulti_viewer
    PUBLIC bulti::viewer_model
    PRIVATE bulti::shader_compiler ${BULTI_IMGUI_LIBRARY} ${BULTI_STB_LIBRARY} glfw)
