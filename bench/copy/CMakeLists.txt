# Part of the main build, since it uses the device layer. Only bench/run asks for it.
add_executable(bench_copy EXCLUDE_FROM_ALL main.cpp)
bulti_configure_target(bench_copy)
target_link_libraries(bench_copy PRIVATE bulti::gpu_context bulti::shader_compiler)
