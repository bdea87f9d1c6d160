// The search's own versions of the route evaluator, one for each thread.

#include "solver/route_evaluator.h"
#include "solver/route_memo.h"
#include "solver/scheduling/label_evaluator.h"
#include "solver/scheduling/schedule_book.h"
#include "solver/shift/schedule_book.h"
#include "solver/shift/shift_rule.h"
#include "solver/traffic_evaluator.h"

#include <algorithm>
#include <ranges>

namespace routewright::solver {

class RouteEvaluator::QuickShift final : public search::RouteEvaluator {
public:
    /// With a rule, it prices only what that leaves out.
    QuickShift(const solver::RouteEvaluator& whole, std::optional<shift::ShiftRule> rule)
        : whole_(&whole),
          formulation_(whole.formulation_),
          rule_(std::move(rule)),
          scheduler_(whole.shifts_->newScheduler()),
          plain_(*formulation_) {}

    [[nodiscard]] static bool isBeyondRule(const Formulation& formulation, int type) {
        const Driver& driver = formulation.driverOf(type);
        const Settings& settings = formulation.scenario().settings;
        return formulation.pricesDelays() || driver.isOccasional() || driver.isElectric() ||
               formulation.hasShortenedLegs() || driver.hasLegalHours() || settings.allowsLayovers() ||
               (settings.maxWork.isLimited() && driver.takesBreaks()) ||
               (formulation.hasTraffic() && mindsTheHour(formulation, driver));
    }

    [[nodiscard]] Traits traits() const override {
        const Scenario& scenario = formulation_->scenario();
        if (scenario.settings.allowsLayovers()) {
            return {.hasChoices = true, .patience = 2, .freeWork = {}, .hope = 0.2, .estimates = 8, .meanRemoved = 7};
        }
        if (formulation_->hasTraffic() && !scenario.hasBatteries()) {
            return {.hasChoices = true, .patience = 4, .hope = 0.1};
        }
        return {.hasChoices = true, .patience = 4, .estimates = scenario.hasBatteries() ? 12 : 0};
    }

    [[nodiscard]] std::unique_ptr<search::RouteEvaluator> clone() const override {
        return std::make_unique<QuickShift>(*whole_, rule_);
    }

    [[nodiscard]] Cost cost(int type, std::span<const int> stops, search::ChangedRange /*changed*/,
                            Cost ceiling) override {
        if (rule_ && !isBeyondRule(*formulation_, type)) {
            return {};
        }
        if (rule_ && plain_.suits(type, stops)) {
            return plain_.costOf(type, stops) - chargedBySearch(type, stops);
        }
        return memo_.costOf(keyOf(type, stops), ceiling,
                            [&] { return price(type, stops, ceiling, &shift::Scheduler::costOf); });
    }

    [[nodiscard]] Cost estimate(int type, std::span<const int> stops) override {
        if (rule_ && !isBeyondRule(*formulation_, type)) {
            return {};
        }
        return memo_.leastOf(keyOf(type, stops),
                             [&] { return price(type, stops, Cost::unlimited(), &shift::Scheduler::floorOf); });
    }

    /// The layovers that so much work calls for.
    [[nodiscard]] Cost lowerBound(int type, Duration work) const override {
        const Driver& driver = formulation_->driverOf(type);
        const Duration stint = driver.hasLegalHours() ? legalHoursOf(driver.hoursRule).stintLength
                                                      : formulation_->scenario().settings.maxWork;
        return driver.layoverCost() * std::floor((work - timeRounding) / stint);
    }

private:
    /// In traffic, the rule knows only the earliest times for certain.
    [[nodiscard]] static bool mindsTheHour(const Formulation& formulation, const Driver& driver) {
        const Settings& settings = formulation.scenario().settings;
        return driver.tariff.perMinute.value > 0 || !driver.dutyPay.isFree() || settings.balanceCost > 0 ||
               driver.maxDuration.isLimited() || driver.breakAfter.isLimited() ||
               settings.waiting == Waiting::Forbidden || formulation.hasReleases();
    }

    [[nodiscard]] static std::uint64_t keyOf(int type, std::span<const int> stops) {
        return std::ranges::fold_left(stops, search::scatter(type), chained);
    }

    /// Beyond the tariff.
    [[nodiscard]] Cost chargedBySearch(int type, std::span<const int> stops) const {
        return payForWork(*formulation_, type, stops) + (rule_ ? rule_->costOf(type, stops) : Cost());
    }

