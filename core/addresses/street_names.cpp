#include "addresses/street_names.h"

#include "addresses/parsed_name.h"
#include "domain/word_lists.h"

#include <algorithm>

namespace routewright::addresses {
namespace {

bool isTypeOrDirection(const Token& token) {
    const auto meanings = meaningsOf(token.text);
    return !meanings.empty() && meanings.front()->kind <= WordKind::Direction;
}

/// Whether the neighbour may belong to a longer name, as "Alte" does before "Landstrasse". Beyond a type it is a town.
bool mayExtendName(const Token& edge, const Token& neighbour) {
    if (neighbour.isNumber() || isAmong(neighbour.text, "no nr bis ter дом")) {
        return false;
    }
    if (neighbour.isLetter()) {
        return isTypeOrDirection(neighbour) && (neighbour.stop != 0 || edge.gap == Gap::Slash);
    }
    return isTypeOrDirection(neighbour) || !isTypeOrDirection(edge);
}

bool standsAlone(TokenSpan tokens, size_t first, size_t end) {
    const bool goesOnBefore = tokens[first].gap != Gap::Comma &&
                              (endsOrdinal(tokens, first - 1) || mayExtendName(tokens[first], tokens[first - 1]));
    const bool goesOnAfter =
        end < tokens.size() && tokens[end].gap != Gap::Comma && mayExtendName(tokens[end - 1], tokens[end]);
    return !goesOnBefore && !goesOnAfter && !hasDirectionBeside(tokens, first, end) && isWordBoundary(tokens, first) &&
           isWordBoundary(tokens, end);
}

/// A name without its type could as well be the town's, unless the house's number goes with it.
bool hasNumberBeside(TokenSpan tokens, size_t first, size_t end) {
    const bool leads = first == 1 && tokens.front().isNumber();
    return leads || std::ranges::any_of(tokens.subspan(end, std::min(tokens.size() - end, 2UZ)),
                                        [](const Token& token) { return token.isNumber() && token.text.size() <= 3; });
}

} // namespace

bool namesStreet(std::string_view address, std::string_view streetName) {
    const Tokens all = tokensOfAddress(address);
    const TokenSpan tokens = all;
    const ParsedName street(tokensOf(streetName));
    for (size_t first = 0; first < tokens.size(); ++first) {
        for (size_t end = first + 1; end <= std::min(tokens.size(), first + mostTokensInName); ++end) {
            if (!standsAlone(tokens, first, end)) {
                continue;
            }
            const std::optional<Likeness> likeness = likenessOf(ParsedName(tokens.subspan(first, end - first)), street);
            if (likeness && likeness->fit != Fit::Doubtful &&
                (!likeness->lacksType || hasNumberBeside(tokens, first, end))) {
                return true;
            }
        }
    }
    return false;
}

} // namespace routewright::addresses
