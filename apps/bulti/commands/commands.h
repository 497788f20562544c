// Every command. Each has a file of its own, which declares its options and runs it.
#pragma once

#include "cli/command.h"

namespace bulti::tool {

[[nodiscard]] Command new_command();
[[nodiscard]] Command view_command();
[[nodiscard]] Command render_command();
[[nodiscard]] Command bake_command();
[[nodiscard]] Command dump_command();
[[nodiscard]] Command check_command();
[[nodiscard]] Command compile_command();
[[nodiscard]] Command import_command();
[[nodiscard]] Command bench_command();
[[nodiscard]] Command info_command();
[[nodiscard]] Command doctor_command();
[[nodiscard]] Command schema_command();
[[nodiscard]] Command completion_command();
[[nodiscard]] Command manual_command();

/// In the order of the help.
[[nodiscard]] inline std::vector<Command> all_commands() {
    return {
        new_command(),         //
        view_command(),        //
        render_command(),      //
        bake_command(),        //
        dump_command(),        //
        check_command(),       //
        compile_command(),     //
        import_command(),      //
        bench_command(),       //
        info_command(),        //
        doctor_command(),      //
        schema_command(),      //
        completion_command(),  //
        manual_command(),      //
    };
}

}  // namespace bulti::tool
