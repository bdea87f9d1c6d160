#include "solver/week/search/week_inserter.h"

#include <bit>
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
    allTasks_ = tasks;
    options_ = {};
    parameters_ = parameters;
    best_.cost = {};
    for (const int task : tasks) {
        best_.cost += omissionCost(task);
    }
    seek();
    accept(best_);
}

const WeekInserter::Offer& WeekInserter::quote(std::span<const int> tasks, std::span<const Option> options,
                                               Cost ceiling, const InsertionParameters& parameters) {
    allTasks_ = tasks;
    options_ = options;
    parameters_ = parameters;
    best_.cost = ceiling;
    seek();
    return best_;
}

void WeekInserter::seek() {
    best_.driver = none;
    gatherDrivers();
    rankDrivers();
    for (const Candidate& candidate : candidates_) {
        if (candidate.least >= best_.cost) {
            break;
        }
        if (candidates_.size() == 1 || !random_->chance(parameters_.blink)) {
            choose(candidate);
            price(candidate);
        }
    }
}

Cost WeekInserter::omissionCost(const search::Task& task, const InsertionParameters& parameters) {
    return parameters.omission.value_or(task.required ? missingCost : task.omissionCost * parameters.eagerness);
}

Cost WeekInserter::omissionCost(int task) const {
    return options_.empty() ? omissionCost(week_->instance().tasks[task], parameters_) : Cost::unlimited();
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
    const int first = week_->instance().tasks[allTasks_.front()].delivery;
    if (week_->hasLimits()) {
        std::ranges::for_each(week_->twinsOf(first), addDriverOf);
    }
    if (parameters_.everywhere || solution_->busyDrivers().size() <= fewDrivers) {
        for (const int driver : solution_->busyDrivers()) {
            drivers_.insert(driver);
        }
    }
    for (const int task :
         allTasks_.first(solution_->busyDrivers().size() > fewDrivers ? std::min<size_t>(2, allTasks_.size()) : 0)) {
        for (const int neighbour : week_->instance().stops[week_->instance().tasks[task].delivery].neighbours |
                                       std::views::take(week_->hasPatterns() ? 100 : 40)) {
            if (std::cmp_greater_equal(drivers_.size(), fewDrivers)) {
                break;
            }
            addDriverOf(neighbour);
        }
    }
    gatherIdleDrivers();
}

void WeekInserter::gatherIdleDrivers() {
    const int day = week_->instance().tasks[allTasks_.front()].day;
    const auto isFree = [&](int driver) { return solution_->route(solution_->slotOf(driver, day)).isEmpty(); };
    for (int index = 0; const VehicleType& members : week_->vehicleTypes()) {
        const auto all = std::views::iota(members.firstDriver, members.firstDriver + members.size);
        const int idle = solution_->idleDriver(index++);
        // One who drives on other days may still be free on this one.
        const auto free = idle == none || !week_->hasLimits() ? std::ranges::find_if(all, isFree) : all.end();
        if (const int driver = free != all.end() ? *free : idle; driver != none) {
            drivers_.insert(driver);
        }
    }
}

void WeekInserter::rankDrivers() {
    candidates_.clear();
    allGlances_.clear();
    const Option wanted = std::ranges::fold_left(options_, Option(), std::bit_or());
    const int anyWanted = allTasks_[options_.empty() ? 0 : std::countr_zero(wanted)];
    for (const int driver : drivers_.items()) {
        if (!solution_->mayVisit(driver, week_->instance().tasks[anyWanted].delivery)) {
            continue;
        }
        const size_t first = allGlances_.size();
        Cost least;
        for (size_t index = 0; const int task : allTasks_) {
            const int slot = solution_->slotOf(driver, week_->instance().tasks[task].day);
            const bool isWanted = options_.empty() || ((wanted >> index++) & 1U) != 0;
            allGlances_.push_back(isWanted && maySend(driver, task) ? finder_.glance(task, slot)
                                                                    : PositionFinder::Glance{Cost::unlimited()});
            least += min(allGlances_.back().cost, omissionCost(task));
        }
        if (options_.empty() && least < best_.cost) {
            candidates_.emplace_back(least, driver, first);
        }
        for (const Option option : options_) {
            least = {};
            for (Option rest = option; rest != 0; rest &= rest - 1) {
                least += allGlances_[first + std::countr_zero(rest)].cost;
            }
            if (least < best_.cost) {
                candidates_.emplace_back(least, driver, first, option);
            }
        }
    }
    std::ranges::sort(candidates_, {}, [](const Candidate& candidate) {
        return std::tuple(candidate.least, candidate.driver, candidate.option);
    });
}

void WeekInserter::choose(const Candidate& candidate) {
    tasks_.clear();
    glances_.clear();
    for (size_t index = 0; index < allTasks_.size(); ++index) {
        if (options_.empty() || ((candidate.option >> index) & 1U) != 0) {
            tasks_.push_back(allTasks_[index]);
            glances_.push_back(allGlances_[candidate.firstGlance + index]);
        }
    }
}

void WeekInserter::price(const Candidate& candidate) {
    company_.delays.assign(week_->dayCount(), {});
    company_.size = static_cast<int>(tasks_.size());
    for (size_t index = 0; index < tasks_.size(); ++index) {
        company_.delays[week_->instance().tasks[tasks_[index]].day] = glances_[index].delay;
    }
    Cost least = candidate.least;
    for (size_t index = 0; index < tasks_.size(); ++index) {
        const int task = tasks_[index];
        least -= min(glances_[index].cost, omissionCost(task));
        positions_[index].clear();
        if (glances_[index].cost < omissionCost(task)) {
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
        trial_.tasks = tasks_;
        std::swap(best_, trial_);
    }
}

void WeekInserter::accept(const Offer& offer) {
    if (offer.driver == none) {
        return;
    }
    TimeWindow common;
    for (const std::optional<InsertionPosition>& position : offer.positions) {
        common = position ? TimeWindow{max(common.earliest, position->start.earliest),
                                       min(common.latest, position->start.latest)}
                          : common;
    }
    const Duration centre = common.earliest <= common.latest ? common.earliest : middleOf(common);
    const auto slotFor = [&](size_t index) {
        return solution_->slotOf(offer.driver, week_->instance().tasks[offer.tasks[index]].day);
    };
    for (size_t index = 0; index < offer.tasks.size(); ++index) {
        if (const std::optional<InsertionPosition>& position = offer.positions[index]) {
            solution_->insert(offer.tasks[index], slotFor(index), position->pickupAfter, position->deliveryAfter,
                              max(position->start.earliest, min(centre, position->start.latest)));
        }
    }
    for (size_t index = 0; index < offer.tasks.size(); ++index) {
        if (offer.positions[index]) {
            retimer_->fit(slotFor(index));
        }
    }
    if (week_->limitsNovelty()) {
        solution_->account();
    }
}

} // namespace routewright::week
