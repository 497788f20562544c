// Ctrl-C, and a scheduler's SIGTERM, as a request to stop at a good place.
#pragma once

namespace bulti::tool {

/// From now on a signal only sets interrupted(). Another, over a second later, ends the program.
void catch_interruptions();

[[nodiscard]] bool interrupted();

/// Dies of the signal that was caught, if any, so that a shell's loop or a Makefile stops too.
void end_if_interrupted();

}  // namespace bulti::tool
