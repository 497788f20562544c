bulti_add_test(viewer
    SOURCES controls_test.cpp document_test.cpp stage_test.cpp
    LIBRARIES bulti::viewer_model bulti::gpu_test)

# The real program in a real window, on a display of the test's own.
if(TARGET bulti::viewer AND NOT WIN32)
    find_package(Python3 REQUIRED COMPONENTS Interpreter)
    add_test(NAME viewer_window
        COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/window_test.py)
    set_tests_properties(viewer_window PROPERTIES
        ENVIRONMENT "BULTI_TOOL=$<TARGET_FILE:bulti>" TIMEOUT 900)
endif()
