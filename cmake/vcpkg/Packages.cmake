# Gives vcpkg's packages the shapes that Debian's have. The preset `msvc` runs it after project().
include_guard(GLOBAL)
include(${CMAKE_CURRENT_LIST_DIR}/../StagePackage.cmake)

find_package(nlohmann_json CONFIG REQUIRED)
find_path(BULTI_STB_HEADERS stb_image.h REQUIRED)
find_path(BULTI_TINYGLTF_HEADERS tiny_gltf.h REQUIRED)
bulti_stage_stb_and_tinygltf(${BULTI_STB_HEADERS} ${BULTI_TINYGLTF_HEADERS}
    nlohmann_json::nlohmann_json)

find_package(tinyexr CONFIG REQUIRED)
if(NOT TARGET tinyexr::tinyexr)
    add_library(tinyexr::tinyexr ALIAS unofficial::tinyexr::tinyexr)
endif()
