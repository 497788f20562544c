# Debian has few libraries for MinGW, but most of Bulti's are whole in their headers. This links
# those headers into the build folder, apart from the system's others, compiles each implementation
# once, and answers the find_package calls. The preset `mingw` runs it after project().
#
# docs/windows.md lists those that cannot be had in this way.
include_guard(GLOBAL)

include(${CMAKE_CURRENT_LIST_DIR}/../StagePackage.cmake)

bulti_stage_package(CLI11 CLI11::CLI11 HEADERS /usr/include/CLI)
bulti_stage_package(glm glm::glm HEADERS /usr/include/glm)
bulti_stage_package(nlohmann_json nlohmann_json::nlohmann_json HEADERS /usr/include/nlohmann)
bulti_stage_package(tl-expected tl::expected HEADERS /usr/include/tl)
bulti_stage_package(tomlplusplus tomlplusplus::tomlplusplus HEADERS /usr/include/toml++)

# As a library, and not header-only, since nearly every file includes it. In this mode its headers
# expect these templates to have been instantiated.
bulti_stage_package(fmt fmt::fmt HEADERS /usr/include/fmt CODE [[
#include <fmt/format-inl.h>
namespace fmt::detail {
template std::locale locale_ref::get<std::locale>() const;
template char decimal_point_impl<char>(locale_ref);
template thousands_sep_result<char> thousands_sep_impl<char>(locale_ref);
template dragonbox::decimal_fp<float> dragonbox::to_decimal(float) noexcept;
template dragonbox::decimal_fp<double> dragonbox::to_decimal(double) noexcept;
}]])

bulti_stage_stb_and_tinygltf(/usr/include/stb /usr/include)

bulti_stage_package(tinyobjloader tinyobjloader::tinyobjloader
    HEADERS /usr/include/tiny_obj_loader.h CODE [[
#define TINYOBJLOADER_IMPLEMENTATION
#include <tiny_obj_loader.h>]])

bulti_stage_package(utf8cpp utf8cpp::utf8cpp HEADERS /usr/include/utf8cpp)
set(BULTI_UTF8CPP_INCLUDE_DIR ${staged}/include/utf8cpp CACHE PATH "Staged by Bulti")

find_library(ZLIB_LIBRARY libz.a REQUIRED)
bulti_stage_package(tinyexr tinyexr::tinyexr
    HEADERS /usr/include/tinyexr.h LIBRARIES ${ZLIB_LIBRARY} CODE [[
#define TINYEXR_IMPLEMENTATION
#include <tinyexr.h>]])

if(BULTI_BUILD_TESTS)
    set(googletest /usr/src/googletest)
    bulti_stage_package(GTest GTest::gtest
        HEADERS /usr/include/gtest /usr/include/gmock CODE [[
#include <src/gtest-all.cc>
#include <src/gmock-all.cc>
#include <src/gmock_main.cc>]])
    target_include_directories(staged_GTest PRIVATE ${googletest}/googletest ${googletest}/googlemock)
    add_library(GTest::gmock ALIAS GTest::gtest)
    add_library(GTest::gmock_main ALIAS GTest::gtest)
endif()
