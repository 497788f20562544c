// A command and its options as plain data. Parsing, help, shell completion and the man page all
// come from it.
#pragma once

#include "core/result.h"

#include <fmt/format.h>
#include <glm/vec2.hpp>

#include <charconv>
#include <cstdint>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace bulti::tool {

struct Option {
    /// Such as "--output"; or, for an argument known by its position, such as "FILE".
    std::string name;
    std::string value;  ///< What stands for the value in the help; empty for a flag.
    std::string help;
    std::string short_name;               ///< Such as "-o".
    std::vector<std::string> choices;     ///< Every value that it takes, if they are few.
    std::vector<std::string> extensions;  ///< If it names a file: those to complete, with no dot.
    bool required = false;
    bool repeats = false;
    /// Called with each value given, or with nothing for a flag. It may call refuse().
    std::function<void(const std::string&)> take;

    [[nodiscard]] bool positional() const { return !name.starts_with('-'); }
};

/// Its options write to a job that `run` keeps alive: see dump.cpp.
struct Command {
    std::string name;
    std::string summary;
    std::string details;  ///< Shown below the options.
    std::vector<std::string> examples;
    std::vector<Option> options;
    /// Called once every option has been taken, to refuse() those that do not go together.
    std::function<void()> check;
    std::function<Result<void>()> run;
};

/// Wrong usage. CLI11 reports it by throwing, so options do too. None gets past parse_arguments().
class UsageError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Throws "OPTION must be WANTED, not 'TEXT'".
[[noreturn]] void refuse(std::string_view option, std::string_view wanted, std::string_view text);

/// Stricter than CLI11's own, which takes NaN, and reads "010" as octal.
template <typename Number>
[[nodiscard]] std::optional<Number> parse_number(std::string_view text, Number low, Number high) {
    Number value{};
    const std::from_chars_result read =
        std::from_chars(text.data(), text.data() + text.size(), value);
    const bool whole = read.ec == std::errc() && read.ptr == text.data() + text.size();
    return whole && value >= low && value <= high ? std::optional(value) : std::nullopt;
}

/// Two whole numbers with `separator` between them.
[[nodiscard]] std::optional<glm::uvec2> parse_pair(std::string_view text, char separator,
                                                   std::uint32_t low, std::uint32_t high);

// Each of these adds `option` with a `take` that writes to `target`.

void add_flag(Command& command, std::string name, std::string help, bool& target);
void add_text(Command& command, Option option, std::string& target);

/// The required -o, --output.
void add_output(Command& command, std::string help, std::vector<std::string> extensions,
                std::string& target);

/// A value like `example`, which is two whole numbers with an x between them.
void add_extent(Command& command, Option option, std::optional<glm::uvec2>& target,
                std::uint32_t largest, std::string_view example);

template <typename Target, typename Number>
void add_number(Command& command, Option option, Target& target, Number low, Number high) {
    option.take = [name = option.name, &target, low, high](const std::string& text) {
        const std::optional<Number> value = parse_number(text, low, high);
        if (!value) {
            const std::string_view kind = std::is_integral_v<Number> ? "a whole" : "a";
            refuse(name, fmt::format("{} number from {} to {}", kind, low, high), text);
        }
        const Number number = *value;
        target = number;
    };
    command.options.push_back(std::move(option));
}

/// Calls `choose` with the place in `option.choices` of the word given.
void add_word(Command& command, Option option, const std::function<void(std::size_t)>& choose);

template <typename Value>
using Choices = std::vector<std::pair<std::string_view, Value>>;

/// The first choice is the default, unless the option is required.
template <typename Value>
void add_choice(Command& command, Option option, Value& target, const Choices<Value>& choices) {
    for (const auto& [word, value] : choices) {
        option.choices.emplace_back(word);
    }
    add_word(command, std::move(option),
             [&target, choices](std::size_t index) { target = choices[index].second; });
}

}  // namespace bulti::tool
