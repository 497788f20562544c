# The programs that play the benchmark's workloads in other engines. bench/run builds them.
cmake_minimum_required(VERSION 3.22)
project(bulti_peers LANGUAGES C CXX)

option(BULTI_WARNINGS_AS_ERRORS "Fail the build on a compiler warning" OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(BULTI_UNITY_BUILD ON)

include(../cmake/Targets.cmake)

find_package(nlohmann_json REQUIRED)
find_package(OpenGL REQUIRED)
find_package(OpenSceneGraph 3.6 REQUIRED COMPONENTS osgDB osgParticle osgViewer)

add_executable(osg_fountain
    osg/fountain.cpp osg/look.cpp osg/main.cpp osg/motion.cpp osg/stage.cpp)
bulti_configure_target(osg_fountain)
target_include_directories(osg_fountain SYSTEM PRIVATE ${OPENSCENEGRAPH_INCLUDE_DIRS})
target_link_libraries(osg_fountain PRIVATE
    nlohmann_json::nlohmann_json OpenGL::GL ${OPENSCENEGRAPH_LIBRARIES})
