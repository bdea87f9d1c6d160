#include "dispatch/proof/trip_pricer.h"

#include "exact/labelling/labelling_pricer.h"

namespace routewright::dispatch {

std::shared_ptr<const exact::Pricer> makePricer(const TripTerms& terms) {
    const auto pricerOf = []<class Resources>(const Resources& resources) -> std::shared_ptr<const exact::Pricer> {
        return std::make_shared<exact::LabellingPricer<Resources>>(resources);
    };
    // Room for every kind in each label takes a tenth longer.
    const bool needsOne =
        std::ranges::all_of(terms.wave->bulks, [](const Bulk& bulk) { return bulk == Bulk{{bulk.amounts.front()}}; });
    return needsOne ? pricerOf(TripResources<1>{terms}) : pricerOf(TripResources<Bulk::mostKinds>{terms});
}

} // namespace routewright::dispatch
