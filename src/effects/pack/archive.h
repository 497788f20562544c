// Reads and writes values as bytes. One transfer() for a type does both, so the two cannot differ.
#pragma once

#include "core/math.h"

#include <bit>
#include <cstddef>
#include <cstring>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace bulti::effects {

static_assert(std::endian::native == std::endian::little);

struct PackWriter {
    static constexpr bool kReads = false;

    void raw(const void* data, std::size_t size) {
        const std::byte* first = static_cast<const std::byte*>(data);
        bytes.insert(bytes.end(), first, first + size);
    }

    std::vector<std::byte> bytes;
};

/// Once it has failed, it leaves every value as it was.
class PackReader {
public:
    static constexpr bool kReads = true;

    explicit PackReader(std::span<const std::byte> bytes) : rest_(bytes) {}

    void raw(void* data, std::size_t size) {
        failed_ |= size > rest_.size();
        if (!failed_ && size > 0) {
            std::memcpy(data, rest_.data(), size);
            rest_ = rest_.subspan(size);
        }
    }

    /// The next `size` bytes, where they are.
    std::span<const std::byte> view(std::uint64_t size) {
        failed_ |= size > rest_.size();
        const std::span<const std::byte> viewed = rest_.first(failed_ ? 0 : size);
        rest_ = rest_.subspan(viewed.size());
        return viewed;
    }

    void fail() { failed_ = true; }
    [[nodiscard]] bool failed() const { return failed_; }
    [[nodiscard]] std::size_t remaining() const { return failed_ ? 0 : rest_.size(); }

private:
    std::span<const std::byte> rest_;
    bool failed_ = false;
};

/// Types that are stored as they lie in memory: they have no padding, and any bytes are a value.
template <typename Value>
constexpr bool kIsPlain =
    (std::is_arithmetic_v<Value> && !std::is_same_v<Value, bool>) || std::is_enum_v<Value>;
template <glm::length_t Length, typename Component>
constexpr bool kIsPlain<glm::vec<Length, Component>> = true;

template <typename Archive, typename Value>
    requires kIsPlain<Value>
void transfer(Archive& archive, Value& value) {
    archive.raw(&value, sizeof(value));
}

template <typename Archive>
void transfer(Archive& archive, bool& value) {
    std::uint8_t byte = value ? 1 : 0;
    transfer(archive, byte);
    value = byte != 0;
}

template <typename Archive, typename Value>
void transfer(Archive& archive, std::optional<Value>& value) {
    bool present = value.has_value();
    transfer(archive, present);
    if (present) {
        transfer(archive, value ? *value : value.emplace());
    }
}

/// A vector or a string. A count is believed only as far as there are bytes for it.
template <typename Archive, typename List>
    requires requires(List list) { list.resize(0); }
void transfer(Archive& archive, List& list) {
    using Element = typename List::value_type;
    std::uint64_t count = list.size();
    transfer(archive, count);
    if constexpr (kIsPlain<Element>) {
        if constexpr (Archive::kReads) {
            if (count > archive.remaining() / sizeof(Element)) {
                return archive.fail();
            }
            list.resize(count);
        }
        archive.raw(list.data(), list.size() * sizeof(Element));
    } else if constexpr (Archive::kReads) {
        while (list.size() < count && !archive.failed()) {
            transfer(archive, list.emplace_back());
        }
    } else {
        for (Element& element : list) {
            transfer(archive, element);
        }
    }
}

/// As a list of bytes. Reading copies none of them.
template <typename Archive>
void transfer(Archive& archive, std::span<const std::byte>& bytes) {
    std::uint64_t size = bytes.size();
    transfer(archive, size);
    if constexpr (Archive::kReads) {
        bytes = archive.view(size);
    } else {
        archive.raw(bytes.data(), bytes.size());
    }
}

template <typename Archive, typename... Values>
void transfer_all(Archive& archive, Values&... values) {
    (transfer(archive, values), ...);
}

}  // namespace bulti::effects
