find_package(GTest REQUIRED)
if(MINGW)
    message(STATUS "RapidCheck has no MinGW package: properties run, but failures are not shrunk")
    add_library(rapidcheck INTERFACE)
    target_include_directories(rapidcheck INTERFACE support/plain)
else()
    find_package(rapidcheck REQUIRED)
endif()

# Optimising the tests' own code would take minutes and save seconds.
if(NOT MSVC)
    add_compile_options(-O0)
endif()
bulti_precompile(bulti_precompiled_tests
    HEADERS <gmock/gmock.h> <rapidcheck.h> LIBRARIES rapidcheck GTest::gmock)

set(BULTI_SAMPLE_DATA ${PROJECT_SOURCE_DIR}/../shared/data CACHE PATH
    "Third-party models and sprites; the tests that need them are skipped if it is absent")
set(BULTI_SKIPPED_TESTS "" CACHE STRING "Test programs that are built only if asked for, as io;cli")

# bulti_add_test(io SOURCES a_test.cpp LIBRARIES bulti::io) makes the program test_io.
function(bulti_add_test name)
    cmake_parse_arguments(TEST "" "" "SOURCES;LIBRARIES" ${ARGN})
    add_executable(test_${name} ${TEST_SOURCES})
    bulti_configure_target(test_${name})
    target_include_directories(test_${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
    target_compile_definitions(test_${name} PRIVATE
        BULTI_SOURCE_DIR="${PROJECT_SOURCE_DIR}" BULTI_SAMPLE_DATA="${BULTI_SAMPLE_DATA}")
    target_link_libraries(test_${name} PRIVATE ${TEST_LIBRARIES} rapidcheck GTest::gmock_main)
    if(name IN_LIST BULTI_SKIPPED_TESTS)
        set_target_properties(test_${name} PROPERTIES EXCLUDE_FROM_ALL ON)
        return()
    endif()
    add_test(NAME ${name} COMMAND test_${name})
    set_tests_properties(${name} PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1" TIMEOUT 1800)
    # The longest start first, so that no core is left idle at the end.
    if(name MATCHES "effects|faults|cli")
        set_tests_properties(${name} PROPERTIES COST 100)
    endif()
endfunction()

add_subdirectory(support)
add_subdirectory(core)
add_subdirectory(gpu)
add_subdirectory(effects)
add_subdirectory(scene)
add_subdirectory(io)
add_subdirectory(godot)
add_subdirectory(host)
add_subdirectory(renderer)
add_subdirectory(cli)
add_subdirectory(viewer)
if(NOT WIN32)
    add_subdirectory(faults)
    add_subdirectory(fuzz)
    # Scripts build these in their own ways. Here they get the warnings and clang-tidy.
    add_library(built_elsewhere OBJECT package/pipeline.cpp wine/descriptor_limits.cpp)
    bulti_configure_target(built_elsewhere)
endif()
