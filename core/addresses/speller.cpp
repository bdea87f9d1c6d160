#include "addresses/speller.h"

#include <unicode/unistr.h>

#include <algorithm>
#include <array>

namespace routewright::addresses {
namespace {

constexpr size_t longestWord = 62;
constexpr size_t mostSlipsEver = 2;

std::u16string unitsOf(std::string_view word) {
    const icu::UnicodeString letters = icu::UnicodeString::fromUTF8(word);
    return {letters.getBuffer(), static_cast<size_t>(letters.length())};
}

/// A bit for each letter, and another if it comes twice. A slip clears one bit at most, and sets one at most.
std::uint64_t signatureOf(std::u16string_view letters) {
    std::uint64_t signature = 0;
    for (const char16_t letter : letters) {
        const std::uint64_t bit = 1ULL << (letter % 32U);
        signature |= (signature & bit) == 0 ? bit : bit << 32U;
    }
    return signature;
}

bool hasOverTwoBits(std::uint64_t bits) {
    bits &= bits - 1;
    return (bits & (bits - 1)) != 0;
}

/// The optimal string alignment distance: d(i, j) is the least of d(i-1, j) + 1, d(i, j-1) + 1, d(i-1, j-1) plus 1 if
/// the letters differ, and d(i-2, j-2) + 1 if the last two are swapped. Any value above `most` stands for all such.
int slipsBetween(std::u16string_view a, std::u16string_view b, int most) {
    std::array<std::array<std::uint8_t, longestWord + 1>, 3> rows{};
    for (size_t j = 0; j <= b.size(); ++j) {
        rows[0][j] = static_cast<std::uint8_t>(j);
    }
    for (size_t i = 1; i <= a.size(); ++i) {
        auto& row = rows[i % 3];
        const auto& above = rows[(i - 1) % 3];
        int least = row[0] = static_cast<std::uint8_t>(i);
        for (size_t j = 1; j <= b.size(); ++j) {
            int slips = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                slips = std::min(slips, rows[(i - 2) % 3][j - 2] + 1);
            }
            row[j] = static_cast<std::uint8_t>(slips);
            least = std::min(least, slips);
        }
        if (least > most) {
            return least;
        }
    }
    return rows[a.size() % 3][b.size()];
}

} // namespace

void Speller::add(std::string_view word, int id, int mostSlips) {
    std::u16string letters = unitsOf(word);
    if (mostSlips == 0 || letters.size() > longestWord) {
        return;
    }
    byLength_.resize(std::max(byLength_.size(), letters.size() + 1));
    Shelf& shelf = byLength_[letters.size()];
    shelf.signatures.push_back(signatureOf(letters));
    shelf.entries.push_back({std::move(letters), id, mostSlips});
}

std::vector<Speller::Suggestion> Speller::near(std::string_view word) const {
    const std::u16string letters = unitsOf(word);
    const std::uint64_t signature = signatureOf(letters);
    std::vector<Suggestion> found;
    for (size_t length = letters.size() - std::min(letters.size(), mostSlipsEver);
         length < std::min(byLength_.size(), letters.size() + mostSlipsEver + 1); ++length) {
        const Shelf& shelf = byLength_[length];
        for (size_t at = 0; at < shelf.signatures.size(); ++at) {
            if (hasOverTwoBits(signature & ~shelf.signatures[at]) ||
                hasOverTwoBits(shelf.signatures[at] & ~signature)) {
                continue;
            }
            const Entry& entry = shelf.entries[at];
            if (const int slips = slipsBetween(letters, entry.letters, entry.mostSlips);
                slips > 0 && slips <= entry.mostSlips) {
                found.push_back({entry.id, slips});
            }
        }
    }
    return found;
}

size_t letterCount(std::string_view text) {
    return std::ranges::count_if(text, [](unsigned char byte) { return (byte & 0xC0U) != 0x80U; });
}

} // namespace routewright::addresses
