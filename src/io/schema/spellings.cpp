#include "io/schema/spellings.h"

#include "io/encoding.h"
#include "io/unicode.h"

#include <algorithm>

namespace bulti::io::format {
namespace {

bool is_ascii(std::string_view text) {
    return std::ranges::all_of(text, [](unsigned char byte) { return byte < 0x80; });
}

bool is_one_kept_letter(std::string_view text) {
    const char32_t letter = take_character(text);
    return text.empty() &&
           (letter <= U'ÿ' || letter == U'Ÿ' || (letter >= U'가' && letter <= U'힣'));
}

}  // namespace

std::string kept_name(std::string_view written) {
    if (is_ascii(written)) {
        return std::string(written);
    }
    std::string kept;
    std::string last;
    while (!written.empty()) {
        std::string next;
        append_utf8(next, take_character(written));
        if (std::string both = composed(last + next);
            is_one_kept_letter(both) && !last.empty() && composed(next) == next) {
            last = std::move(both);
        } else {
            kept += last;
            last = std::move(next);
        }
    }
    return kept + last;
}

Spellings::Spellings(const Node& root) {
    gather_names(root);
}

void Spellings::gather_names(const Node& node) {
    if (const Node* name = node.type == NodeType::Table ? node.find(kNameKey) : nullptr;
        name != nullptr && !is_ascii(name->text)) {
        by_composed_.emplace(composed(name->text), *given_.insert(kept_name(name->text)).first);
    }
    for (const Node& item : node.items) {
        gather_names(item);
    }
}

std::string Spellings::of_reference(std::string_view written) {
    std::string kept = kept_name(written);
    if (is_ascii(kept) || given_.contains(kept)) {
        return kept;
    }
    return by_composed_.emplace(composed(written), std::move(kept)).first->second;
}

}  // namespace bulti::io::format
