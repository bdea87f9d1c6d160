#include "check/duty_log.h"

#include "check/route_under_check.h"

#include <ranges>

namespace routewright {
namespace {

class HoursCounter {
public:
    HoursCounter(std::span<const Spell> spells, const Driver& driver)
        : spells_(spells), driver_(&driver), legal_(&legalHoursOf(driver.hoursRule)), left_(hoursOnLeaving(driver)) {}

    HoursLeft count(size_t index) {
        const Spell& spell = spells_[index];
        if (spell.activity == Activity::Layover) {
            const Duration route = std::exchange(left_, hoursOnLeaving(*driver_)).route;
            left_.route = route;
            stint_ = {};
            return left_;
        }
        left_.stint -= spell.length();
        if (spell.activity == Activity::Driving) {
            left_.wheel -= spell.length();
            left_.driving -= spell.length();
        }
        driver_->hoursRule == HoursRule::Us ? countInUs(spell) : countInEu(index);
        return left_;
    }

private:
    struct Stint {
        Duration offWheel; ///< In a row.
        Duration work;
        Duration paused; ///< In breaks that count.
        bool hasWorked = false;
        bool hasFirstPart = false;
        size_t countedUntil = 0;
    };

    void countInUs(const Spell& spell) {
        left_.route -= spell.isOffDuty() ? Duration() : spell.length();
        const bool isAtWheel = spell.activity == Activity::Driving && spell.length() > checking::timeTolerance;
        stint_.offWheel = isAtWheel ? Duration() : stint_.offWheel + spell.length();
        left_.wheel = stint_.offWheel >= legal_->wheelBreak - checking::timeTolerance ? legal_->wheelTime : left_.wheel;
    }

    void countInEu(size_t index) {
        const Spell& spell = spells_[index];
        left_.route -= spell.activity == Activity::Driving ? spell.length() : Duration();
        if (spell.isWork()) {
            left_.work -= spell.length();
            stint_.work += spell.length();
            stint_.hasWorked = true;
        } else if (spell.activity == Activity::Break && stint_.hasWorked && index >= stint_.countedUntil &&
                   isWorkAhead(index)) {
            countBreaksFrom(index);
        }
        left_.breaksOwed = positivePart(eu::breaksOwedFor(stint_.work - checking::timeTolerance) - stint_.paused);
    }

    [[nodiscard]] bool isWorkAhead(size_t index) const {
        const auto next = std::ranges::find_if(spells_.subspan(index), [](const Spell& spell) {
            return spell.isWork() || spell.activity == Activity::Layover;
        });
        return next != spells_.end() && next->isWork();
    }

    /// Breaks in a row add up. Once they have made a break from driving, those after may begin the next.
    void countBreaksFrom(size_t index) {
        const Duration needed = (stint_.hasFirstPart ? eu::secondPart : legal_->wheelBreak) - checking::timeTolerance;
        Duration length;
        Duration beyond;
        for (; index < spells_.size() && !spells_[index].isWork(); ++index) {
            const Spell& spell = spells_[index];
            if (spell.activity == Activity::Break) {
                beyond += length >= needed ? spell.length() : Duration();
                length += spell.length();
            } else if (spell.length() > checking::timeTolerance) {
                break;
            }
        }
        stint_.countedUntil = index;
        if (length >= eu::shortestBreak - checking::timeTolerance) {
            left_.work = eu::longestWork;
            left_.wheel = length >= needed ? legal_->wheelTime : left_.wheel;
            stint_.paused += length;
            stint_.hasFirstPart = length < needed || beyond >= eu::shortestBreak - checking::timeTolerance;
        }
    }

    std::span<const Spell> spells_;
    const Driver* driver_;
    const LegalHours* legal_;
    HoursLeft left_;
    Stint stint_;
};

std::optional<Activity> activityOf(EventKind kind) {
    switch (kind) {
    case EventKind::Start:
    case EventKind::Load:
    case EventKind::End:
        return std::nullopt;
    case EventKind::Break:
        return Activity::Break;
    case EventKind::Layover:
        return Activity::Layover;
    default:
        return Activity::Working;
    }
}

} // namespace

std::vector<Spell> spellsOf(const Route& route, const RouteFigures& figures) {
    constexpr Duration rounding(1e-6);
    std::vector<Spell> spells;
    for (int index = 1; index < std::ssize(figures.events); ++index) {
        const Event& event = route.events[index];
        const Duration arrives = figures.events[index].arrival;
        for (const Spell& spell : {Spell{Activity::Driving, index, Duration(route.events[index - 1].end), arrives},
                                   Spell{Activity::Waiting, index, arrives, Duration(event.start)}}) {
            spells.insert(spells.end(), spell.length() > rounding ? 1 : 0, spell);
        }
        if (const std::optional<Activity> activity = activityOf(event.kind)) {
            spells.push_back({*activity, index, Duration(event.start), Duration(event.end)});
        }
    }
    return spells;
}

HoursLeft hoursOnLeaving(const Driver& driver) {
    const LegalHours& legal = legalHoursOf(driver.hoursRule);
    return {.wheel = legal.wheelTime,
            .work = driver.hoursRule == HoursRule::Eu ? eu::longestWork : Duration::unlimited(),
            .driving = legal.stintDriving,
            .stint = legal.stintLength,
            .route = legal.routeHours - driver.hoursUsed};
}

std::vector<HoursLeft> hoursLeftAfter(std::span<const Spell> spells, const Driver& driver) {
    HoursCounter counter(spells, driver);
    std::vector<HoursLeft> readings;
    for (size_t index = 0; index < spells.size(); ++index) {
        readings.push_back(counter.count(index));
    }
    return readings;
}

Duration LogDay::total(DutyStatus status) const {
    Duration sum;
    for (const LogEntry& entry : entries) {
        sum += entry.status == status ? entry.end - entry.start : Duration();
    }
    return sum;
}

std::vector<LogDay> dailyLogOf(const Route& route, const RouteFigures& figures) {
    constexpr Duration day(minutesPerDay);
    const Duration leaves(route.events.front().start);
    const Duration ends(route.events.back().end);
    std::vector<LogEntry> entries{{.start = day * std::floor(leaves / day), .end = leaves}};
    for (const Spell& spell : spellsOf(route, figures)) {
        const DutyStatus whileOnDuty = spell.activity == Activity::Driving ? DutyStatus::Driving : DutyStatus::OnDuty;
        entries.push_back({spell.isOffDuty() ? DutyStatus::OffDuty : whileOnDuty, spell.event, spell.start, spell.end});
    }
    entries.push_back({.start = ends, .end = day * std::ceil((ends - checking::timeTolerance) / day)});
    std::vector<LogDay> days;
    for (LogEntry rest : entries) {
        while (rest.end > rest.start + checking::timeTolerance) {
            const auto number = static_cast<int>((rest.start + checking::timeTolerance) / day);
            if (days.empty() || days.back().number != number) {
                days.push_back({number});
            }
            LogEntry& part = days.back().entries.emplace_back(rest);
            rest.start = part.end = min(rest.end, day * (number + 1));
        }
    }
    return days;
}

} // namespace routewright
