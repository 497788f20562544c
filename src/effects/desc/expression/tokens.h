#pragma once

#include "core/result.h"

namespace bulti {

struct Token {
    enum class Kind : std::uint8_t { Literal, Name, Symbol, End };

    Kind kind = Kind::End;
    std::string_view text;
    float number = 0.0F;
    std::uint32_t column = 1;
};

/// The last token is always Kind::End.
[[nodiscard]] Result<std::vector<Token>> tokenise(std::string_view text);

[[nodiscard]] Failure fail_at(const Token& token, Code code, std::string message,
                              std::string hint = {});

}  // namespace bulti
