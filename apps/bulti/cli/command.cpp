#include "cli/command.h"

#include "io/text.h"

#include <algorithm>

namespace bulti::tool {

void refuse(std::string_view option, std::string_view wanted, std::string_view text) {
    throw UsageError(fmt::format("{} must be {}, not {}", option, wanted, io::quote(text)));
}

std::optional<glm::uvec2> parse_pair(std::string_view text, char separator, std::uint32_t low,
                                     std::uint32_t high) {
    const std::size_t split = text.find(separator);
    if (split == std::string_view::npos) {
        return std::nullopt;
    }
    const std::optional<std::uint32_t> first = parse_number(text.substr(0, split), low, high);
    const std::optional<std::uint32_t> second = parse_number(text.substr(split + 1), low, high);
    return first && second ? std::optional(glm::uvec2(*first, *second)) : std::nullopt;
}

void add_flag(Command& command, std::string name, std::string help, bool& target) {
    command.options.push_back({.name = std::move(name),
                               .help = std::move(help),
                               .take = [&target](const std::string&) { target = true; }});
}

void add_text(Command& command, Option option, std::string& target) {
    option.take = [&target](const std::string& text) { target = text; };
    command.options.push_back(std::move(option));
}

void add_output(Command& command, std::string help, std::vector<std::string> extensions,
                std::string& target) {
    add_text(command,
             {.name = "--output",
              .value = "OUT",
              .help = std::move(help),
              .short_name = "-o",
              .extensions = std::move(extensions),
              .required = true},
             target);
}

void add_extent(Command& command, Option option, std::optional<glm::uvec2>& target,
                std::uint32_t largest, std::string_view example) {
    const std::string wanted = fmt::format("like {}, each from 1 to {}", example, largest);
    option.take = [name = option.name, &target, largest, wanted](const std::string& text) {
        target = parse_pair(lower_case(text), 'x', 1, largest);
        if (!target) {
            refuse(name, wanted, text);
        }
    };
    command.options.push_back(std::move(option));
}

void add_word(Command& command, Option option, const std::function<void(std::size_t)>& choose) {
    option.take = [name = option.name, choices = option.choices, choose](const std::string& text) {
        const std::vector<std::string_view> words(choices.begin(), choices.end());
        const auto found = std::ranges::find(words, text);
        if (found == words.end()) {
            refuse(name, io::list_choices(words), text);
        }
        choose(found - words.begin());
    };
    command.options.push_back(std::move(option));
}

}  // namespace bulti::tool
