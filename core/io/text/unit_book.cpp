#include "io/text/unit_book.h"

#include "domain/word_lists.h"
#include "domain/wording.h"
#include "io/text/strings.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <unordered_map>

namespace routewright {
namespace {

constexpr double mile = 1.609344;

enum Family : std::uint8_t { Weight = 1, Space, Pallets, Pieces, Time, Length, Speed, Energy, Power, Use, Currency };

struct Unit {
    std::string_view words;
    int family;
    double size = 1; ///< In kg, m³, minutes, km, km/h, kWh, kW or kWh/km.
};

// clang-format off
constexpr auto units = std::to_array<Unit>({
    {"kg kgs kilo kilos kilogram kilograms kilogramm kilogramos", Weight}, {"g gr gram grams gramm grammes gramos gramas grammi", Weight, 0.001},
    {"t ton tons tonnage tn tonne tonnes tonnen toneladas tonnellate", Weight, 1000}, {"qli quintali", Weight, 100},
    {"lb lbs pounds", Weight, 0.45359237}, {"oz", Weight, 0.028349523125},
    {"m3 m³ cbm mc", Space}, {"l litre litres liter liters litros litri dm3 dm³", Space, 0.001}, {"hl", Space, 0.1}, {"gal gallon gallons", Space, 0.003785411784},
    {"ft3 ft³ cuft", Space, 0.028316846592},
    {"pallet pallets pal palette palettes paletten palet palets", Pallets},
    {"pcs pc pieces pièces items units boxes parcels crates colli colis stk stück uds unidades cajas", Pieces},
    {"min mins minute minutes minuten minutos minuti mn", Time}, {"h hr hrs hour hours std stunde stunden heure heures hora horas ora ore uur uren", Time, 60},
    {"s sec secs seconds sekunden secondes segundos secondi seconden sek seg", Time, 1.0 / 60}, {"d days tage jours días", Time, 1440},
    {"km kms kilometer kilometers kilometre kilometres", Length}, {"m metres meters meter metros metri", Length, 0.001}, {"mi mile miles", Length, mile},
    {"100km", Length, 100}, {"100mi", Length, 100 * mile},
    {"km/h kmh kph", Speed}, {"mph mi/h", Speed, mile},
    {"kwh", Energy}, {"100kwh", Energy, 100}, {"wh", Energy, 0.001}, {"mwh", Energy, 1000}, {"kw", Power}, {"mw", Power, 1000},
    {"kwh/km", Use}, {"kwh/100km", Use, 0.01}, {"wh/km", Use, 0.001}, {"kwh/mi kwh/mile", Use, 1 / mile},
    {"kwh/100mi", Use, 0.01 / mile}, {"wh/mi", Use, 0.001 / mile},
    {"€ eur euro euros", Currency}, {"$ usd us$ cad aud nzd mxn", Currency + 1}, {"£ gbp", Currency + 2},
    {"chf fr", Currency + 3}, {"kr sek nok dkk", Currency + 4}, {"zł pln", Currency + 5}, {"¥ jpy cny", Currency + 6},
    {"₹ inr", Currency + 7}, {"r$ brl", Currency + 8}, {"kč czk", Currency + 9},
});
// clang-format on

/// In lower case, with a slash for "per", and without spaces and full stops.
std::string spelling(std::string_view unit) {
    std::string text;
    for (const std::string lower = lowerCase(unit); const std::string_view word : splitAtAny(lower, " .")) {
        text += isAmong(word, "per pro par por") ? "/" : word;
    }
    return text;
}

const Unit* unitNamed(std::string_view word) {
    static const auto byWord = [] {
        std::unordered_map<std::string_view, const Unit*> index;
        for (const Unit& unit : units) {
            for (const std::string_view name : splitAtAny(unit.words, " ")) {
                index.emplace(name, &unit);
            }
        }
        return index;
    }();
    const auto found = byWord.find(word);
    return found == byWord.end() ? nullptr : found->second;
}

/// Of one that must be in that family.
std::optional<double> sizeIn(int family, std::string_view word) {
    const Unit* unit = unitNamed(word);
    return unit != nullptr && unit->family == family ? std::optional(unit->size) : std::nullopt;
}

/// For what follows the slash of a price.
std::optional<double> factorOfBasis(Measure measure, std::string_view basis, double kilometres) {
    if (measure == Measure::MoneyPerDistance) {
        return sizeIn(Length, basis).transform([&](double size) { return kilometres / size; });
    }
    if (measure == Measure::MoneyPerHour) {
        return sizeIn(Time, basis).transform([](double size) { return minutesPerHour / size; });
    }
    if (measure == Measure::MoneyPerEnergy) {
        return sizeIn(Energy, basis).transform([](double size) { return 1 / size; });
    }
    return isAmong(basis, "day d stop tag jour día") ? std::optional(1.0) : std::nullopt;
}

/// A weight for each distance, as in g/km. Without a weight, it is in kg.
std::optional<double> factorOfEmission(std::string_view word, double kilometres) {
    const size_t slash = std::min(word.find('/'), word.size());
    const std::optional<double> weight = slash == 0 ? 1.0 : sizeIn(Weight, word.substr(0, slash));
    const std::optional<double> basis =
        slash < word.size() ? factorOfBasis(Measure::MoneyPerDistance, word.substr(slash + 1), kilometres) : 1.0;
    return weight && basis ? std::optional(*weight * *basis) : std::nullopt;
}

std::optional<double> fixedFactor(Measure measure, std::string_view word, double kilometres) {
    const auto scaled = [&](int family, double factor) {
        return sizeIn(family, word).transform([&](double size) { return size * factor; });
    };
    switch (measure) {
    case Measure::Time:
        return scaled(Time, 1);
    case Measure::Distance:
        return scaled(Length, 1 / kilometres);
    case Measure::Speed:
        return scaled(Speed, 1 / kilometres);
    case Measure::Energy:
        return scaled(Energy, 1);
    case Measure::Power:
        return scaled(Power, 1);
    case Measure::Consumption:
        return scaled(Use, kilometres);
    case Measure::Emission:
        return factorOfEmission(word, kilometres);
    default:
        return std::nullopt;
    }
}

} // namespace

Amount::Amount(std::string_view text) {
    const auto first = static_cast<size_t>(std::ranges::find_if(text, isDigit) - text.begin());
    std::string_view before = text.substr(0, first);
    if (before.starts_with('-') || before.ends_with('-')) {
        number = "-";
        before = before.substr(before.starts_with('-') ? 1 : 0, before.size() - 1);
    }
    size_t last = first;
    for (size_t at = first; at < text.size() && (text[at] < 'A' || text[at] > 'z') && text[at] != '/'; ++at) {
        last = isDigit(text[at]) ? at + 1 : last;
    }
    const bool beginsWithMark = before.ends_with('.') && (before.size() == 1 || before.ends_with("$."));
    before.remove_suffix(beginsWithMark ? 1 : 0);
    number.append(beginsWithMark ? "." : "").append(text.substr(first, last - first));
    std::string_view after = text.substr(last);
    // A whole price, as in 12,- €.
    if (after.starts_with(",-") || after.starts_with(".-")) {
        number.append(after.substr(0, 1)).append("00");
        after.remove_prefix(2);
    }
    unit = trimmed(std::string(trimmed(before)) + " " + std::string(trimmed(after)));
}

bool areAlike(std::string_view unit, std::string_view other) {
    const Unit* known = unitNamed(spelling(other));
    return known != nullptr && sizeIn(known->family, spelling(unit)).has_value();
}

bool UnitBook::knows(std::string_view unit) {
    const std::string word = spelling(unit);
    return unitNamed(word) != nullptr ||
           (word.contains('/') && unitNamed(std::string_view(word).substr(word.find('/') + 1)) != nullptr);
}

std::expected<double, std::string> UnitBook::factorOf(Measure measure, std::string_view unit,
                                                      std::string_view furtherLoad) {
    const double kilometres = distanceUnit_ == DistanceUnit::Mile ? mile : 1;
    const std::string word = spelling(unit);
    const auto refusal = [&] { return std::unexpected(fmt::format("{} is no unit for this figure.", inQuotes(unit))); };
    if (isLoad(measure)) {
        const Unit* known = unitNamed(word);
        if (known == nullptr || known->family > Pieces) {
            return refusal();
        }
        Chosen& first = measure == Measure::Load     ? load_
                        : measure == Measure::Volume ? volume_
                                                     : furtherLoads_[std::string(furtherLoad)];
        return sizeAgainstFirst(first, {std::string(unit), known->family, known->size});
    }
    if (measure < Measure::Money) {
        const std::optional<double> factor = fixedFactor(measure, word, kilometres);
        return factor ? std::expected<double, std::string>(*factor) : refusal();
    }
    const size_t slash = std::min(word.find('/'), word.size());
    const Unit* currency = unitNamed(word.substr(0, slash));
    const std::optional<double> factor =
        slash < word.size() ? factorOfBasis(measure, word.substr(slash + 1), kilometres) : 1.0;
    if (!factor || (slash > 0 && (currency == nullptr || currency->family < Currency))) {
        return refusal();
    }
    if (currency == nullptr) {
        return *factor;
    }
    return sizeAgainstFirst(currency_, {word.substr(0, slash), currency->family, 1}).transform([&](double /*same*/) {
        return *factor;
    });
}

std::expected<double, std::string> UnitBook::sizeAgainstFirst(Chosen& first, const Chosen& own) {
    first = first.family == 0 ? own : first;
    if (first.family != own.family) {
        return std::unexpected(fmt::format("{} cannot be converted to {}, which other figures are in.",
                                           inQuotes(own.text), inQuotes(first.text)));
    }
    return own.size / first.size;
}

} // namespace routewright
