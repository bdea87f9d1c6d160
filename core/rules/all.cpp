#include "rules/all.h"

#include <array>

namespace routewright {

std::span<const Feature* const> features() {
    using namespace rules;
    // The order is that of the manual's columns, of reading and of checking. Windows need the hours, delays the times,
    // charging max_work, pay the layovers, and pins the waves' third party. From the patterns on, a row may have
    // several jobs.
    static constexpr std::array all{&loads,
                                    &furtherLoads,
                                    &times,
                                    &hours,
                                    &layovers,
                                    &legalHours,
                                    &windows,
                                    &setup,
                                    &release,
                                    &priority,
                                    &skills,
                                    &stock,
                                    &pickups,
                                    &loading,
                                    &ownEnd,
                                    &profiles,
                                    &maxLeg,
                                    &lateness,
                                    &discounts,
                                    &battery,
                                    &chargeLimits,
                                    &partialCharging,
                                    &plugs,
                                    &emissions,
                                    &stopLimit,
                                    &distanceLimit,
                                    &reloads,
                                    &breaks,
                                    &breakAfter,
                                    &entangledBreaks,
                                    &pay,
                                    &dutyPay,
                                    &waves,
                                    &customers,
                                    &patterns,
                                    &pins,
                                    &consistency,
                                    &usualDrivers,
                                    &usualDays,
                                    &usualTimes,
                                    &conflictingTimes,
                                    &traffic,
                                    &trafficWithoutWaiting};
    return all;
}

} // namespace routewright
