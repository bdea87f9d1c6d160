#pragma once

#include "domain/feature.h"

namespace routewright::rules {

extern const Feature loads;
extern const Feature furtherLoads;
extern const Feature times;
extern const Feature windows;
extern const Feature setup;
extern const Feature release;
extern const Feature priority;
extern const Feature ownEnd;
extern const Feature reloads;
extern const Feature breaks;
extern const Feature breakAfter;
extern const Feature entangledBreaks;
extern const Feature dutyPay;
extern const Feature customers;
extern const Feature skills;
extern const Feature stock;
extern const Feature pickups;
extern const Feature loading;
extern const Feature profiles;
extern const Feature traffic;
extern const Feature trafficWithoutWaiting;
extern const Feature maxLeg;
extern const Feature lateness;
extern const Feature discounts;
extern const Feature hours;
extern const Feature layovers;
extern const Feature legalHours;
extern const Feature battery;
extern const Feature chargeLimits;
extern const Feature plugs;
extern const Feature emissions;
extern const Feature partialCharging;
extern const Feature stopLimit;
extern const Feature distanceLimit;
extern const Feature pay;
extern const Feature waves;
extern const Feature pins;
extern const Feature consistency;
extern const Feature patterns;
extern const Feature usualDrivers;
extern const Feature usualDays;
extern const Feature usualTimes;
extern const Feature conflictingTimes;

} // namespace routewright::rules

namespace routewright::checking {

extern const Checks loadChecks;
extern const Checks timeChecks;
extern const Checks windowChecks;
extern const Checks releaseChecks;
extern const Checks reloadChecks;
extern const Checks breakChecks;
extern const Checks dutyChecks;
extern const Checks skillChecks;
extern const Checks stockChecks;
extern const Checks pickupChecks;
extern const Checks legChecks;
extern const Checks delayChecks;
extern const Checks hourChecks;
extern const Checks legalHourChecks;
extern const Checks batteryChecks;
extern const Checks plugChecks;
extern const Checks stopChecks;
extern const Checks distanceChecks;
extern const Checks payChecks;
extern const Checks waveChecks;
extern const Checks pinChecks;
extern const Checks consistencyChecks;
extern const Checks patternChecks;
extern const Checks usualChecks;

} // namespace routewright::checking
