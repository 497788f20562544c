// Gathers the faults of one file, so that they can be shown together.
#pragma once

#include "io/toml/document.h"

#include <unordered_set>

namespace bulti::io::format {

/// A fault of another file, as the message for the key that names that file.
[[nodiscard]] std::string fault_through(std::string_view key, const Diagnostic& fault);

class Report {
public:
    explicit Report(std::string file) : file_(std::move(file)) {}

    void add(Position position, Code code, std::string message, std::string hint);

    /// Of what is allowed, but is surely not what the writer meant.
    void note(Position position, std::string_view message);
    /// Each after its place in the file.
    [[nodiscard]] const std::vector<std::string>& notes() const { return notes_; }

    /// Past this point faults are only counted, so costly hints need not be worked out.
    [[nodiscard]] bool full() const;

    /// Remembers that a member's value was refused, and that its default stands in for it.
    void reject(const Node& member) { rejected_.insert(&member); }

    /// A rule about a refused value would only add a false alarm.
    [[nodiscard]] bool is_rejected(const Node* member) const { return rejected_.contains(member); }

    /// Faults so far.
    [[nodiscard]] std::size_t count() const { return count_; }

    /// Success, or the faults in the file's order.
    [[nodiscard]] Result<void> outcome() const;

private:
    std::string file_;
    Error diagnostics_;
    std::vector<std::string> notes_;
    std::size_t count_ = 0;
    std::unordered_set<const Node*> rejected_;
};

}  // namespace bulti::io::format
