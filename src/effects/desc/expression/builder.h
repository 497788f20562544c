// Gives the parser's names and operators their meaning, and checks their types.
#pragma once

#include "effects/desc/expression/expression.h"
#include "effects/desc/expression/tokens.h"

#include <map>

namespace bulti {

/// An index into Expression::nodes.
using NodeIndex = std::uint32_t;

class ExpressionBuilder {
public:
    ExpressionBuilder(Moment moment, std::span<const PropertyDesc> properties)
        : moment_(moment), properties_(properties) {}

    [[nodiscard]] NodeIndex number(float value);
    [[nodiscard]] Result<NodeIndex> name(const Token& token);
    /// A function or an operator.
    [[nodiscard]] Result<NodeIndex> call(const Token& token, std::vector<NodeIndex> arguments);
    /// Such as `.x` or `.rgb`.
    [[nodiscard]] Result<NodeIndex> select(const Token& letters, NodeIndex value);
    [[nodiscard]] Result<NodeIndex> compose(const Token& token, std::span<const NodeIndex> parts);
    [[nodiscard]] Result<void> define(const Token& token, NodeIndex value);

    [[nodiscard]] Result<Expression> finish(const Token& token, NodeIndex result,
                                            ValueType type) &&;

private:
    [[nodiscard]] NodeIndex add(ExpressionNode node);
    [[nodiscard]] ValueType type_of(NodeIndex node) const { return nodes_[node].type; }
    [[nodiscard]] NodeIndex component(NodeIndex value, std::uint32_t index);
    [[nodiscard]] Result<NodeIndex> convert(const Token& token, NodeIndex value, ValueType type);
    [[nodiscard]] Result<NodeIndex> random(const Token& token, std::vector<NodeIndex> arguments);
    [[nodiscard]] Result<NodeIndex> apply(const Token& token, std::uint32_t function,
                                          std::vector<NodeIndex> arguments);
    [[nodiscard]] Result<void> require(const Token& token, Moment known_from) const;
    [[nodiscard]] Failure unknown(const Token& token) const;

    Moment moment_;
    std::span<const PropertyDesc> properties_;
    std::vector<ExpressionNode> nodes_;
    std::map<std::string_view, NodeIndex> definitions_;
    std::uint32_t draws_ = 0;
};

}  // namespace bulti
