// What the examples' engines share, in C: the camera on courtyard.hlsl, and files.
#ifndef EXAMPLES_COURTYARD_H
#define EXAMPLES_COURTYARD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

// NOLINTBEGIN(modernize-use-using, performance-enum-size, readability-identifier-naming): this is
// C.
enum { PICTURE_WIDTH = 640, PICTURE_HEIGHT = 360, BOX_VERTICES = 36, BOX_COUNT = 9 };

/// Right-handed, with depth from 0 to 1.
typedef struct Camera {
    float view_from_world[16];
    float clip_from_view[16];
} Camera;
// NOLINTEND(modernize-use-using, performance-enum-size, readability-identifier-naming)

Camera courtyard_camera(bool clip_y_down);

/// Each of these ends the program if it fails. The caller frees what is read.
void* read_whole_file(const char* path, size_t* size);
void write_ppm(const char* path, const uint8_t* rgba, size_t row_pitch);
void require(bool condition, const char* what);

#ifdef __cplusplus
}
#endif

#endif
