#pragma once

#include <string>
#include <vector>

namespace routewright::addresses {

using Words = std::vector<std::string>;

/// In lower case and without accents, with usual abbreviations spelt out.
[[nodiscard]] Words wordsOf(std::string_view text);

/// Its words run together.
[[nodiscard]] std::string keyOf(std::string_view name);

/// Neighbouring words.
struct Run {
    size_t first = 0;
    size_t end = 0;
    std::string key;
};

/// All that are short enough to be a name.
[[nodiscard]] std::vector<Run> runsOf(const Words& words);

/// True if it begins with a digit, and has no more than so many.
[[nodiscard]] bool isNumber(const std::string& word, int mostDigits);

/// An address once its street is known.
struct AddressParts {
    std::string number; ///< As written, such as "5" or "5a".
    std::string suffix; ///< A word of its own after it: a letter, "bis" or "ter".
    Words rest;

    AddressParts(std::string_view address, const Run& street);
};

} // namespace routewright::addresses
