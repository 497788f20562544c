// Typed handles with a generation, so that a stale one is recognised and never reaches a stranger.
#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace bulti {

template <typename Tag>
struct Handle {
    std::uint32_t index = 0;
    std::uint32_t generation = 0;  ///< 0 in the null handle only.

    explicit operator bool() const { return generation != 0; }
    bool operator==(const Handle&) const = default;
};

/// Owns items and hands out handles (`Key`: any struct with an index and a generation) to them.
/// Inserting may move the items.
template <typename Key, typename Item>
class HandlePool {
public:
    Key insert(Item item) {
        if (free_.empty()) {
            free_.push_back(static_cast<std::uint32_t>(slots_.size()));
            slots_.emplace_back();
        }
        const std::uint32_t index = free_.back();
        free_.pop_back();
        slots_[index].item.emplace(std::move(item));
        return {index, slots_[index].generation};
    }

    /// Null if the handle is null, stale or made up.
    [[nodiscard]] Item* find(Key key) { return find_in(*this, key); }
    [[nodiscard]] const Item* find(Key key) const { return find_in(*this, key); }

    /// Takes the item out, which makes every handle to it stale.
    std::optional<Item> remove(Key key) {
        if (find(key) == nullptr) {
            return std::nullopt;
        }
        Slot& slot = slots_[key.index];
        // A slot whose generations have run out is never used again.
        if (++slot.generation != 0) {
            free_.push_back(key.index);
        }
        return std::exchange(slot.item, std::nullopt);
    }

    /// Calls `visit(key, item)` for each item in index order. It may remove, but not insert.
    template <typename Visitor>
    void for_each(const Visitor& visit) {
        for (std::uint32_t index = 0; index < slots_.size(); ++index) {
            Slot& slot = slots_[index];
            if (slot.item) {
                visit(Key{index, slot.generation}, *slot.item);
            }
        }
    }

private:
    struct Slot {
        std::optional<Item> item;
        std::uint32_t generation = 1;
    };

    template <typename Pool>
    static auto find_in(Pool& pool, Key key) -> decltype(&*pool.slots_[0].item) {
        if (key.index >= pool.slots_.size()) {
            return nullptr;
        }
        auto& slot = pool.slots_[key.index];
        return slot.item && slot.generation == key.generation ? &*slot.item : nullptr;
    }

    std::vector<Slot> slots_;
    std::vector<std::uint32_t> free_;
};

}  // namespace bulti
