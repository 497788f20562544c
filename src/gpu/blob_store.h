// Where compiled things are kept from one run of a program to the next.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace bulti::gpu {

/// It may forget anything, and reports no errors. But what it returns is exactly what this build
/// of the program once stored under that key.
class BlobStore {
public:
    virtual ~BlobStore() = default;

    [[nodiscard]] virtual std::optional<std::string> load(std::uint64_t key) = 0;
    virtual void store(std::uint64_t key, std::string_view bytes) = 0;
};

}  // namespace bulti::gpu
