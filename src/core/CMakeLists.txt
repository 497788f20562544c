find_package(fmt REQUIRED)
find_package(glm REQUIRED)
find_package(tl-expected REQUIRED)

bulti_add_library(core assert.cpp image.cpp math.cpp result.cpp spelling.cpp)
target_link_libraries(bulti_core PUBLIC fmt::fmt glm::glm tl::expected)
