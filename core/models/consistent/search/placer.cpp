#include "models/consistent/search/placer.h"

#include <ranges>

namespace routewright::consistent {
namespace {

/// Above any penalty that is not prohibitive.
constexpr Cost missingCost = WeekPenalties::prohibitive / 100;

Duration middleOf(TimeWindow window) {
    return window.latest.isLimited() ? (window.earliest + window.latest) / 2 : window.earliest;
}

} // namespace

Placer::Placer(Roster& roster, Retimer& retimer, const WeekPenalties& penalties, search::Random& random)
    : roster_(&roster),
      week_(&roster.week()),
      retimer_(&retimer),
      random_(&random),
      finder_(roster, penalties, random),
      berths_(roster.week().dayCount()) {}

void Placer::place(std::span<const int> tasks, const Mood& mood) {
    tasks_ = tasks;
    mood_ = mood;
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
        if (candidates_.size() == 1 || !random_->chance(mood_.blink)) {
            price(candidate);
        }
    }
    if (best_.driver != none) {
        apply();
    }
}

Cost Placer::omissionCost(int task) const {
    const search::Task& details = week_->instance().tasks[task];
    return mood_.omission.value_or(details.required ? missingCost : details.omissionCost * mood_.eagerness);
}

bool Placer::maySend(int driver, int task) const {
    const int type = week_->typeOf(driver, week_->instance().tasks[task].day);
    return type != none && week_->instance().allows(type, task);
}

void Placer::gatherDrivers() {
    drivers_.clear();
    const auto addDriverOf = [&](int stop) {
        if (roster_->isServed(stop)) {
            drivers_.insert(roster_->spot(stop).driver);
        }
    };
    const int first = week_->instance().tasks[tasks_.front()].delivery;
    std::ranges::for_each(week_->twinsOf(first), addDriverOf);
    if (mood_.everywhere || roster_->busyDrivers().size() <= fewDrivers) {
        for (const int driver : roster_->busyDrivers()) {
            drivers_.insert(driver);
        }
    }
    for (const int task : tasks_ | std::views::take(roster_->busyDrivers().size() > fewDrivers ? 2 : 0)) {
        for (const int neighbour :
             week_->instance().stops[week_->instance().tasks[task].delivery].neighbours | std::views::take(40)) {
            if (std::cmp_greater_equal(drivers_.size(), fewDrivers)) {
                break;
            }
            addDriverOf(neighbour);
        }
    }
    for (int crew = 0; crew < std::ssize(week_->crews()); ++crew) {
        if (const int driver = roster_->idleDriver(crew); driver != none) {
            drivers_.insert(driver);
        }
    }
}

void Placer::rankDrivers() {
    candidates_.clear();
    glances_.clear();
    for (const int driver : drivers_.items()) {
        if (!roster_->mayVisit(driver, week_->instance().tasks[tasks_.front()].delivery)) {
            continue;
        }
        Candidate& candidate = candidates_.emplace_back(Cost(), driver, glances_.size());
        for (const int task : tasks_) {
            const int slot = roster_->slotOf(driver, week_->instance().tasks[task].day);
            glances_.push_back(maySend(driver, task) ? finder_.glance(task, slot)
                                                     : BerthFinder::Glance{Cost::unlimited()});
            candidate.least += min(glances_.back().cost, omissionCost(task));
        }
    }
    std::ranges::sort(candidates_, {},
                      [](const Candidate& candidate) { return std::pair(candidate.least, candidate.driver); });
}

void Placer::price(const Candidate& candidate) {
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
        berths_[index].clear();
        if (glances[index].cost < omissionCost(task)) {
            finder_.list(task, roster_->slotOf(candidate.driver, week_->instance().tasks[task].day), company_, mood_,
                         min(best_.cost - least, omissionCost(task)), berths_[index]);
        }
        least += berths_[index].empty() ? omissionCost(task) : std::ranges::min(berths_[index], {}, &Berth::cost).cost;
        if (least >= best_.cost) {
            return;
        }
    }
    tryAround(std::nullopt, candidate.driver);
    // The cheapest berths lie too far apart in time, so each day's two cheapest in turn draw the others near.
    for (size_t index = 0; week_->limitsSpread() && index < tasks_.size() && best_.cost > least + Cost(1e-6); ++index) {
        std::vector<Berth>& berths = berths_[index];
        const auto last = berths.begin() + std::min<std::ptrdiff_t>(2, std::ssize(berths));
        std::ranges::partial_sort(berths, last, {}, &Berth::cost);
        for (const Berth& berth : std::span(berths.begin(), last)) {
            tryAround(middleOf(berth.start), candidate.driver);
        }
    }
}

void Placer::tryAround(std::optional<Duration> centre, int driver) {
    const Duration spread = week_->limits().spread;
    const Cost price = finder_.spreadPrice();
    const auto costNear = [&](const Berth& berth) {
        const Duration away = centre ? max(berth.start.earliest - *centre, *centre - berth.start.latest) : Duration();
        return berth.cost + price * positivePart(away - spread / 2).value;
    };
    trial_.cost = {};
    trial_.driver = driver;
    trial_.berths.assign(tasks_.size(), std::nullopt);
    TimeWindow common{-Duration::unlimited()};
    for (size_t index = 0; index < tasks_.size(); ++index) {
        const auto chosen = std::ranges::min_element(berths_[index], {}, costNear);
        if (chosen == berths_[index].end() || costNear(*chosen) >= omissionCost(tasks_[index])) {
            trial_.cost += omissionCost(tasks_[index]);
            continue;
        }
        trial_.berths[index] = *chosen;
        trial_.cost += chosen->cost;
        common = {max(common.earliest, chosen->start.earliest), min(common.latest, chosen->start.latest)};
    }
    trial_.cost +=
        week_->limitsSpread() ? price * positivePart(common.earliest - common.latest - spread).value : Cost();
    if (trial_.cost < best_.cost) {
        std::swap(best_, trial_);
    }
}

void Placer::apply() {
    TimeWindow common;
    for (const std::optional<Berth>& berth : best_.berths) {
        common = berth
                     ? TimeWindow{max(common.earliest, berth->start.earliest), min(common.latest, berth->start.latest)}
                     : common;
    }
    const Duration centre = common.earliest <= common.latest ? common.earliest : middleOf(common);
    const auto slotFor = [&](size_t index) {
        return roster_->slotOf(best_.driver, week_->instance().tasks[tasks_[index]].day);
    };
    for (size_t index = 0; index < tasks_.size(); ++index) {
        if (const std::optional<Berth>& berth = best_.berths[index]) {
            roster_->insert(tasks_[index], slotFor(index), berth->pickupAfter, berth->deliveryAfter,
                            max(berth->start.earliest, min(centre, berth->start.latest)));
        }
    }
    for (size_t index = 0; index < tasks_.size(); ++index) {
        if (best_.berths[index]) {
            retimer_->fit(slotFor(index));
        }
    }
    if (week_->limitsNovelty()) {
        roster_->account();
    }
}

} // namespace routewright::consistent
