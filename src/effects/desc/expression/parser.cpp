// program = { name "=" choice ";" } choice
// choice  = binary [ "?" choice ":" choice ]
// binary  = unary { operator unary }, by precedence
// unary   = ( "-" | "!" ) unary | primary { "." letters }
// primary = number | name [ "(" list ")" ] | "(" choice ")" | "[" list "]"
#include "effects/desc/expression/builder.h"

#include <fmt/format.h>

#include <array>

namespace bulti {
namespace {

constexpr std::size_t kMaxExpressionDepth = 48;

/// Higher binds tighter; 0 for anything but a binary operator.
int precedence_of(std::string_view symbol) {
    constexpr std::array<std::pair<std::string_view, int>, 13> kOperators{{
        {"||", 1},
        {"&&", 2},
        {"==", 3},
        {"!=", 3},
        {"<", 3},
        {"<=", 3},
        {">", 3},
        {">=", 3},
        {"+", 4},
        {"-", 4},
        {"*", 5},
        {"/", 5},
        {"%", 5},
    }};
    for (const auto& [name, precedence] : kOperators) {
        if (name == symbol) {
            return precedence;
        }
    }
    return 0;
}

class Parser {
public:
    Parser(std::span<const Token> tokens, ExpressionBuilder& builder)
        : tokens_(tokens), builder_(builder) {}

    Result<Expression> program(ValueType type) {
        while (next().kind == Token::Kind::Name && tokens_[1].text == "=") {
            const Token& name = take();
            take();
            BULTI_TRY_ASSIGN(const NodeIndex value, choice(0));
            BULTI_TRY(builder_.define(name, value));
            BULTI_TRY(expect(";"));
        }
        const Token& start = next();
        BULTI_TRY_ASSIGN(const NodeIndex result, choice(0));
        if (next().kind != Token::Kind::End) {
            return unexpected("an operator");
        }
        return std::move(builder_).finish(start, result, type);
    }

private:
    Result<NodeIndex> choice(std::size_t depth) {
        BULTI_TRY_ASSIGN(const NodeIndex condition, binary(1, depth));
        if (next().text != "?") {
            return condition;
        }
        const Token& symbol = take();
        BULTI_TRY_ASSIGN(const NodeIndex if_true, choice(depth + 1));
        BULTI_TRY(expect(":"));
        BULTI_TRY_ASSIGN(const NodeIndex if_false, choice(depth + 1));
        return builder_.call(symbol, {condition, if_true, if_false});
    }

    Result<NodeIndex> binary(int loosest, std::size_t depth) {
        BULTI_TRY_ASSIGN(NodeIndex left, unary(depth));
        while (precedence_of(next().text) >= loosest) {
            const Token& symbol = take();
            BULTI_TRY_ASSIGN(const NodeIndex right, binary(precedence_of(symbol.text) + 1, depth));
            BULTI_TRY_ASSIGN(left, builder_.call(symbol, {left, right}));
        }
        return left;
    }

    Result<NodeIndex> unary(std::size_t depth) {
        if (depth > kMaxExpressionDepth) {
            return fail_at(
                next(), Code::OverLimit,
                fmt::format("the expression is nested more than {} deep", kMaxExpressionDepth),
                "name its parts first, as in a = sin(time); a * a");
        }
        if (next().text == "-" || next().text == "!") {
            const Token& symbol = take();
            BULTI_TRY_ASSIGN(const NodeIndex operand, unary(depth + 1));
            return builder_.call(symbol, {operand});
        }
        BULTI_TRY_ASSIGN(NodeIndex value, primary(depth));
        while (accept(".")) {
            if (next().kind != Token::Kind::Name) {
                return unexpected("a component such as x");
            }
            BULTI_TRY_ASSIGN(value, builder_.select(take(), value));
        }
        return value;
    }

    Result<NodeIndex> primary(std::size_t depth) {
        const Token& token = next();
        if (token.kind == Token::Kind::Literal) {
            return builder_.number(take().number);
        }
        if (accept("(")) {
            BULTI_TRY_ASSIGN(const NodeIndex value, choice(depth + 1));
            BULTI_TRY(expect(")"));
            return value;
        }
        if (accept("[")) {
            BULTI_TRY_ASSIGN(const std::vector<NodeIndex> parts, list("]", depth));
            return builder_.compose(token, parts);
        }
        if (token.kind != Token::Kind::Name) {
            return unexpected("a value");
        }
        take();
        if (!accept("(")) {
            return builder_.name(token);
        }
        BULTI_TRY_ASSIGN(std::vector<NodeIndex> arguments, list(")", depth));
        return builder_.call(token, std::move(arguments));
    }

    Result<std::vector<NodeIndex>> list(std::string_view closing, std::size_t depth) {
        std::vector<NodeIndex> items;
        if (next().text != closing) {
            do {
                BULTI_TRY_ASSIGN(items.emplace_back(), choice(depth + 1));
            } while (accept(","));
        }
        BULTI_TRY(expect(closing));
        return items;
    }

    [[nodiscard]] const Token& next() const { return tokens_.front(); }

    /// Never called at the end.
    const Token& take() {
        const Token& token = next();
        tokens_ = tokens_.subspan(1);
        return token;
    }

    bool accept(std::string_view symbol) {
        const bool found = next().text == symbol;
        if (found) {
            take();
        }
        return found;
    }

    Result<void> expect(std::string_view symbol) {
        return accept(symbol) ? Result<void>() : unexpected(fmt::format("'{}'", symbol));
    }

    [[nodiscard]] Failure unexpected(std::string_view wanted) const {
        const bool at_end = next().kind == Token::Kind::End;
        return fail_at(next(), Code::Syntax,
                       fmt::format("expected {}, but found {}", wanted,
                                   at_end ? "the end" : fmt::format("'{}'", next().text)));
    }

    std::span<const Token> tokens_;
    ExpressionBuilder& builder_;
};

}  // namespace

Result<Expression> parse_expression(std::string_view text, ValueType type, Moment moment,
                                    std::span<const PropertyDesc> properties) {
    if (text.size() > kMaxExpressionLength) {
        return fail(Code::OverLimit,
                    fmt::format("the expression has {} characters; the limit is {}", text.size(),
                                kMaxExpressionLength),
                    "shorten it", {.column = 1});
    }
    BULTI_TRY_ASSIGN(const std::vector<Token> tokens, tokenise(text));
    ExpressionBuilder builder(moment, properties);
    BULTI_TRY_ASSIGN(Expression expression, Parser(tokens, builder).program(type));
    expression.text = text;
    return expression;
}

}  // namespace bulti
