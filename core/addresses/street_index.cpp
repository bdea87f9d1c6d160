#include "addresses/street_index.h"

#include "roads/watch.h"

#include <algorithm>
#include <ranges>

namespace routewright::addresses {
namespace {

/// "Adama Mickiewicza" as "Mickiewicza", and "Via Giuseppe Garibaldi" as "Via Garibaldi". Empty if it has no such form.
Tokens withoutFirstNames(const Tokens& tokens) {
    const auto isOwn = [](const Token& token) { return meaningsOf(token.text).empty(); };
    const auto last = std::ranges::find_last_if(tokens, isOwn).begin();
    if (last == tokens.end() || letterCount(last->text) < 4 || std::ranges::any_of(tokens, &Token::isNumber)) {
        return {};
    }
    Tokens shorter;
    std::copy_if(tokens.begin(), last, std::back_inserter(shorter), [&](const Token& token) {
        return !isOwn(token) && meaningsOf(token.text).front()->kind != WordKind::Title;
    });
    shorter.insert(shorter.end(), last, tokens.end());
    return shorter.size() < tokens.size() ? shorter : Tokens();
}

void keepBestPerStreet(std::vector<StreetIndex::Match>& matches) {
    std::ranges::sort(matches, {}, [](const StreetIndex::Match& match) {
        return std::tuple(match.street, match.slips, match.likeness.fit, match.name);
    });
    matches.erase(std::ranges::unique(matches, {}, &StreetIndex::Match::street).begin(), matches.end());
}

} // namespace

StreetIndex::StreetIndex(const AddressMap& map) {
    // Spellings such as "Zollstr." and "Zollstrasse" are one street.
    std::unordered_map<std::string, int> bySpelling;
    std::vector<int> streetOf;
    for (const std::string& name : map.streetNames) {
        const ParsedName parsed(tokensOf(name));
        const auto [entry, isNew] =
            bySpelling.emplace(parsed.spelt + ' ' + parsed.accented, static_cast<int>(streets_.size()));
        if (isNew) {
            streets_.emplace_back(name);
        }
        streetOf.push_back(entry->second);
        addNamesOf(name, entry->second);
    }
    for (const AddressMap::OtherName& other : map.otherNames) {
        addName(tokensOf(other.name), streetOf[other.street], other.isFormer ? Fit::Doubtful : Fit::Loose);
    }
    const auto addAll = [&](const auto& things, const auto& streetIn) {
        for (const auto& thing : things) {
            roads::checkForStop();
            streets_[streetOf[std::invoke(streetIn, thing)]].add(thing);
        }
    };
    addAll(map.houses, &AddressMap::House::street);
    addAll(map.roads, &AddressMap::Road::street);
    addAll(map.interpolations, [](const AddressMap::Interpolation& series) { return series.first.street; });
    std::ranges::for_each(streets_, &Street::finish);
}

void StreetIndex::addNamesOf(const std::string& name, int street) {
    const Tokens tokens = tokensOf(name);
    addName(tokens, street, Fit::Same);
    addName(withoutFirstNames(tokens), street, Fit::Doubtful);
    if (const std::string spelt = withUmlautsSpelt(name); spelt != name) {
        addName(tokensOf(spelt), street, Fit::Loose);
    }
    // A name in two languages, as in "Rue Neuve - Nieuwstraat".
    for (const std::string_view separator : {" - ", " / "}) {
        if (const size_t at = name.find(separator); at != std::string::npos) {
            addName(tokensOf(name.substr(0, at)), street, Fit::Loose);
            addName(tokensOf(name.substr(at + separator.size())), street, Fit::Loose);
        }
    }
}

void StreetIndex::addName(TokenSpan tokens, int street, Fit bestFit) {
    ParsedName parsed(tokens);
    if (parsed.spelt.empty()) {
        return;
    }
    const int id = static_cast<int>(names_.size());
    byKey_.emplace(parsed.stem(), id);
    if (parsed.spelt != parsed.stem()) {
        byKey_.emplace(parsed.spelt, id);
    }
    // A short name is a slip away from too many others.
    const size_t own = letterCount(parsed.letters);
    if (bestFit != Fit::Doubtful) {
        byLetters_.add(parsed.letters, id, own < 4 ? 0 : (own < 9 ? 1 : 2));
        asSpelt_.add(parsed.untyped, id, parsed.untyped == parsed.letters || own < 4 ? 0 : 1);
        asSpelt_.add(parsed.spelt, id,
                     letterCount(parsed.spelt) < 6 || parsed.spelt == parsed.letters ? 0 : (own < 6 ? 1 : 2));
    }
    names_.push_back({std::move(parsed), street, bestFit});
}

std::vector<StreetIndex::Match> StreetIndex::streetsNamed(const ParsedName& written) const {
    std::vector<Match> matches;
    for (const std::string& key : {written.stem(), written.spelt}) {
        for (auto [entry, end] = byKey_.equal_range(key); entry != end; ++entry) {
            const Name& name = names_[entry->second];
            if (std::optional<Likeness> likeness = likenessOf(written, name.parsed)) {
                likeness->fit = std::max(likeness->fit, name.bestFit);
                matches.push_back({&streets_[name.street], &name.parsed, *likeness});
            }
        }
    }
    keepBestPerStreet(matches);
    return matches;
}

std::vector<StreetIndex::Match> StreetIndex::streetsMisspelt(const ParsedName& written) const {
    std::vector<Match> matches;
    if (written.hasComma || written.letters.empty()) {
        return matches;
    }
    for (const auto& [id, slips] : byLetters_.near(written.letters)) {
        const Name& name = names_[id];
        if (std::optional<Likeness> likeness = likenessOfCommonWords(written, name.parsed);
            likeness && likeness->fit != Fit::Doubtful) {
            matches.push_back({&streets_[name.street], &name.parsed, *likeness, slips});
        }
    }
    // The slip may be in a common word, which is then not known for one.
    for (const std::string& spelling : std::set{written.spelt, written.untyped}) {
        for (const auto& [id, slips] : asSpelt_.near(spelling)) {
            if (const Name& name = names_[id]; !contradictEachOther(written, name.parsed)) {
                const Likeness likeness{spelling == written.spelt ? Fit::Same : Fit::Loose};
                matches.push_back({&streets_[name.street], &name.parsed, likeness, slips});
            }
        }
    }
    keepBestPerStreet(matches);
    return matches;
}

} // namespace routewright::addresses
