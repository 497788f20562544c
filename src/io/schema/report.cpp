#include "io/schema/report.h"

#include "io/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

namespace bulti::io::format {
namespace {

/// A generated file can repeat one fault a million times.
constexpr std::size_t kMaxDiagnostics = 200;

}  // namespace

std::string fault_through(std::string_view key, const Diagnostic& fault) {
    const Location& place = fault.location;
    const std::string line = place.line == 0 ? "" : fmt::format(", line {}", place.line);
    return fmt::format("{} {}{}: {}", key, quote(place.file), line, fault.message);
}

void Report::add(Position position, Code code, std::string message, std::string hint) {
    if (!full()) {
        diagnostics_.push_back(
            {code, std::move(message), std::move(hint), {file_, position.line, position.column}});
    }
    ++count_;
}

void Report::note(Position position, std::string_view message) {
    if (notes_.size() < kMaxDiagnostics) {
        notes_.push_back(
            fmt::format("{}:{}:{}: {}", file_, position.line, position.column, message));
    }
}

bool Report::full() const {
    return count_ >= kMaxDiagnostics;
}

Result<void> Report::outcome() const {
    if (count_ == 0) {
        return {};
    }
    Error error = diagnostics_;
    std::ranges::sort(error, {}, [](const Diagnostic& diagnostic) {
        return std::tie(diagnostic.location.line, diagnostic.location.column, diagnostic.message);
    });
    if (count_ > error.size()) {
        error.push_back({Code::OverLimit,
                         fmt::format("{} more errors are not shown", count_ - error.size()),
                         "mend those above first",
                         {file_}});
    }
    return Failure(std::move(error));
}

}  // namespace bulti::io::format
