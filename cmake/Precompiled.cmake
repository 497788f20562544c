# Every batch would parse the same large headers again. They are parsed once instead, and
# bulti_configure_target() shares the result with each target of the calling folder and below.
option(BULTI_PRECOMPILE "Precompile the common headers, with GCC or Clang" OFF)

# bulti_precompile(NAME HEADERS <vector>... LIBRARIES fmt::fmt...)
function(bulti_precompile name)
    if(NOT BULTI_PRECOMPILE OR MSVC)
        return()
    endif()
    cmake_parse_arguments(EXTRA "" "" "HEADERS;LIBRARIES" ${ARGN})
    find_package(fmt REQUIRED)
    find_package(glm REQUIRED)
    find_package(tl-expected REQUIRED)
    file(CONFIGURE OUTPUT ${name}.cpp CONTENT "")
    add_library(${name} OBJECT ${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp)
    set(BULTI_PRECOMPILED "")
    bulti_configure_target(${name})
    target_link_libraries(${name} PUBLIC fmt::fmt glm::glm tl::expected ${EXTRA_LIBRARIES})
    target_precompile_headers(${name} PRIVATE
        <algorithm> <charconv> <chrono> <deque> <filesystem> <fstream> <functional> <map> <memory>
        <numeric> <optional> <random> <set> <span> <sstream> <unordered_map> <variant>
        <fmt/format.h> <tl/expected.hpp>
        <glm/common.hpp> <glm/geometric.hpp> <glm/mat4x4.hpp> <glm/trigonometric.hpp>
        ${EXTRA_HEADERS})
    set(BULTI_PRECOMPILED ${name} PARENT_SCOPE)
endfunction()
