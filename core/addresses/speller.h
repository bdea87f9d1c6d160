#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace routewright::addresses {

/// Finds the words that a slip or two would turn into a given one. A slip adds, drops or changes a letter, or swaps
/// two.
class Speller {
public:
    struct Suggestion {
        int id = 0;
        int slips = 0;
    };

    void add(std::string_view word, int id, int mostSlips);

    /// Not the word itself.
    [[nodiscard]] std::vector<Suggestion> near(std::string_view word) const;

private:
    struct Entry {
        std::u16string letters;
        int id = 0;
        int mostSlips = 0;
    };
    struct Shelf {
        std::vector<std::uint64_t> signatures; ///< Apart from the entries, since most are ruled out by these alone.
        std::vector<Entry> entries;
    };

    std::vector<Shelf> byLength_;
};

/// Of UTF-8 text.
[[nodiscard]] size_t letterCount(std::string_view text);

} // namespace routewright::addresses
