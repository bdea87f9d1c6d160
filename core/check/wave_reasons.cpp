#include "check/wave_reasons.h"

#include "check/audit.h"
#include "domain/load_columns.h"
#include "domain/waves.h"
#include "domain/wording.h"
#include "travel/travel.h"

#include <fmt/core.h>

#include <bitset>
#include <utility>

namespace routewright {
namespace {

constexpr Duration waveRounding(1e-7);

/// What can keep a rider from taking an order on a trip of its own.
enum class Limit : std::uint8_t {
    // Of the order and the depot.
    Opening,
    Waiting,
    Windows,
    Latest,
    DeliveryTime,
    Closing,
    // Of the rider.
    Count,
    Absence,
    Day,
    Skills,
    Capacity,
    ShiftStart,
    ShiftEnd,
    MaxDuration
};
constexpr size_t limitCount = std::to_underlying(Limit::MaxDuration) + 1;

/// A trip with the order alone.
struct Attempt {
    const Driver* driver = nullptr;
    Duration leaves;
    Duration start;
    Duration back;
    std::bitset<limitCount> broken;
    double excess = 0; ///< Over the rider's limits, in their own units, for finding the nearest miss.

    [[nodiscard]] bool isNearerThan(const Attempt& other) const {
        return std::pair(broken.count(), excess) < std::pair(other.broken.count(), other.excess);
    }
};

struct Wording {
    std::string reason;
    std::string remedy;
};

// A remedy's figure is rounded to the side that is enough.
std::string loadFor(Load load) {
    return numberText(std::ceil((load.value * 100) - 1e-7) / 100);
}
std::string minutesFor(Duration duration) {
    return numberText(std::ceil((duration - (waveRounding / 4)).value)) + " min";
}
std::string clockAfter(Duration time) {
    return clockText(Duration(std::ceil((time - (waveRounding / 4)).value)));
}
std::string clockBefore(Duration time) {
    return clockText(Duration(std::floor((time + waveRounding).value)));
}

class MissedOrder {
public:
    MissedOrder(const Scenario& scenario, const Job& job, Duration out, Duration home)
        : scenario_(&scenario), rules_(&scenario.settings.waves), job_(&job), out_(out), home_(home) {}

    void explain(Leftover& leftover) const {
        std::optional<Attempt> nearest;
        for (int row = 0; row < std::ssize(scenario_->drivers) && (!nearest || nearest->broken.any()); ++row) {
            const Driver& driver = scenario_->drivers[row];
            const bool mayBeAsked = job_->pin ? job_->pin->driver == row : driver.presentCount() > 0;
            if (mayBeAsked && (!driver.isThirdParty || job_->skills.empty())) {
                const Attempt attempt = bestAttemptBy(driver);
                nearest = !nearest || attempt.isNearerThan(*nearest) ? attempt : nearest;
            }
        }
        if (!nearest) {
            leftover.cause = Cause::ImpossibleAlone;
            leftover.reason = "It is pinned to the third party, whose riders have no skills.";
            leftover.remedy = "Clear the order's skills.";
        } else if (nearest->broken.any()) {
            explainImpossible(*nearest, leftover);
        } else {
            explainCrowdedOut(*nearest, leftover);
        }
        if (wouldHiringHelp()) {
            leftover.remedy += " Or set third_party_weight, to hire a rider.";
        }
    }

private:
    [[nodiscard]] const TimeWindow& hours() const { return scenario_->depots.front().hours; }
    [[nodiscard]] const TimeWindow& window() const { return job_->delivery.window; }
    [[nodiscard]] int pinnedUnit() const { return job_->pin.value_or(Pin()).unit; }

    [[nodiscard]] Attempt attemptBy(const Driver& driver, int wave) const {
        using enum Limit;
        Attempt attempt{.driver = &driver, .leaves = rules_->departureOf(wave)};
        const Duration open = job_->delivery.firstStartFrom(attempt.leaves + out_);
        attempt.start = open.isLimited() ? open : max(attempt.leaves + out_, window().earliest);
        attempt.back = attempt.start + job_->delivery.service + home_;
        const auto note = [&](Limit limit, bool isBroken) { attempt.broken[std::to_underlying(limit)] = isBroken; };
        const auto noteExcess = [&](Limit limit, auto excess) {
            note(limit, excess.value > waveRounding.value / 2);
            attempt.excess += positivePart(excess).value;
        };
        note(Opening, firstWaveFrom(*rules_, hours().earliest) > wave);
        note(Waiting,
             scenario_->settings.waiting == Waiting::Forbidden && attempt.leaves + out_ < attempt.start - waveRounding);
        note(Windows, !open.isLimited());
        noteExcess(Latest, attempt.start - window().latest);
        noteExcess(DeliveryTime, attempt.start - ownDepartureOf(*rules_, *job_) - rules_->maxDeliveryTime);
        noteExcess(Closing, attempt.back - hours().latest);
        note(Count, driver.count < std::max(1, pinnedUnit()));
        note(Absence, pinnedUnit() > 0 ? std::ranges::contains(driver.absentUnits, pinnedUnit())
                                       : driver.count > 0 && driver.presentCount() == 0);
        note(Day, !driver.worksOn[job_->day]);
        note(Skills, std::ranges::any_of(job_->skills, [&](const std::string& skill) {
                 return !std::ranges::contains(driver.skills, skill);
             }));
        Load excess;
        for (int kind = 0; kind < scenario_->loadKindCount(); ++kind) {
            excess += positivePart(job_->demandOf(kind) - driver.capacityOf(kind));
        }
        noteExcess(Capacity, excess);
        note(ShiftStart, firstWaveFrom(*rules_, driver.shift.earliest) > wave);
        noteExcess(ShiftEnd, attempt.back - driver.shift.latest);
        noteExcess(MaxDuration, attempt.back - attempt.leaves - driver.maxDuration);
        return attempt;
    }

