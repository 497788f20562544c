// The part of RapidCheck's interface that the tests use, for a target that has no RapidCheck. Each
// property runs on seeded random values as usual, but a failing case is not shrunk.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <initializer_list>
#include <iostream>
#include <limits>
#include <random>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <vector>

// NOLINTBEGIN(readability-identifier-naming): the names are RapidCheck's.
namespace rc {

constexpr int kNominalSize = 100;

template <typename Value>
struct Gen {
    std::function<Value()> draw;

    Value operator*() const { return draw(); }
};

namespace detail {

struct Discarded {};
struct SuccessResult {};
struct TestMetadata {};

struct TestParams {
    int maxSuccess = 100;
    bool disableShrinking = true;
};

struct Configuration {
    TestParams testParams;
};

struct TestResult {
    std::string failure;

    template <typename Kind>
    [[nodiscard]] bool is() const {
        return std::is_same_v<Kind, SuccessResult> && failure.empty();
    }
};

inline Configuration configuration() {
    return {};
}

inline std::mt19937_64& engine() {
    static std::mt19937_64 instance;
    return instance;
}

inline TestResult checkTestable(const std::function<void()>& property, TestMetadata,
                                const TestParams& parameters) {
    constexpr int kMostTriesForEachCase = 10;
    int passed = 0;
    for (int seed = 1; seed <= parameters.maxSuccess * kMostTriesForEachCase; ++seed) {
        engine().seed(seed);
        try {
            property();
        } catch (const Discarded&) {
            continue;
        } catch (const std::exception& failure) {
            return {"with seed " + std::to_string(seed) + ": " + failure.what()};
        }
        if (++passed == parameters.maxSuccess) {
            return {};
        }
    }
    return {"too many cases were discarded"};
}

inline void printResultMessage(const TestResult& result, std::ostream& out) {
    out << result.failure;
}

[[noreturn]] inline void fail(const std::string& text, const char* file, int line) {
    throw std::runtime_error(std::string(file) + ':' + std::to_string(line) + ": " + text);
}

}  // namespace detail

inline bool check(const std::function<void()>& property) {
    const detail::TestResult result = detail::checkTestable(property, {}, {});
    detail::printResultMessage(result, std::cerr);
    return result.is<detail::SuccessResult>();
}

namespace gen {

template <typename Integer>
Gen<Integer> arbitrary() {
    static_assert(std::is_integral_v<Integer>);
    return {[] { return static_cast<Integer>(detail::engine()()); }};
}

/// From `low` to one less than `high`.
template <typename Integer>
Gen<Integer> inRange(Integer low, Integer high) {
    const std::uint64_t count = static_cast<std::uint64_t>(high) - static_cast<std::uint64_t>(low);
    return {[=] {
        return static_cast<Integer>(static_cast<std::uint64_t>(low) + detail::engine()() % count);
    }};
}

template <typename Container>
Gen<typename Container::value_type> elementOf(Container values) {
    return {[=] { return values[*inRange<std::size_t>(0, values.size())]; }};
}

template <typename Value, typename... Others>
Gen<std::decay_t<Value>> element(Value&& first, Others&&... others) {
    using Plain = std::decay_t<Value>;
    return elementOf(std::vector<Plain>{Plain(first), Plain(others)...});
}

template <typename Container, typename Element>
Gen<Container> container(Gen<Element> elements) {
    return {[=] {
        Container values(*inRange<std::size_t>(0, kNominalSize), Element{});
        std::ranges::generate(values, elements.draw);
        return values;
    }};
}

template <typename Value>
Gen<Value> resize(int /*size*/, Gen<Value> generator) {
    return generator;
}

template <typename Value>
Gen<Value> noShrink(Gen<Value> generator) {
    return generator;
}

}  // namespace gen
}  // namespace rc
// NOLINTEND(readability-identifier-naming)

#define RC_FAIL(text) rc::detail::fail(text, __FILE__, __LINE__)
#define RC_ASSERT(...) ((__VA_ARGS__) ? void() : RC_FAIL(#__VA_ARGS__))
#define RC_PRE(...) ((__VA_ARGS__) ? void() : throw rc::detail::Discarded())