    [[nodiscard]] Cost price(int type, std::span<const int> stops, Cost ceiling,
                             Cost (shift::Scheduler::*ask)(const shift::Request&)) {
        const Driver& driver = formulation_->driverOf(type);
        const Cost charged = chargedBySearch(type, stops);
        const bool takesCare =
            formulation_->isSmall() && (driver.isElectric() || driver.hasLegalHours() || formulation_->hasTraffic());
        const auto beyondTariff = [&](std::span<const int> calls, Cost room) {
            const Cost tariff = tariffCost(*formulation_, type, calls);
            return (scheduler_.*ask)({.type = type,
                                      .calls = calls,
                                      .choosesReloads = !rule_,
                                      .care = takesCare ? shift::Request::Care::Full : shift::Request::Care::Quick,
                                      .ceiling = tariff + room}) -
                   tariff;
        };
        // A week's rules know only the weight and the volume. Loads that may rise are judged with their loading.
        if (!rule_ && !(driver.isOccasional() && whole_->mayLoadsRise_) && !whole_->canCarry(type, stops)) {
            return Cost::unlimited();
        }
        if (driver.isOccasional()) {
            std::vector<int> own(stops.begin(), stops.end());
            std::erase(own, search::reloadStop);
            return whole_->cheapestLoading(type, own, ceiling + charged, std::cref(beyondTariff)).extraCost - charged;
        }
        return beyondTariff(stops, ceiling + charged) - charged;
    }

    const solver::RouteEvaluator* whole_;
    const Formulation* formulation_;
    std::optional<shift::ShiftRule> rule_;
    shift::Scheduler scheduler_;
    PlainInTraffic plain_;
    RouteMemo memo_;
};

class RouteEvaluator::Quick final : public search::RouteEvaluator {
public:
    explicit Quick(const solver::RouteEvaluator& whole) : whole_(&whole) {
        if (whole.trucks_) {
            labels_.emplace(*whole.trucks_);
        }
    }

    [[nodiscard]] Traits traits() const override {
        constexpr int patienceWithLabels = 4;
        const Scenario& scenario = whole_->formulation_->scenario();
        return labels_ ? Traits{true, patienceWithLabels, scenario.settings.maxWork}
                       : Traits{scenario.hasOccasionalDrivers()};
    }

    [[nodiscard]] std::unique_ptr<search::RouteEvaluator> clone() const override {
        return std::make_unique<Quick>(*whole_);
    }

    [[nodiscard]] Cost cost(int type, std::span<const int> stops, search::ChangedRange changed, Cost ceiling) override {
        const auto byLabels = [&](std::span<const int> calls, Cost room) {
            // A loading shifts the range, and an occasional driver's routes are short.
            const search::ChangedRange all{0, static_cast<int>(calls.size())};
            return labels_ ? labels_->evaluate(type, calls, calls.size() == stops.size() ? changed : all, room)
                           : Cost();
        };
        if (whole_->formulation_->driverOf(type).isOccasional()) {
            return whole_->cheapestLoading(type, stops, ceiling, std::cref(byLabels)).extraCost;
        }
        return labels_ ? byLabels(stops, ceiling) : whole_->scheduler_.delayCost(type, stops);
    }

    [[nodiscard]] Cost lowerBound(int type, Duration work) const override {
        return labels_ ? labels_->least(type, work) : Cost();
    }

private:
    const solver::RouteEvaluator* whole_;
    std::optional<scheduling::LabelEvaluator> labels_;
};

std::unique_ptr<search::RouteEvaluator> RouteEvaluator::forSearchWith(const shift::ShiftRule& rule) const {
    const bool isNeeded =
        std::ranges::any_of(std::views::iota(0, static_cast<int>(formulation_->instance().types.size())),
                            [&](int type) { return QuickShift::isBeyondRule(*formulation_, type); });
    return isNeeded ? std::make_unique<QuickShift>(*this, rule) : nullptr;
}

std::unique_ptr<search::RouteEvaluator> RouteEvaluator::forSearch() const {
    if (formulation_->hasShiftRules()) {
        return std::make_unique<QuickShift>(*this, std::nullopt);
    }
    const bool isNeeded = book_ || formulation_->pricesDelays() || formulation_->scenario().hasOccasionalDrivers();
    return isNeeded ? std::make_unique<Quick>(*this) : nullptr;
}

} // namespace routewright::solver
