#include "effects/desc/expression/tokens.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>

namespace bulti {
namespace {

constexpr std::string_view kSpaces = " \t\r\n";
constexpr std::string_view kDigits = "0123456789";
constexpr std::string_view kNameCharacters =
    "0123456789_abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
constexpr std::string_view kSymbols = "+-*/%<>!?:()[],.;=";
constexpr std::array<std::string_view, 6> kPairs{"<=", ">=", "==", "!=", "&&", "||"};

bool starts_with_one_of(std::string_view text, std::string_view characters) {
    return !text.empty() && characters.find(text.front()) != std::string_view::npos;
}

Result<Token> read_token(std::string_view rest, Token token) {
    if (starts_with_one_of(rest.substr(rest.front() == '.' ? 1 : 0), kDigits)) {
        const auto [end, error] =
            std::from_chars(rest.data(), rest.data() + rest.size(), token.number);
        if (error != std::errc()) {
            return fail_at(token, Code::BadValue, "this number is too large or too small");
        }
        token.kind = Token::Kind::Literal;
        token.text = rest.substr(0, end - rest.data());
    } else if (starts_with_one_of(rest, kNameCharacters)) {
        token.kind = Token::Kind::Name;
        token.text = rest.substr(0, rest.find_first_not_of(kNameCharacters));
    } else if (std::ranges::find(kPairs, rest.substr(0, 2)) != kPairs.end()) {
        token.text = rest.substr(0, 2);
    } else if (starts_with_one_of(rest, kSymbols)) {
        token.text = rest.substr(0, 1);
    } else {
        const bool printable = rest.front() > ' ' && rest.front() <= '~';
        return fail_at(
            token, Code::Syntax,
            fmt::format("{} has no meaning in an expression",
                        printable ? fmt::format("'{}'", rest.front()) : "this character"),
            rest.front() == '^' ? "write a power as pow(base, exponent)" : "");
    }
    return token;
}

}  // namespace

Result<std::vector<Token>> tokenise(std::string_view text) {
    std::vector<Token> tokens;
    for (std::size_t at = text.find_first_not_of(kSpaces); at != std::string_view::npos;
         at = text.find_first_not_of(kSpaces, at + tokens.back().text.size())) {
        const Token start{.kind = Token::Kind::Symbol,
                          .column = static_cast<std::uint32_t>(at + 1)};
        BULTI_TRY_ASSIGN(tokens.emplace_back(), read_token(text.substr(at), start));
    }
    tokens.push_back({.column = static_cast<std::uint32_t>(text.size() + 1)});
    return tokens;
}

Failure fail_at(const Token& token, Code code, std::string message, std::string hint) {
    return fail(code, std::move(message), std::move(hint), {.column = token.column});
}

}  // namespace bulti