    /// With the first wave that the order has, or else the first that is not too early for the rider and the window.
    [[nodiscard]] Attempt bestAttemptBy(const Driver& driver) const {
        const int own = rules_->waveOf(job_->orderedAt);
        const auto waveFrom = [&](Duration time) {
            const int wave = firstWaveFrom(*rules_, time);
            return mayLeaveWith(*rules_, *job_, wave) ? wave : own;
        };
        const Duration open = job_->delivery.firstStartFrom(
            max(rules_->departureOf(own), max(hours().earliest, driver.shift.earliest)) + out_);
        const Duration opens = job_->delivery.windows.empty() || !open.isLimited() ? window().earliest : open;
        const Duration forWindow = scenario_->settings.waiting == Waiting::Allowed
                                       ? opens + job_->delivery.service + home_ - driver.maxDuration
                                       : opens - out_;
        const Attempt first = attemptBy(driver, waveFrom(hours().earliest));
        const Attempt later = attemptBy(driver, waveFrom(max(max(hours().earliest, driver.shift.earliest), forWindow)));
        return later.broken.count() < first.broken.count() ? later : first;
    }

    [[nodiscard]] bool wouldHiringHelp() const {
        const Driver& first = scenario_->drivers.front();
        return !rules_->thirdPartyWeight && !job_->pin &&
               bestAttemptBy({.capacity = first.capacity,
                              .volumeCapacity = first.volumeCapacity,
                              .furtherCapacities = first.furtherCapacities,
                              .worksOn = std::vector(scenario_->days.size(), true)})
                   .broken.none();
    }

    [[nodiscard]] std::string pinText() const {
        return job_->pin ? fmt::format("It is pinned to {}. ", pinLabel(*scenario_, *job_->pin)) : "";
    }

    void explainCrowdedOut(const Attempt& attempt, Leftover& leftover) const {
        if (attempt.driver->isThirdParty) {
            leftover.cause = Cause::Unknown;
            leftover.reason = pinText() + "The search ended before this order was placed.";
            leftover.remedy = "Solve for longer.";
            return;
        }
        const bool mayWait = rules_->postponing != Postponing::Never;
        leftover.cause = Cause::CrowdedOut;
        leftover.reason = pinText() + fmt::format("Crowded out: too few riders who may take it are free at {}{}.",
                                                  clockText(attempt.leaves),
                                                  mayWait ? ", and at any later wave that would be in time" : "");
        // Without the pin, an earlier wave or a nearer order might take the new rider.
        leftover.remedy = fmt::format("Add a rider like {} who is at the depot by {}, and pin the order to them.",
                                      inQuotes(attempt.driver->id), clockBefore(attempt.leaves));
    }

    void explainImpossible(const Attempt& attempt, Leftover& leftover) const {
        std::vector<std::string> reasons;
        std::vector<std::string> remedies;
        for (size_t index = 0; index < limitCount; ++index) {
            if (const auto limit = static_cast<Limit>(index); attempt.broken[index]) {
                Wording wording =
                    limit < Limit::Count ? wordingOfOrder(limit, attempt) : wordingOfRider(limit, attempt);
                reasons.push_back(std::move(wording.reason));
                remedies.push_back(std::move(wording.remedy));
            }
        }
        leftover.cause = Cause::ImpossibleAlone;
        leftover.reason = fmt::format("{}Impossible even alone: {}.", pinText(), joined(reasons, "; "));
        leftover.remedy = joined(remedies, ", and ") + ".";
        leftover.remedy.front() = static_cast<char>(std::toupper(leftover.remedy.front()));
    }

