#include "gpu/tracking/staging_ring.h"

namespace bulti::gpu {
namespace {

constexpr std::uint64_t kPageSize = std::uint64_t{1} << 20;
constexpr std::uint64_t kIdleFramesBeforeFreeing = 120;

}  // namespace

Result<StagingRing::Piece> StagingRing::allocate(std::uint64_t size, std::uint64_t alignment) {
    BULTI_TRY_ASSIGN(Page* const page, page_with_room(size, alignment));
    const std::uint64_t offset = round_up(page->used, alignment);
    page->used = offset + size;
    page->frame = device_.current_frame();
    return Piece{{*page->buffer, offset, size}, page->bytes.subspan(offset, size)};
}

void StagingRing::trim() {
    std::erase_if(pages_, [&](const Page& page) {
        return page.frame + kIdleFramesBeforeFreeing < device_.completed_frame();
    });
}

Result<StagingRing::Page*> StagingRing::page_with_room(std::uint64_t size,
                                                       std::uint64_t alignment) {
    // Of the free pages the smallest is taken, which lets the large ones fall idle.
    Page* smallest = nullptr;
    for (Page& page : pages_) {
        if (page.frame == device_.current_frame() &&
            round_up(page.used, alignment) + size <= page.bytes.size()) {
            return &page;
        }
        if (page.frame <= device_.completed_frame() && size <= page.bytes.size() &&
            (smallest == nullptr || page.bytes.size() < smallest->bytes.size())) {
            smallest = &page;
        }
    }
    if (smallest != nullptr) {
        smallest->used = 0;
        return smallest;
    }
    const std::uint64_t page_size = round_up(size, kPageSize);
    BULTI_TRY_ASSIGN(
        Owned<Buffer> buffer,
        device_.create_buffer({.name = "staging", .size = page_size, .memory = Memory::Staging}));
    std::byte* const mapped = device_.resolve(BufferView{*buffer}).buffer->mapped;
    pages_.push_back({std::move(buffer), {mapped, static_cast<std::size_t>(page_size)}});
    return &pages_.back();
}

}  // namespace bulti::gpu
