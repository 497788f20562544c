# Lists, as C++ in OUTPUT, the structs of the headers under ROOT that C++ and HLSL share.
cmake_minimum_required(VERSION 3.22)

file(GLOB_RECURSE headers ${ROOT}/*.h)
set(includes "")
set(paths "")
set(structs "")
foreach(header IN LISTS headers)
    file(READ ${header} text)
    if(NOT text MATCHES "BULTI_SHARED_BEGIN")
        continue()
    endif()
    file(RELATIVE_PATH path ${ROOT} ${header})
    string(APPEND includes "#include \"${path}\"\n")
    string(APPEND paths "\"${path}\", ")
    # A semicolon or a bracket would upset CMake's lists. C++ can tell an array's length by itself.
    string(REGEX REPLACE "//[^\n]*|\\[[^]]*\\]" "" text "${text}")
    string(REPLACE ";" "," text "${text}")
    string(REGEX MATCHALL "struct +[A-Za-z0-9_]+ *{[^}]*}" definitions "${text}")
    foreach(definition IN LISTS definitions)
        string(REGEX MATCH "struct +([A-Za-z0-9_]+) *{([^}]*)}" definition "${definition}")
        set(name ${CMAKE_MATCH_1})
        string(REGEX REPLACE "([A-Za-z0-9_]+) +([A-Za-z0-9_]+)," "BULTI_MEMBER(${name}, \\1, \\2),"
               members "${CMAKE_MATCH_2}")
        string(APPEND structs "{\"${path}\", \"${name}\", sizeof(hlsl::${name}), {${members}}},\n")
    endforeach()
endforeach()

# This leaves an unchanged file alone, so that nothing is compiled again.
file(CONFIGURE OUTPUT ${OUTPUT} @ONLY CONTENT "${includes}
namespace bulti::gpu {
const std::vector<std::string> kSharedHeaders{${paths}};
const std::vector<SharedStruct> kSharedStructs{
${structs}};
}
")
