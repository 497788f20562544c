bulti_add_test(doctor
    SOURCES broken_kernel_test.cpp sabotage.cpp
    LIBRARIES bulti::doctor bulti::gpu_test)
