# The language level, warnings and include paths that all of Bulti's targets share.

function(bulti_configure_target target)
    target_compile_features(${target} PUBLIC cxx_std_20)
    set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF POSITION_INDEPENDENT_CODE ON)
    # Parsing headers is most of the cost of compiling and of clang-tidy, so files share it in
    # batches. Names in unnamed namespaces must therefore differ within a target.
    set_target_properties(${target} PROPERTIES UNITY_BUILD ${BULTI_UNITY_BUILD} UNITY_BUILD_BATCH_SIZE 12)
    target_include_directories(${target}
        PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
        PRIVATE ${PROJECT_SOURCE_DIR}/src)
    if(BULTI_PRECOMPILED)
        target_precompile_headers(${target} REUSE_FROM ${BULTI_PRECOMPILED})
        # A program would otherwise take -fPIE, which the precompiled header was not made with.
        target_compile_options(${target} PRIVATE $<$<NOT:$<PLATFORM_ID:Windows>>:-fPIC>)
        target_compile_definitions(${target} PRIVATE
            $<TARGET_PROPERTY:${BULTI_PRECOMPILED},INTERFACE_COMPILE_DEFINITIONS>)
        target_compile_options(${target} PRIVATE
            $<TARGET_PROPERTY:${BULTI_PRECOMPILED},INTERFACE_COMPILE_OPTIONS>)
    endif()
    if(MSVC)
        target_compile_options(${target} PRIVATE /W4 /permissive- /utf-8 /bigobj /Zc:preprocessor
            $<$<BOOL:${BULTI_WARNINGS_AS_ERRORS}>:/WX>)
    else()
        # Designated initialisers leave out fields on purpose, to take their defaults.
        target_compile_options(${target} PRIVATE
            -Wall -Wextra -Wpedantic -Wconversion -Wno-sign-conversion -Wshadow
            -Wno-missing-field-initializers $<$<BOOL:${BULTI_WARNINGS_AS_ERRORS}>:-Werror>)
        # GCC takes the files of a batch for headers, where this warning would make sense.
        target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
    endif()
endfunction()

# bulti_add_library(io a.cpp b.cpp) makes the static library bulti_io, also known as bulti::io.
function(bulti_add_library name)
    add_library(bulti_${name} STATIC ${ARGN})
    add_library(bulti::${name} ALIAS bulti_${name})
    bulti_configure_target(bulti_${name})
endfunction()
