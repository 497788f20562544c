// A folder of a test's own, and checks on errors.
#pragma once

#include "io/files.h"
#include "support/results.h"

#include <gmock/gmock.h>

#include <fstream>
#include <random>
#include <set>

namespace bulti::testing {

inline std::string contents(const io::Path& path) {
    return must(io::read_file(path, 256 * io::kMebibyte));
}

class Scratch {
public:
    Scratch()
        : root_(std::filesystem::temp_directory_path() /
                ("bulti-test-" + std::to_string(std::random_device()()))) {
        std::filesystem::create_directory(root_);
    }
    ~Scratch() {
        std::error_code ignored;
        std::filesystem::remove_all(root_, ignored);
    }
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;

    io::Path operator/(std::string_view name) const { return root_ / io::path_from_utf8(name); }

    io::Path write(std::string_view name, std::string_view bytes) const {
        io::Path path = *this / name;
        std::filesystem::create_directories(path.parent_path());
        std::ofstream(path, std::ios::binary) << bytes;
        return path;
    }

    std::set<std::string> names() const {
        std::set<std::string> found;
        for (const auto& entry : std::filesystem::directory_iterator(root_)) {
            found.insert(io::utf8_from_path(entry.path().filename()));
        }
        return found;
    }

private:
    io::Path root_;
};

/// The error as a user would see it.
template <typename Value>
std::string complaint(const Result<Value>& result) {
    return result ? "no error" : to_string(result.error());
}

}  // namespace bulti::testing
