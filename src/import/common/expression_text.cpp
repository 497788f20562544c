#include "import/common/expression_text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace bulti::io::importer {
namespace {

/// As a term of a sum, in which a zero vector is "0".
std::string term_text(const glm::dvec4& value, int channels) {
    const std::string text = text_of(value, channels);
    return text == text_of(glm::dvec4(0.0), channels) ? "0" : text;
}

}  // namespace

std::string grouped(const std::string& expression) {
    int depth = 0;
    char before = '\0';
    for (const char character : expression) {
        depth += character == '(' || character == '[' ? 1 : 0;
        depth -= character == ')' || character == ']' ? 1 : 0;
        if (depth == 0 && character == ' ' && (before == '+' || before == '-')) {
            return "(" + expression + ")";
        }
        before = character;
    }
    return expression;
}

std::string sum_of(const std::vector<std::string>& terms) {
    std::string text;
    for (const std::string& term : terms) {
        if (term == "0" || term == "[0, 0, 0]") {
            continue;
        }
        if (text.empty()) {
            text = term;
        } else {
            text += term.starts_with('-') ? " - " + term.substr(1) : " + " + term;
        }
    }
    return text.empty() ? "0" : text;
}

std::string product_of(const std::vector<std::string>& factors) {
    std::vector<std::string> kept;
    bool negative = false;
    for (const std::string& factor : factors) {
        if (factor == "0" || factor == "[0, 0, 0]") {
            return "0";
        }
        negative = negative != (factor == "-1");
        if (factor != "1" && factor != "-1") {
            kept.push_back(factor);
        }
    }
    if (kept.size() > 1 || negative) {
        std::ranges::transform(kept, kept.begin(), grouped);
    }
    const std::string text = kept.empty() ? "1" : fmt::format("{}", fmt::join(kept, " * "));
    return !negative ? text : text.starts_with('-') ? text.substr(1) : "-" + text;
}

std::string random_in(const Range& range, std::optional<int> draw) {
    const std::string low = text_of(range.low);
    const std::string high = text_of(range.high);
    if (low == high) {
        return text_of(range.low);
    }
    return draw ? fmt::format("mix({}, {}, random({}))", low, high, *draw)
                : fmt::format("random({}, {})", low, high);
}

std::string mapped(const glm::dmat3& matrix, const std::array<std::string, 3>& parts) {
    std::array<std::string, 3> rows;
    std::vector<std::string> columns;
    std::size_t cells = 0;
    for (int index = 0; index < 3; ++index) {
        std::vector<std::string> terms;
        for (int column = 0; column < 3; ++column) {
            terms.push_back(product_of({text_of(matrix[column][index]), parts[column]}));
            cells += terms.back() == "0" ? 0 : 1;
        }
        rows[index] = sum_of(terms);
        columns.push_back(product_of({parts[index], text_of(matrix[index])}));
    }
    return cells <= 3 ? fmt::format("[{}, {}, {}]", rows[0], rows[1], rows[2]) : sum_of(columns);
}

std::string along(const Polyline& line, const std::string& variable, int channels) {
    std::vector<std::string> terms{term_text(line.front().value, channels)};
    for (std::size_t index = 1; index < line.size(); ++index) {
        const Corner& from = line[index - 1];
        const double width = line[index].t - from.t;
        const std::string gone = product_of(
            {sum_of({variable, text_of(-from.t)}), text_of(1.0 / std::max(width, 1e-6))});
        const std::string share = width < 1e-6
                                      ? fmt::format("step({}, {})", text_of(from.t), variable)
                                      : fmt::format("saturate({})", gone);
        terms.push_back(product_of({term_text(line[index].value - from.value, channels), share}));
    }
    return sum_of(terms);
}

std::string slope_along(const Polyline& line, int channels) {
    std::vector<std::string> terms;
    glm::dvec4 before(0.0);
    for (std::size_t index = 0; index < line.size(); ++index) {
        const bool is_last = index + 1 == line.size();
        const double width = is_last ? 1.0 : line[index + 1].t - line[index].t;
        if (width < 1e-6 || line[index].t >= 1.0) {
            continue;
        }
        const glm::dvec4 slope =
            is_last ? glm::dvec4(0.0) : (line[index + 1].value - line[index].value) / width;
        const std::string begun =
            line[index].t == 0.0 ? "1" : fmt::format("step({}, life)", text_of(line[index].t));
        terms.push_back(product_of({term_text(slope - before, channels), begun}));
        before = slope;
    }
    const std::string total = sum_of(terms);
    return total == "0" ? total : grouped(total) + " / lifetime";
}

bool Amount::is_steady() const {
    return is_zero() || fit(curve.channel(0), 3).size() == 1;
}

std::string Amount::text() const {
    const Polyline line = fit(curve.channel(0), kMostCurveCorners);
    if (is_zero() || line.size() == 1) {
        return text_of(range * line.front().value.x);
    }
    // A particle keeps its place between the ends of a range, which cannot cross.
    const auto is_negative = [](const Corner& corner) { return corner.value.x < 0.0; };
    if (range.low != range.high && std::ranges::any_of(line, is_negative)) {
        return expr_text(expression());
    }
    std::vector<std::string> points;
    for (const Corner& corner : line) {
        const double factor = std::round(corner.value.x * 1e3) / 1e3;
        points.push_back(fmt::format("[{}, {}]", text_of(corner.t), text_of(range * factor)));
    }
    return TableText().set("over_life", list_text(points)).inline_text();
}

std::string Amount::expression() const {
    const Polyline line = fit(curve.channel(0), kMostExpressionCorners);
    return line.size() == 1 ? random_in(range * line.front().value.x)
                            : product_of({random_in(range), along(line, "life", 1)});
}

}  // namespace bulti::io::importer
