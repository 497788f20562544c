bulti_add_test(core SOURCES core_test.cpp property_test.cpp LIBRARIES bulti::core)
