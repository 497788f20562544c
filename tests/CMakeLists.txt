find_package(GTest REQUIRED)
if(MINGW)
    message(STATUS "RapidCheck has no MinGW package: properties run, but failures are not shrunk")
    add_library(rapidcheck INTERFACE)
    target_include_directories(rapidcheck INTERFACE support/plain)
else()
    find_package(rapidcheck REQUIRED)
endif()

set(BULTI_SAMPLE_DATA ${PROJECT_SOURCE_DIR}/../shared/data CACHE PATH
    "Third-party models and sprites; the tests that need them are skipped if it is absent")

# bulti_add_test(io SOURCES a_test.cpp LIBRARIES bulti::io) makes the program test_io.
function(bulti_add_test name)
    cmake_parse_arguments(TEST "" "" "SOURCES;LIBRARIES" ${ARGN})
    add_executable(test_${name} ${TEST_SOURCES})
    bulti_configure_target(test_${name})
    target_include_directories(test_${name} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
    target_compile_definitions(test_${name} PRIVATE
        BULTI_SOURCE_DIR="${PROJECT_SOURCE_DIR}" BULTI_SAMPLE_DATA="${BULTI_SAMPLE_DATA}")
    target_link_libraries(test_${name} PRIVATE ${TEST_LIBRARIES} rapidcheck GTest::gmock_main)
    add_test(NAME ${name} COMMAND test_${name})
    set_tests_properties(${name} PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1" TIMEOUT 900)
endfunction()

add_subdirectory(support)
add_subdirectory(core)
add_subdirectory(gpu)
add_subdirectory(effects)
add_subdirectory(scene)
add_subdirectory(io)
add_subdirectory(host)
add_subdirectory(renderer)
add_subdirectory(cli)
