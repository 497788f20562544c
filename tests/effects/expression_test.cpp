// The expression language: its errors, its bounds, and the GPU against the CPU.
#include "effects/desc/expression/functions.h"
#include "stage.h"
#include "support/dice.h"

#include <fmt/format.h>

namespace bulti::testing {
namespace {

const std::vector<PropertyDesc>& some_properties() {
    static const std::vector<PropertyDesc> properties{
        {"heat", ValueType::Number, glm::vec4(2), 0, 5},
        {"tint", ValueType::Color, {1, 0.5F, 0.25F, 1}}};
    return properties;
}

float value_of(std::string_view text) {
    const std::vector<glm::vec4> values{some_properties()[0].value, some_properties()[1].value};
    return evaluate(
               must(parse_expression(text, ValueType::Number, Moment::Frame, some_properties())), 3,
               values)
        .x;
}

TEST(ExpressionLanguage, FollowsPrecedenceAndNames) {
    EXPECT_EQ(value_of("1 + 2 * 3 - 8 / 4 / 2"), 6);
    EXPECT_EQ(value_of("-2 * -time % 4"), 2);
    EXPECT_EQ(value_of("-1 % 4"), 3);
    EXPECT_EQ(value_of("1 < 2 && !(2 <= 1) || 1 == 2 ? 10 : 20"), 10);
    EXPECT_EQ(value_of("time < 1 ? 1 : time < 4 ? 2 : 3"), 2);
    EXPECT_EQ(value_of("a = heat * tint; b = [a.z, a.y, 7]; b.x + b.z"), 7.5F);
    EXPECT_EQ(value_of("length(vec3(3, 0, .4e1))"), 5);
    EXPECT_EQ(value_of("(tint * [1, 2, 3]).a"), 1);
    EXPECT_EQ(value_of("1 / 0"), 0);
}

TEST(ExpressionLanguage, ErrorsGiveTheColumnAndTheCause) {
    const std::vector<std::tuple<std::string, std::uint32_t, std::string>> cases{
        {"1 + agee", 5, "nearest known name is 'age'"},
        {"2 * (1 + 3", 11, "expected ')'"},
        {"", 1, "expected a value"},
        {"sin(1, 2)", 1, "takes 1"},
        {"2 ^ 3", 3, "pow("},
        {"1 + tint", 1, "a number is needed"},
        {"heat.x", 6, "no component"},
        {"1 ? 2 : 3", 3, "a comparison is needed"},
        {"2 * age", 5, "not known when"},
        {"[1, 2].x", 1, "2 components"},
        {"time = 2; 1", 1, "already has a meaning"},
        {"1; discard;", 2, "expected an operator"},
        {"1e99", 1, "too large"},
        {"heat(2)", 1, "not a function"},
        {"random(heat)", 1, "whole n"},
        {"1 /* x */", 4, "expected a value"},
        {std::string(60, '(') + "1", 50, "nested more than 48"},
        {std::string(3000, '1'), 1, "limit is 2000"},
    };
    for (const auto& [text, column, words] : cases) {
        const auto result =
            parse_expression(text, ValueType::Number, Moment::Birth, some_properties());
        ASSERT_FALSE(result) << text;
        EXPECT_EQ(result.error()[0].location.column, column) << text;
        EXPECT_NE(to_string(result.error()).find(words), std::string::npos)
            << to_string(result.error());
    }
}

std::string random_expression(Dice& dice, int depth) {
    const auto functions = expression_functions();
    const ExpressionFunction& function =
        functions[dice.below(static_cast<std::uint32_t>(functions.size()))];
    if (depth == 0 || function.signature != Signature::Each) {
        return std::array{"time", "heat", "0.25", "3", "0", "(0 - 2)"}[dice.below(6)];
    }
    const std::array parts{random_expression(dice, depth - 1), random_expression(dice, depth - 1),
                           random_expression(dice, depth - 1)};
    if (function.name.size() == 1) {
        return fmt::format("({} {} {})", function.arity == 2 ? parts[1] : "", function.name,
                           parts[0]);
    }
    return fmt::format("{}({}{}{})", function.name, parts[0],
                       function.arity > 1 ? ", " + parts[1] : "",
                       function.arity > 2 ? ", " + parts[2] : "");
}

TEST(ExpressionLanguage, ValuesLieWithinTheirBoundsAndNoTruncationCrashes) {
    Dice dice(1);
    for (int attempt = 0; attempt < 100; ++attempt) {
        const std::string text = random_expression(dice, 3);
        const Interval bounds = bounds_of(
            must(parse_expression(text, ValueType::Number, Moment::Frame, some_properties())),
            some_properties());
        const double value = value_of(text);
        const double slack = 1e-5 * (1 + std::abs(value));
        ASSERT_TRUE(value == 0 || (value >= bounds.low - slack && value <= bounds.high + slack))
            << text;
        for (std::size_t length = 0; length < text.size(); ++length) {
            const auto cut = parse_expression(text.substr(0, length), ValueType::Number,
                                              Moment::Frame, some_properties());
            ASSERT_TRUE(cut || cut.error()[0].location.column <= length + 1) << text;
        }
    }
}

using Expressions = GpuTest;

TEST_F(Expressions, EveryFunctionGivesTheSameOnTheGpuAsOnTheCpu) {
    std::vector<std::string> calls{
        "0.3 < time && time <= 1 || time > 5 || time >= 6 || !(time != 2) || time == 3 ? 0.1 : "
        "0.2"};
    for (const ExpressionFunction& function : expression_functions()) {
        const std::array<std::string, 3> arguments{"(u - 0.7)", "(1.1 - u.zxy)", "(0.4 + u.yzx)"};
        if (function.name.size() > 2) {
            calls.push_back(fmt::format("{}({}{}{})", function.name, arguments[0],
                                        function.arity > 1 ? ", " + arguments[1] : "",
                                        function.arity > 2 ? ", " + arguments[2] : ""));
        } else if (function.signature == Signature::Each) {
            calls.push_back(fmt::format("{} {} {}", function.arity == 2 ? arguments[0] : "",
                                        function.name, arguments[1]));
        }
    }
    // Particle N is born where call N says, so a few kernels check them all.
    constexpr std::size_t kPerEmitter = 16;
    const std::string start = "u = [0.2, 0.9, 1.3] + time; ";
    EffectDesc desc;
    for (std::size_t first = 0; first < calls.size(); first += kPerEmitter) {
        std::string text = start;
        const std::size_t count = std::min(kPerEmitter, calls.size() - first);
        for (std::size_t index = 0; index < count; ++index) {
            text += fmt::format("id == {} ? vec3({}) : ", index, calls[first + index]);
        }
        desc.emitters.push_back(burst_of(0, std::to_string(first)));
        desc.emitters.back().bursts = {{0.125, static_cast<std::uint32_t>(count)}};
        desc.emitters.back().position = expr<glm::vec3>(text + "0");
    }
    const Particles particles = Stage(desc).run_to(1).particles();
    ASSERT_EQ(particles.size(), calls.size());
    for (std::size_t index = 0; index < calls.size(); ++index) {
        const glm::vec3 expected =
            evaluate(*expr<glm::vec3>(start + calls[index]).expression, 0.125, {});
        EXPECT_LT(glm::distance(particles[index].position, expected),
                  1e-3F * std::max(glm::length(expected), 1.0F))
            << calls[index];
    }
}

TEST_F(Expressions, SeeTheParticleAtTheMomentShownAndNeverGiveNan) {
    EmitterDesc emitter = burst_of(3);
    emitter.bursts[0].time = 0.5;
    emitter.lifetime = expr("min(2 + id + time, 9)");
    emitter.speed = expr("lifetime");
    emitter.size = expr("position.y + velocity.y + speed");
    emitter.color = expr<glm::vec4>("[age, time, life, 0 / 0]");
    const effects::ParticleRecord particle = Stage(emitter).run_to(1.505).particles().at(2);
    EXPECT_NEAR(particle.lifetime, 4.5, 1e-5);
    EXPECT_NEAR(particle.size, 4.5 * 1.005 + 9, 1e-3);
    EXPECT_LT(glm::distance(particle.color, {1.005F, 1.505F, 1.005F / 4.5F, 0}), 1e-5F);
}

TEST_F(Expressions, EachRandomIsItsOwnUnlessNumberedAndLastsALife) {
    EmitterDesc emitter = burst_of(5000);
    emitter.color = expr<glm::vec4>("[random, random(), random(3), random(2, 6)]");
    emitter.size = expr("random(3)");
    Stage stage(emitter);
    const Particles particles = stage.run_to(0.1).particles();
    EXPECT_TRUE(
        is_uniform(particles, [](const auto& p) { return glm::fract(p.color.r - p.color.g); }));
    EXPECT_TRUE(is_uniform(particles, [](const auto& p) { return (p.color.a - 2) / 4; }));
    EXPECT_EQ(particles[7].size, particles[7].color.b);
    EXPECT_EQ(stage.run_to(2).particles()[7].color, particles[7].color);
}

TEST_F(Expressions, PropertiesBelongToAnInstanceAndDriveItsRate) {
    EmitterDesc emitter{.name = "fire",
                        .rate = Rate{.expression = expr("heat * 50", some_properties()).expression},
                        .lifetime = 10};
    emitter.color = expr<glm::vec4>("tint * heat", some_properties());
    Stage stage({.properties = some_properties(), .emitters = {emitter}});
    const effects::Instance other = must(stage.system.play(stage.effect));
    stage.run_to(1);
    must(stage.system.set_property(other, "heat", std::array{99.0F}));
    must(stage.system.set_property(other, "tint", std::array{0.0F, 1.0F, 0.0F}));
    EXPECT_NEAR(static_cast<double>(stage.run_to(2).particles().size()), 200, 1);
    EXPECT_NEAR(static_cast<double>(stage.particles_of(other).size()), 350, 1);
    EXPECT_EQ(stage.particles()[0].color, glm::vec4(2, 1, 0.5F, 2));
    EXPECT_EQ(stage.particles_of(other)[0].color, glm::vec4(0, 5, 0, 5));
    EXPECT_EQ(stage.system.set_property(other, "haet", std::array{1.0F}).error()[0].hint,
              "the nearest is 'heat'");
    EXPECT_EQ(stage.system.set_property(other, "tint", std::array{1.0F}).error()[0].code,
              Code::BadValue);
}

TEST(ExpressionPlan, AnUnboundedLifetimeIsRefusedWithWhatToDo) {
    const EmitterDesc emitter{.name = "endless", .lifetime = expr("time")};
    EXPECT_NE(
        to_string(effects::compile_effect({.emitters = {emitter}}).error()).find("min(..., 5)"),
        std::string::npos);
}

}  // namespace
}  // namespace bulti::testing