    [[nodiscard]] Wording wordingOfOrder(Limit limit, const Attempt& attempt) const {
        const Duration minutes = attempt.start - ownDepartureOf(*rules_, *job_);
        switch (limit) {
        case Limit::Opening:
            return {fmt::format("its wave leaves at {}, and the depot opens at {}", clockText(attempt.leaves),
                                clockText(hours().earliest)),
                    "set the depot's open to " + clockBefore(attempt.leaves)};
        case Limit::Waiting:
            return {fmt::format("the rider would be there at {}, before its window opens, and may not wait",
                                clockText(attempt.leaves + out_)),
                    "set waiting to allowed"};
        case Limit::Windows:
            return {fmt::format("it would arrive at {}, after its windows {}", clockAfter(attempt.start),
                                windowsText(*scenario_, job_->delivery)),
                    "clear the order's windows"};
        case Limit::Latest:
            return {fmt::format("it would arrive at {}, and its window closes at {}", clockAfter(attempt.start),
                                clockText(window().latest)),
                    "set the order's latest to " + clockAfter(attempt.start + scenario_->settings.windowMargin)};
        case Limit::DeliveryTime:
            return {fmt::format("it would take {}, and max_delivery_time is {}", durationText(minutes),
                                durationText(rules_->maxDeliveryTime)),
                    "set max_delivery_time to " + minutesFor(minutes)};
        default:
            return {fmt::format("the rider would be back at {}, and the depot closes at {}", clockAfter(attempt.back),
                                clockText(hours().latest)),
                    "set the depot's close to " + clockAfter(attempt.back)};
        }
    }

    [[nodiscard]] Wording wordingOfRider(Limit limit, const Attempt& attempt) const {
        const Driver& driver = *attempt.driver;
        const std::string who = inQuotes(driver.id);
        // The third party has the capacities of the first row.
        const std::string row = inQuotes(driver.isThirdParty ? scenario_->drivers.front().id : driver.id);
        const auto setting = [&](std::string_view column, const std::string& value) {
            return fmt::format("set the {} of {} to {}", column, row, value);
        };
        const auto tooLarge = [&] {
            std::vector<std::string> reasons;
            std::vector<std::string> remedies;
            for (int kind = 0; kind < scenario_->loadKindCount(); ++kind) {
                if (const Load amount = job_->demandOf(kind); amount > driver.capacityOf(kind)) {
                    const std::string column = capacityColumnOf(*scenario_, kind);
                    reasons.push_back(fmt::format("it needs a {} of {}, and {} has {}", column,
                                                  numberText(amount.value, 3), who,
                                                  numberText(driver.capacityOf(kind).value, 3)));
                    remedies.push_back(setting(column, loadFor(amount)));
                }
            }
            return Wording{joined(reasons, "; "), joined(remedies, ", and ")};
        };
        std::vector<std::string> skills;
        switch (limit) {
        case Limit::Count:
            return {fmt::format("the count of {} is {}", who, driver.count),
                    setting("count", std::to_string(std::max(1, pinnedUnit())))};
        case Limit::Absence:
            return {"that rider is absent",
                    fmt::format("take {} out of the absent_units of {}", std::max(1, pinnedUnit()), row)};
        case Limit::Day:
            return {who + " does not work that day",
                    scenario_->days[job_->day].empty()
                        ? "clear the days of " + row
                        : fmt::format("add {} to the days of {}", inQuotes(scenario_->days[job_->day]), row)};
        case Limit::Skills:
            std::ranges::copy_if(job_->skills, std::back_inserter(skills), [&](const std::string& skill) {
                return !std::ranges::contains(driver.skills, skill);
            });
            return {fmt::format("{} lacks the skill {}", who, inQuotes(joined(skills, "|"))),
                    fmt::format("add {} to the skills of {}", inQuotes(joined(skills, "|")), row)};
        case Limit::Capacity:
            return tooLarge();
        case Limit::ShiftStart:
            return {fmt::format("its wave leaves at {}, and the shift of {} starts at {}", clockText(attempt.leaves),
                                who, clockText(driver.shift.earliest)),
                    setting("shift_start", clockBefore(attempt.leaves))};
        case Limit::ShiftEnd:
            return {fmt::format("{} would be back at {}, and the shift ends at {}", who, clockAfter(attempt.back),
                                clockText(driver.shift.latest)),
                    setting("shift_end", clockAfter(attempt.back))};
        default:
            return {fmt::format("its trip would take {}, and the max_duration of {} is {}",
                                durationText(attempt.back - attempt.leaves), who, durationText(driver.maxDuration)),
                    setting("max_duration", minutesFor(attempt.back - attempt.leaves))};
        }
    }

    const Scenario* scenario_;
    const WaveRules* rules_;
    const Job* job_;
    Duration out_;
    Duration home_;
};

} // namespace

void explainMissedOrder(const Scenario& scenario, const Job& job, Leftover& leftover) {
    const int depot = scenario.depots.front().place;
    const std::optional<Leg> out = legBetween(scenario, {}, depot, job.delivery.place);
    const std::optional<Leg> home = legBetween(scenario, {}, job.delivery.place, depot);
    if (out && home) {
        MissedOrder(scenario, job, out->duration, home->duration).explain(leftover);
        return;
    }
    leftover.cause = Cause::ImpossibleAlone;
    leftover.reason = fmt::format("Impossible even alone: there is no direct road {}{}{} the depot.", out ? "" : "from",
                                  out || home ? "" : " or ", home ? "" : "back to");
    leftover.remedy = scenario.settings.roads.areUsed() ? "Check its position against the roads."
                                                        : "Add its legs from and to the depot to the matrix.";
}

} // namespace routewright
