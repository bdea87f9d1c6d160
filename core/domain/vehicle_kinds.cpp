#include "domain/vehicle_kinds.h"

#include "domain/word_lists.h"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <ranges>
#include <vector>

namespace routewright {
namespace {

constexpr std::string_view bicycleWords =
    "bike bikes ebike bicycle cycle cargobike ecargobike trike pedelec velo triporteur fahrrad lastenrad elastenrad "
    "lastenvelo bici bicicleta bicicletta fiets bakfiets";
constexpr std::string_view truckWords =
    "truck trucks etruck lorry hgv semi artic rigid lkw lastwagen sattelzug camion porteur caminhao autocarro "
    "vrachtwagen vrachtauto bakwagen";
constexpr std::string_view carWords =
    "car cars van vans evan minivan sprinter transit transporter pickup suv auto pkw lieferwagen kastenwagen voiture "
    "camionnette fourgon fourgonnette utilitaire furgoneta furgon furgone carrinha coche bestelwagen bestelbus scooter "
    "moped motorbike motorcycle moto motor roller";

/// Folded, with a figure apart from the letters after it.
std::vector<std::string> wordsOfKind(std::string_view text) {
    const auto classOf = [](unsigned char letter) {
        const bool isOfWord = letter >= 0x80 || std::isalpha(letter) != 0;
        return isOfWord ? 'a' : std::isdigit(letter) != 0 || letter == '.' || letter == ',' ? '0' : ' ';
    };
    std::vector<std::string> words;
    for (const auto run : text | std::views::chunk_by([&](char a, char b) { return classOf(a) == classOf(b); })) {
        if (std::string word(run.begin(), run.end()); classOf(word.front()) != ' ') {
            std::ranges::replace(word, ',', '.');
            words.push_back(classOf(word.front()) == 'a' ? foldedName(word) : word);
        }
    }
    return words;
}

/// 0 if they name none.
double tonnesIn(const std::vector<std::string>& words) {
    constexpr double heaviest = 200;
    for (const auto& [figure, unit] : words | std::views::pairwise) {
        double tonnes = 0;
        std::from_chars(figure.data(), figure.data() + figure.size(), tonnes, std::chars_format::fixed);
        if (tonnes > 0 && tonnes <= heaviest && isAmong(unit, "t to ton tons tonne tonnes tonner tonnen")) {
            return tonnes;
        }
    }
    return 0;
}

} // namespace

std::optional<Vehicle> vehicleCalled(std::string_view words) {
    const std::vector<std::string> all = wordsOfKind(words);
    const auto says = [&](std::string_view list) {
        return std::ranges::any_of(all, [&](const std::string& word) { return isAmong(word, list); });
    };
    if (says(bicycleWords) && !says("motor moto")) {
        return Vehicle{RoadProfile::Bicycle};
    }
    if (const double tonnes = tonnesIn(all); tonnes > 0) {
        return Vehicle{tonnes > heaviestVan ? RoadProfile::Truck : RoadProfile::Car, tonnes};
    }
    if (says(truckWords) && !says("pickup")) {
        return Vehicle{RoadProfile::Truck};
    }
    return says(carWords) ? std::optional(Vehicle{RoadProfile::Car}) : std::nullopt;
}

} // namespace routewright
