# bulti_embed_shaders(TARGET FUNCTION FILES...) compiles the text of FILES into TARGET and defines
#
#     std::span<const bulti::gpu::SourceFile> bulti::FUNCTION();
#
# A file is known by its path from src/, which is also how HLSL includes it.

if(CMAKE_SCRIPT_MODE_FILE)
    set(arrays "")
    set(entries "")
    set(index 0)
    foreach(file IN LISTS FILES)
        # Bytes, not a string literal: MSVC limits the length of literals.
        file(READ ${file} hex HEX)
        string(REGEX REPLACE "(..)" "'\\\\x\\1'," bytes "${hex}")
        file(RELATIVE_PATH name ${ROOT} ${file})
        string(APPEND arrays "constexpr char kText${index}[] = {${bytes}};\n")
        string(APPEND entries "    {\"${name}\", {kText${index}, sizeof(kText${index})}},\n")
        math(EXPR index "${index} + 1")
    endforeach()
    file(WRITE ${OUTPUT}
        "#include \"gpu/shader.h\"\nnamespace bulti {\nnamespace {\n${arrays}"
        "constexpr gpu::SourceFile kFiles[] = {\n${entries}};\n}\n"
        "std::span<const gpu::SourceFile> ${FUNCTION}() { return kFiles; }\n}\n")
    return()
endif()

function(bulti_embed_shaders target function)
    bulti_embed_files(${target} ${function} ${PROJECT_SOURCE_DIR}/src/gpu/hlsl_types.h
                      ${PROJECT_SOURCE_DIR}/src/gpu/octahedral.hlsli ${ARGN})
endfunction()

# The same for any text, without the headers that every shader needs.
function(bulti_embed_files target function)
    set(files "")
    foreach(file IN LISTS ARGN)
        get_filename_component(file ${file} ABSOLUTE)
        list(APPEND files ${file})
    endforeach()
    set(output ${CMAKE_CURRENT_BINARY_DIR}/${function}.cpp)
    add_custom_command(OUTPUT ${output}
        COMMAND ${CMAKE_COMMAND} "-DFILES=${files}" -DFUNCTION=${function} -DOUTPUT=${output}
                -DROOT=${PROJECT_SOURCE_DIR}/src -P ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
        DEPENDS ${files} ${CMAKE_CURRENT_FUNCTION_LIST_FILE}
        COMMENT "Embedding ${function}"
        VERBATIM)
    target_sources(${target} PRIVATE ${output})
endfunction()
