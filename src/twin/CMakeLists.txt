bulti_add_library(twin
    collision.cpp comparison.cpp dice.cpp emitter.cpp evaluator.cpp every_function.cpp forces.cpp
    harness.cpp launch.cpp motion.cpp population.cpp random_effect.cpp samples.cpp schedule.cpp
    shading.cpp simulation.cpp solid.cpp sorting.cpp sprites.cpp)
target_link_libraries(bulti_twin PUBLIC bulti::effects bulti::scene bulti::gpu_context)
