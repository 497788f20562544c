#include "output/picture_queue.h"

#include <algorithm>
#include <thread>

namespace bulti::tool {

Result<void> PictureQueue::add(io::Path file, Image picture, io::ImageFormat format,
                               std::string stamp) {
    constexpr std::size_t kMaxBytes = 512 * io::kMebibyte;
    const std::size_t room = std::min<std::size_t>(std::thread::hardware_concurrency(),
                                                   kMaxBytes / picture.bytes.size());
    BULTI_TRY(wait_until(std::max<std::size_t>(room, 1) - 1));
    writes_.push_back(std::async(std::launch::async, io::write_image, std::move(file),
                                 std::move(picture), format, std::move(stamp)));
    return {};
}

Result<void> PictureQueue::wait_until(std::size_t left) {
    while (writes_.size() > left) {
        Result<void> outcome = writes_.front().get();
        writes_.pop_front();
        BULTI_TRY(std::move(outcome));
    }
    return {};
}

}  // namespace bulti::tool
