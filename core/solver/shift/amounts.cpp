#include "solver/shift/amounts.h"

#include "lp/program_builder.h"

#include <ranges>

namespace routewright::shift {
namespace {

using lp::Sum;

class AmountProgram {
public:
    /// The itinerary has no energy. The first variables are its times.
    AmountProgram(const Formulation& formulation, int type, const Itinerary& itinerary, const Timetable& times)
        : formulation_(&formulation), driver_(&formulation.driverOf(type)), itinerary_(&itinerary) {
        constexpr double rounding = 1e-7;
        for (const Step& step : itinerary.steps()) {
            program_.addVariable({std::max(0.0, step.window.earliest.value), step.window.latest.value + rounding});
            program_.addVariable({std::max(0.0, step.ends.earliest.value), step.ends.latest.value + rounding});
        }
        for (const auto [first, last, most] : itinerary.spans()) {
            program_.addConstraint(timeAt(last) - timeAt(first), {.upper = most.value});
        }
        addCharges();
        addPay(times);
        addDelays(times);
    }

    /// By stay at a recharger. Empty if rounding has left no solution.
    [[nodiscard]] std::vector<Energy> solve() const {
        const std::vector<double> values = program_.minimiseInTurn({cost_});
        std::vector<Energy> amounts;
        for (const int amount : values.empty() ? std::span<const int>() : amounts_) {
            amounts.emplace_back(std::max(0.0, values[amount]));
        }
        return amounts;
    }

private:
    [[nodiscard]] static Sum timeAt(size_t moment) { return {{static_cast<int>(moment), 1}}; }
    [[nodiscard]] static Sum lengthOf(size_t step) {
        return timeAt(Itinerary::endOf(step)) - timeAt(Itinerary::startOf(step));
    }

    void addCharges() {
        Sum taken;
        Energy left = driver_->firstCharge();
        for (size_t index = 0; const Step& step : itinerary_->steps()) {
            left -= step.used;
            if (!taken.empty() && (step.isAtRecharger() || step.kind == EventKind::End)) {
                program_.addConstraint(taken, {.lower = (driver_->minCharge - left).value});
            }
            if (step.isAtRecharger()) {
                const Recharger& recharger = itinerary_->rechargerAt(step);
                const Sum amount{{amounts_.emplace_back(program_.addVariable()), 1}};
                taken += amount;
                // Where energy is free, no more than is needed is still best.
                cost_ += amount * (recharger.price.value + 1e-6);
                program_.addConstraint(taken, {.upper = (driver_->battery - left).value});
                program_.addConstraint(amount - (lengthOf(index) * driver_->powerAt(recharger).value), {.upper = 0});
            }
            ++index;
        }
    }

    /// The cost of evenness is taken at its present slope.
    void addPay(const Timetable& times) {
        const DutyPay& pay = driver_->dutyPay;
        Sum paid = timeAt(times.size() - 1) - timeAt(0);
        for (size_t index = 0; index < itinerary_->steps().size(); ++index) {
            paid += itinerary_->steps()[index].kind == EventKind::Layover ? lengthOf(index) * -1 : Sum();
        }
        const double slope = 2 * formulation_->scenario().settings.balanceCost * (times.back() - times.front()).value /
                             (minutesPerHour * minutesPerHour);
        const Sum overtime{{program_.addVariable(), 1}};
        cost_ += (paid * (pay.perMinute.value + slope)) + (overtime * pay.overtimeRate.value);
        program_.addConstraint(paid - overtime, {.upper = pay.overtimeAfter.value});
        program_.addConstraint(timeAt(times.size() - 1) - overtime, {.upper = pay.overtimeFrom.value});
    }

    /// A delay stays short of any jump in its price that it has not passed.
    void addDelays(const Timetable& times) {
        for (size_t index = 0; index < itinerary_->steps().size(); ++index) {
            const size_t start = Itinerary::startOf(index);
            for (const solver::Ramp& ramp : itinerary_->rampsAt(itinerary_->steps()[index])) {
                const bool isBarred = ramp.jump > Cost() && !ramp.hasBegun(times[start]);
                const Sum beyond{{program_.addVariable({0, isBarred ? 0 : lp::infinity}), 1}};
                cost_ += beyond * ramp.slope.value;
                program_.addConstraint(timeAt(start) - beyond, {.upper = ramp.after.value});
            }
        }
    }

    const Formulation* formulation_;
    const Driver* driver_;
    const Itinerary* itinerary_;
    lp::ProgramBuilder program_;
    Sum cost_;
    std::vector<int> amounts_;
};

} // namespace

std::optional<std::vector<Step>> withCheapestAmounts(const Formulation& formulation, int type, std::vector<Step> steps,
                                                     const Timetable& times) {
    if (formulation.scenario().settings.charging == Charging::Full ||
        std::ranges::count_if(steps, &Step::isAtRecharger) < 2) {
        return std::nullopt;
    }
    std::ranges::for_each(steps, [](Step& step) { step.energy = {}; });
    const Itinerary bare(formulation, type, steps);
    const std::vector<Energy> amounts = AmountProgram(formulation, type, bare, times).solve();
    for (auto [step, amount] : std::views::zip(steps | std::views::filter(&Step::isAtRecharger), amounts)) {
        step.energy = amount;
    }
    return amounts.empty() ? std::nullopt : std::optional(std::move(steps));
}

} // namespace routewright::shift
