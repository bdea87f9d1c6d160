#include "solver/week/search/week_inserter.h"

#include <ranges>

namespace routewright::week {
namespace {

/// Above any penalty that is not prohibitive.
constexpr Cost missingCost = WeekPenalties::prohibitive / 100;

Duration middleOf(TimeWindow window) {
    return window.latest.isLimited() ? (window.earliest + window.latest) / 2 : window.earliest;
}

} // namespace

WeekInserter::WeekInserter(MultiDaySolution& solution, Retimer& retimer, const WeekPenalties& penalties,
                           search::Random& random)
    : solution_(&solution),
      week_(&solution.week()),
      retimer_(&retimer),
      random_(&random),
      finder_(solution, penalties, random),
      positions_(solution.week().dayCount()) {}

void WeekInserter::place(std::span<const int> tasks, const InsertionParameters& parameters) {
    tasks_ = tasks;
    parameters_ = parameters;
    best_.driver = none;
    best_.cost = {};
    for (const int task : tasks) {
        best_.cost += omissionCost(task);
    }
    gatherDrivers();
    rankDrivers();
    for (const Candidate& candidate : candidates_) {
        if (candidate.least >= best_.cost) {
            break;
        }
        if (candidates_.size() == 1 || !random_->chance(parameters_.blink)) {
            price(candidate);
        }
    }
    if (best_.driver != none) {
        apply();
    }
}

Cost WeekInserter::omissionCost(int task) const {
    const search::Task& details = week_->instance().tasks[task];
    return parameters_.omission.value_or(details.required ? missingCost : details.omissionCost * parameters_.eagerness);
}

bool WeekInserter::maySend(int driver, int task) const {
    const int type = week_->typeOf(driver, week_->instance().tasks[task].day);
    return type != none && week_->instance().allows(type, task);
}

void WeekInserter::gatherDrivers() {
    drivers_.clear();
    const auto addDriverOf = [&](int stop) {
        if (solution_->isServed(stop)) {
            drivers_.insert(solution_->spot(stop).driver);
        }
    };
    const int first = week_->instance().tasks[tasks_.front()].delivery;
    std::ranges::for_each(week_->twinsOf(first), addDriverOf);
    if (parameters_.everywhere || solution_->busyDrivers().size() <= fewDrivers) {
        for (const int driver : solution_->busyDrivers()) {
            drivers_.insert(driver);
        }
    }
    for (const int task :
         tasks_.first(solution_->busyDrivers().size() > fewDrivers ? std::min<size_t>(2, tasks_.size()) : 0)) {
        for (const int neighbour :
             week_->instance().stops[week_->instance().tasks[task].delivery].neighbours | std::views::take(40)) {
            if (std::cmp_greater_equal(drivers_.size(), fewDrivers)) {
                break;
            }
            addDriverOf(neighbour);
        }
    }
    for (int vehicleType = 0; vehicleType < std::ssize(week_->vehicleTypes()); ++vehicleType) {
        if (const int driver = solution_->idleDriver(vehicleType); driver != none) {
            drivers_.insert(driver);
        }
    }
}

void WeekInserter::rankDrivers() {
    candidates_.clear();
    glances_.clear();
    for (const int driver : drivers_.items()) {
        if (!solution_->mayVisit(driver, week_->instance().tasks[tasks_.front()].delivery)) {
            continue;
        }
        Candidate& candidate = candidates_.emplace_back(Cost(), driver, glances_.size());
        for (const int task : tasks_) {
            const int slot = solution_->slotOf(driver, week_->instance().tasks[task].day);
            glances_.push_back(maySend(driver, task) ? finder_.glance(task, slot)
                                                     : PositionFinder::Glance{Cost::unlimited()});
            candidate.least += min(glances_.back().cost, omissionCost(task));
        }
    }
    std::ranges::sort(candidates_, {},
                      [](const Candidate& candidate) { return std::pair(candidate.least, candidate.driver); });
}

void WeekInserter::price(const Candidate& candidate) {
    const auto glances = std::span(glances_).subspan(candidate.firstGlance, tasks_.size());
    company_.delays.assign(week_->dayCount(), {});
    company_.size = static_cast<int>(tasks_.size());
    for (size_t index = 0; index < tasks_.size(); ++index) {
        company_.delays[week_->instance().tasks[tasks_[index]].day] = glances[index].delay;
    }
    Cost least = candidate.least;
    for (size_t index = 0; index < tasks_.size(); ++index) {
        const int task = tasks_[index];
        least -= min(glances[index].cost, omissionCost(task));
        positions_[index].clear();
        if (glances[index].cost < omissionCost(task)) {
            finder_.list(task, solution_->slotOf(candidate.driver, week_->instance().tasks[task].day), company_,
                         parameters_, min(best_.cost - least, omissionCost(task)), positions_[index]);
        }
        least += positions_[index].empty() ? omissionCost(task)
                                           : std::ranges::min(positions_[index], {}, &InsertionPosition::cost).cost;
        if (least >= best_.cost) {
            return;
        }
    }
    tryAround(std::nullopt, candidate.driver);
    // The cheapest positions lie too far apart in time, so each day's two cheapest in turn draw the others near.
    for (size_t index = 0; week_->limitsSpread() && index < tasks_.size() && best_.cost > least + Cost(1e-6); ++index) {
        std::vector<InsertionPosition>& positions = positions_[index];
        const auto last = positions.begin() + std::min<std::ptrdiff_t>(2, std::ssize(positions));
        std::ranges::partial_sort(positions, last, {}, &InsertionPosition::cost);
        for (const InsertionPosition& position : std::span(positions.begin(), last)) {
            tryAround(middleOf(position.start), candidate.driver);
        }
    }
}

void WeekInserter::tryAround(std::optional<Duration> centre, int driver) {
    const Duration spread = week_->limits().spread;
    const Cost price = finder_.spreadPrice();
    const auto costNear = [&](const InsertionPosition& position) {
        const Duration away =
            centre ? max(position.start.earliest - *centre, *centre - position.start.latest) : Duration();
        return position.cost + price * positivePart(away - spread / 2).value;
    };
    trial_.cost = {};
    trial_.driver = driver;
    trial_.positions.assign(tasks_.size(), std::nullopt);
    TimeWindow common{-Duration::unlimited()};
    for (size_t index = 0; index < tasks_.size(); ++index) {
        const auto chosen = std::ranges::min_element(positions_[index], {}, costNear);
        if (chosen == positions_[index].end() || costNear(*chosen) >= omissionCost(tasks_[index])) {
            trial_.cost += omissionCost(tasks_[index]);
            continue;
        }
        trial_.positions[index] = *chosen;
        trial_.cost += chosen->cost;
        common = {max(common.earliest, chosen->start.earliest), min(common.latest, chosen->start.latest)};
    }
    trial_.cost +=
        week_->limitsSpread() ? price * positivePart(common.earliest - common.latest - spread).value : Cost();
    if (trial_.cost < best_.cost) {
        std::swap(best_, trial_);
    }
}

void WeekInserter::apply() {
    TimeWindow common;
    for (const std::optional<InsertionPosition>& position : best_.positions) {
        common = position ? TimeWindow{max(common.earliest, position->start.earliest),
                                       min(common.latest, position->start.latest)}
                          : common;
    }
    const Duration centre = common.earliest <= common.latest ? common.earliest : middleOf(common);
    const auto slotFor = [&](size_t index) {
        return solution_->slotOf(best_.driver, week_->instance().tasks[tasks_[index]].day);
    };
    for (size_t index = 0; index < tasks_.size(); ++index) {
        if (const std::optional<InsertionPosition>& position = best_.positions[index]) {
            solution_->insert(tasks_[index], slotFor(index), position->pickupAfter, position->deliveryAfter,
                              max(position->start.earliest, min(centre, position->start.latest)));
        }
    }
    for (size_t index = 0; index < tasks_.size(); ++index) {
        if (best_.positions[index]) {
            retimer_->fit(slotFor(index));
        }
    }
    if (week_->limitsNovelty()) {
        solution_->account();
    }
}

} // namespace routewright::week
