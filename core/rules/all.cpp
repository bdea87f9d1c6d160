#include "rules/all.h"

#include <array>

namespace routewright {

std::span<const Feature* const> features() {
    using namespace rules;
    // The order is that of the manual's columns, of reading and of checking. Delays need the times, charging max_work,
    // pay the layovers, and pins the waves' third party.
    static constexpr std::array all{&loads,           &times,     &skills,        &stock, &pickups,  &loading,
                                    &maxLeg,          &lateness,  &discounts,     &hours, &layovers, &battery,
                                    &partialCharging, &stopLimit, &distanceLimit, &pay,   &waves,    &pins,
                                    &consistency};
    return all;
}

} // namespace routewright
