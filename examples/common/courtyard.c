#include "courtyard.h"

#include <stdio.h>
#include <stdlib.h>

Camera courtyard_camera(bool clip_y_down) {
    const float height = 1.1F;
    const float distance = 5.5F;
    const float zoom = 2.4F;
    const float front = 0.1F;
    const float back = 100.0F;
    return (Camera){
        .view_from_world = {[0] = 1, [5] = 1, [10] = 1, [13] = -height, [14] = -distance, [15] = 1},
        .clip_from_view = {[0] = zoom * PICTURE_HEIGHT / PICTURE_WIDTH,
                           [5] = clip_y_down ? -zoom : zoom,
                           [10] = back / (front - back),
                           [11] = -1,
                           [14] = front * back / (front - back)}};
}

void require(bool condition, const char* what) {
    if (!condition) {
        fprintf(stderr, "error: %s\n", what);
        exit(EXIT_FAILURE);
    }
}

void* read_whole_file(const char* path, size_t* size) {
    FILE* file = fopen(path, "rb");
    require(file != NULL && fseek(file, 0, SEEK_END) == 0, "cannot open the pack");
    *size = (size_t)ftell(file);
    void* bytes = malloc(*size + 1);
    require(bytes != NULL && fseek(file, 0, SEEK_SET) == 0 && fread(bytes, 1, *size, file) == *size,
            "cannot read the pack");
    fclose(file);
    return bytes;
}

void write_ppm(const char* path, const uint8_t* rgba, size_t row_pitch) {
    FILE* file = fopen(path, "wb");
    require(file != NULL, "cannot create the picture");
    fprintf(file, "P6\n%d %d\n255\n", PICTURE_WIDTH, PICTURE_HEIGHT);
    for (size_t y = 0; y < PICTURE_HEIGHT; ++y) {
        for (size_t x = 0; x < PICTURE_WIDTH; ++x) {
            fwrite(&rgba[y * row_pitch + 4 * x], 1, 3, file);
        }
    }
    require(ferror(file) == 0 && fclose(file) == 0, "cannot write the picture");
}
