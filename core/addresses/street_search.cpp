#include "addresses/street_search.h"

#include "travel/travel.h"

#include <algorithm>
#include <cmath>
#include <ranges>

namespace routewright::addresses {
namespace {

/// In metres. Stretches of one name that lie further apart are taken for different streets.
constexpr double oneStretch = 3000;

double leadingNumberOf(const std::string& text) {
    const size_t first = text.find_first_of("0123456789");
    double value = 0;
    for (size_t at = first; at < text.size() && text[at] >= '0' && text[at] <= '9'; ++at) {
        value = (10 * value) + (text[at] - '0');
    }
    return value;
}

} // namespace

StreetSearch::StreetSearch(const AddressMap& map, const Street& street, const Locality& locality)
    : map_(&map), street_(&street), locality_(&locality) {
    for (const Street::Site& site : street.sites()) {
        if (const Agreement agreement = locality.agreementWith(site); agreement.isPossible) {
            sites_.push_back({site.position, agreement});
        }
    }
    std::ranges::stable_sort(sites_, {}, [](const RatedSite& site) { return site.agreement.order(); });
}

AddressMatch StreetSearch::matchAt(const Street::House& house, Certainty certainty) const {
    const std::string& city = map_->areas[house.area].city;
    return {house.position, certainty,
            map_->streetNames[house.street] + (certainty == Certainty::Street ? "" : " " + house.number) +
                (city.empty() ? "" : ", " + city)};
}

/// A city may have the name twice, and villages may share a postcode. The right house may then be missing from the map.
bool StreetSearch::isLikelierElsewhere(const RatedSite& house) const {
    const Agreement& best = sites_.front().agreement;
    if (best.support <= house.agreement.support) {
        return false;
    }
    return (best.isInTown && !house.agreement.isInTown) || std::ranges::none_of(sites_, [&](const RatedSite& site) {
               return site.agreement.support == best.support &&
                      metresBetween(site.position, house.position) < oneStretch;
           });
}

std::optional<StreetSearch::Found> StreetSearch::house(const WrittenNumber& number) const {
    for (const auto& [key, isSure] : number.attempts) {
        std::vector<std::pair<Street::House, Agreement>> houses;
        for (Street::House& house : street_->housesNumbered(key)) {
            // Where the town has such a street, the number in another town is not meant.
            if (const Agreement agreement = locality_->agreementWith({house.position, house.area});
                agreement.isPossible && (agreement.isConfirmed || !isConfirmed())) {
                houses.emplace_back(std::move(house), agreement);
            }
        }
        if (houses.empty()) {
            continue;
        }
        const auto& [best, agreement] = *std::ranges::min_element(houses, {}, [](const auto& entry) {
            const auto& [house, its] = entry;
            return std::tuple(!its.isConfirmed, house.rank == NumberRank::Guessed, -its.support, house.rank,
                              its.metres);
        });
        const bool hasRival = std::ranges::any_of(houses, [&](const auto& entry) {
            const auto& [house, its] = entry;
            const bool isLesser =
                house.rank > best.rank && (house.rank == NumberRank::Conscription || house.rank == NumberRank::Guessed);
            return its.support >= agreement.support && !isLesser &&
                   metresBetween(house.position, best.position) > sameSite;
        });
        const bool isCertain = isSure && !number.isContested && best.rank != NumberRank::Guessed &&
                               agreement.isConfirmed && !agreement.isDisputed && !hasRival &&
                               !isLikelierElsewhere({best.position, agreement});
        return Found{matchAt(best, isCertain ? Certainty::House : Certainty::Likely), agreement};
    }
    return std::nullopt;
}

StreetSearch::Found StreetSearch::somewhere(const WrittenNumber& number) const {
    const RatedSite& best = sites_.front();
    const auto isThere = [&](const Street::Site& site) {
        if (metresBetween(site.position, best.position) > oneStretch) {
            return false;
        }
        const Agreement agreement = locality_->agreementWith(site);
        return agreement.isConfirmed == best.agreement.isConfirmed && agreement.isInTown == best.agreement.isInTown;
    };
    std::vector<Position> roads;
    std::ranges::copy_if(street_->roads(), std::back_inserter(roads), [&](Position road) { return isThere({road}); });
    if (!number.attempts.empty() || roads.empty()) {
        std::vector<std::pair<double, const Street::House*>> houses;
        const double wanted = number.attempts.empty() ? 0 : leadingNumberOf(number.attempts.front().key);
        for (const Street::House* house : street_->houses()) {
            if (house->rank != NumberRank::Conscription) {
                houses.emplace_back(std::abs(leadingNumberOf(house->number) - wanted), house);
            }
        }
        std::ranges::sort(houses);
        // With no number to go by, the search starts from the middle one.
        std::ranges::rotate(houses, houses.begin() + (number.attempts.empty() ? std::ssize(houses) / 2 : 0));
        for (const Street::House* house : houses | std::views::values) {
            if (isThere({house->position, house->area})) {
                return {matchAt(*house, Certainty::Street), best.agreement};
            }
        }
    }
    return {{roads.empty() ? best.position : roads[roads.size() / 2], Certainty::Street, std::string(street_->name())},
            best.agreement};
}

} // namespace routewright::addresses
