// Compresses and writes pictures on other threads, since that takes longer than a GPU's drawing.
#pragma once

#include "io/assets/image_file.h"

#include <deque>
#include <future>

namespace bulti::tool {

/// Its destructor waits, so a picture that was added is never lost to a later error.
class PictureQueue {
public:
    /// Waits while the queue is full. The error is that of an earlier picture.
    [[nodiscard]] Result<void> add(io::Path file, Image picture, io::ImageFormat format,
                                   std::string stamp);

    [[nodiscard]] Result<void> finish() { return wait_until(0); }

private:
    [[nodiscard]] Result<void> wait_until(std::size_t left);

    std::deque<std::future<Result<void>>> writes_;
};

}  // namespace bulti::tool
