#include "io/unicode.h"

#include "io/encoding.h"

#include <new>

#ifdef _WIN32

#include <utf8.h>
#include <windows.h>

namespace bulti::io {
namespace {

std::wstring wide_text(std::string_view text) {
    const std::u16string units = utf8::utf8to16(valid_utf8(text));
    return {units.begin(), units.end()};
}

std::string narrow_text(const std::wstring& text) {
    return utf8::utf16to8(std::u16string(text.begin(), text.end()));
}

std::wstring normalized(const std::wstring& text, NORM_FORM form) {
    constexpr std::size_t kMaxGrowth = 4;  // Of either canonical form, in UTF-16.
    std::wstring result(kMaxGrowth * text.size(), L'\0');
    const int size = NormalizeString(form, text.data(), static_cast<int>(text.size()),
                                     result.data(), static_cast<int>(result.size()));
    // It refuses noncharacters, which have no other form.
    return size > 0 ? result.substr(0, size) : text;
}

}  // namespace

std::string composed(std::string_view text) {
    return narrow_text(normalized(wide_text(text), NormalizationC));
}

std::string folded(std::string_view text) {
    std::wstring letters = normalized(wide_text(text), NormalizationD);
    const int size = static_cast<int>(letters.size());
    LCMapStringEx(LOCALE_NAME_INVARIANT, LCMAP_UPPERCASE, letters.data(), size, letters.data(),
                  size, nullptr, nullptr, 0);
    return narrow_text(letters);
}

}  // namespace bulti::io

#else

#include <utf8proc.h>

#include <cstdlib>
#include <memory>

namespace bulti::io {
namespace {

std::string mapped(std::string_view text, utf8proc_option_t options) {
    const std::string valid = valid_utf8(text);
    utf8proc_uint8_t* result = nullptr;
    const utf8proc_ssize_t size =
        utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(valid.data()), std::ssize(valid),
                     &result, options);
    const std::unique_ptr<void, void (*)(void*)> owner(result, std::free);
    if (size < 0) {
        throw std::bad_alloc();  // Valid text can fail in no other way.
    }
    return {reinterpret_cast<const char*>(result), static_cast<std::size_t>(size)};
}

}  // namespace

std::string composed(std::string_view text) {
    return mapped(text, UTF8PROC_COMPOSE);
}

// Unicode's canonical caseless match: NFD, then case folding, and NFD again.
std::string folded(std::string_view text) {
    return mapped(mapped(text, UTF8PROC_DECOMPOSE),
                  static_cast<utf8proc_option_t>(UTF8PROC_DECOMPOSE | UTF8PROC_CASEFOLD));
}

}  // namespace bulti::io

#endif
