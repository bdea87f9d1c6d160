#pragma once

#include "search/random.h"
#include "tests/support/random_scenario.h"

#include <initializer_list>

namespace routewright::testing {

class Dice {
public:
    Dice(unsigned seed, Shape shape) : random_(seed), isCramped_(shape == Shape::Cramped) {}

    bool chance(double probability) { return random_.chance(probability); }
    int between(int least, int most) { return random_.between(least, most); }
    std::string number(int least, int most) { return std::to_string(between(least, most)); }
    std::string size(int least, int most) { return isCramped_ ? number(0, most / 6) : number(least, most); }
    std::string limit(int least, int most) { return isCramped_ ? sometimes(0.6, number(1, 3)) : number(least, most); }
    std::string sometimes(double probability, const std::string& text) { return chance(probability) ? text : ""; }

    /// How often a column is filled in: never, in half of the scenarios.
    double usage() { return chance(0.5) ? 0.5 : 0; }

private:
    search::Random random_;
    bool isCramped_;
};

/// A braced list, because only there is the order of the draws fixed.
inline std::string line(std::initializer_list<std::string> cells) {
    std::string text;
    for (const std::string& cell : cells) {
        text += cell + ",";
    }
    text.back() = '\n';
    return text;
}

} // namespace routewright::testing
