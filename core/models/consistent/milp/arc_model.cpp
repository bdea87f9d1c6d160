#include "models/consistent/milp/arc_model.h"

#include <algorithm>

namespace routewright::consistent {
namespace {

using lp::Sum;

constexpr size_t mostArcs = 10'000;

Sum one(int variable) {
    return {{variable, 1}};
}

/// No earliest timetable runs later.
Duration horizonOf(const Week& week) {
    const Formulation& formulation = week.formulation();
    const search::Instance& instance = week.instance();
    Duration opens;
    Duration closes;
    Duration work;
    for (int type = 0; type < std::ssize(instance.types); ++type) {
        opens = max(opens, formulation.departureWindow(type).earliest);
        closes = max(closes, formulation.latestEnd(type));
    }
    for (int stop = 0; stop < std::ssize(instance.stops); ++stop) {
        const Visit& visit = formulation.visitAt(stop);
        Duration longest;
        for (int place = 0; place < formulation.legs().anywhere(); ++place) {
            longest = std::max({longest, formulation.legs()(place, visit.place).duration,
                                formulation.legs()(visit.place, place).duration});
        }
        opens = max(opens, visit.window.earliest);
        work += visit.service + longest * 2;
    }
    return max(opens, min(closes, opens + work));
}

} // namespace

ArcModel::ArcModel(const Week& week) : week_(&week), served_(week.instance().stops.size()) {
    listDuties();
    if (!isBuilt_) {
        return;
    }
    horizon_ = horizonOf(week).value;
    for (Duty& duty : duties_) {
        addArcs(duty);
    }
    addCover();
    addOrder();
    addTimes();
    addLoads(standard::Measure::Weight);
    addLoads(standard::Measure::Volume);
    addSpread();
    addDriverLimit();
    for (int driver = 0; week.limitsNovelty() && driver < std::ssize(week.drivers()); ++driver) {
        addNovelty(driver);
    }
}

void ArcModel::listDuties() {
    const search::Instance& instance = week_->instance();
    size_t arcs = 0;
    for (int driver = 0; driver < std::ssize(week_->drivers()) && arcs <= mostArcs; ++driver) {
        // Alike drivers can be numbered by their first tasks, so the nth has none before the nth.
        const int rank = driver - week_->crews()[week_->drivers()[driver].crew].firstDriver;
        for (const int type : week_->crews()[week_->drivers()[driver].crew].typeByDay) {
            Duty duty{driver, type};
            for (int stop = 0; type != none && stop < std::ssize(instance.stops); ++stop) {
                if (const int task = instance.stops[stop].task; task >= rank && instance.allows(type, task)) {
                    duty.stops.push_back(stop);
                }
            }
            arcs += duty.stops.size() * (duty.stops.size() + 1);
            if (!duty.stops.empty()) {
                duties_.push_back(std::move(duty));
            }
        }
    }
    isBuilt_ = arcs <= mostArcs;
}

std::pair<int, int> ArcModel::placesOf(int type, Arc arc) const {
    const search::Instance& instance = week_->instance();
    return {arc.first == none ? instance.types[type].startPlace : instance.stops[arc.first].place,
            arc.second == none ? instance.types[type].endPlace : instance.stops[arc.second].place};
}

Leg ArcModel::legOf(int type, Arc arc) const {
    const auto [origin, target] = placesOf(type, arc);
    return week_->formulation().legs()(origin, target);
}

void ArcModel::addArcs(Duty& duty) {
    const search::Instance& instance = week_->instance();
    const Tariff& tariff = week_->formulation().driverOf(duty.type).tariff;
    std::vector<int> ends = duty.stops;
    ends.push_back(none);
    std::map<int, Sum> exits;
    for (const int from : ends) {
        for (const int to : ends) {
            const auto [origin, target] = placesOf(duty.type, {from, to});
            if (from == to || !week_->formulation().legs().isDrivable(origin, target)) {
                continue;
            }
            const int variable = duty.arcs[{from, to}] = program.addInteger(1);
            const search::Usage used =
                (to == none ? search::Usage{} : instance.stops[to].usage) + legOf(duty.type, {from, to});
            cost += one(variable) * ((from == none ? tariff.fixed : Cost()) + variableCost(tariff, used)).value;
            exits[from] += one(variable);
            duty.entries[to] += one(variable);
            if (from != none && to != none) {
                uses_[{from, to}] += one(variable);
            }
        }
    }
    for (const int stop : ends) {
        program.addConstraint(duty.entries[stop] - exits[stop], {0, 0});
    }
    program.addConstraint(exits[none], {.upper = 1});
    for (const int stop : duty.stops) {
        served_[stop] += duty.entries[stop];
        program.addConstraint(duty.entries[stop] - exits[none], {.upper = 0});
        if (const search::Task& task = instance.taskOf(stop); stop == task.pickup) {
            program.addConstraint(duty.entries[stop] - duty.entries[task.delivery], {0, 0});
        }
    }
}

void ArcModel::addCover() {
    for (const search::Task& task : week_->instance().tasks) {
        const Sum isOmitted = one(program.addVariable({0, 1}));
        program.addConstraint(served_[task.delivery] + isOmitted, {1, 1});
        cost += isOmitted * task.omissionCost.value;
        missing += task.required ? isOmitted : Sum();
    }
}

void ArcModel::requireIf(const Sum& isOn, const Sum& sum, double least, double reach) {
    program.addConstraint(sum - (isOn * reach), {.lower = least - reach});
}

/// Times alone would allow a circle of stops that take no time.
void ArcModel::addOrder() {
    std::vector<double> stopsByDay(week_->dayCount());
    for (size_t stop = 0; stop < served_.size(); ++stop) {
        ++stopsByDay[week_->dayOf(static_cast<int>(stop))];
    }
    std::vector<Sum> positions;
    for (size_t stop = 0; stop < served_.size(); ++stop) {
        positions.push_back(one(program.addVariable({1, stopsByDay[week_->dayOf(static_cast<int>(stop))]})));
    }
    for (const auto& [arc, use] : uses_) {
        const auto back = uses_.find({arc.second, arc.first});
        const double count = stopsByDay[week_->dayOf(arc.first)];
        requireIf(use,
                  positions[arc.second] - positions[arc.first] -
                      (back == uses_.end() ? Sum() : back->second * (count - 2)),
                  1, count);
    }
    for (const search::Task& task : week_->instance().tasks) {
        if (task.isPair()) {
            requireIf(served_[task.delivery], positions[task.delivery] - positions[task.pickup], 1,
                      stopsByDay[task.day]);
        }
    }
}

void ArcModel::addTimes() {
    const Formulation& formulation = week_->formulation();
    for (int stop = 0; stop < std::ssize(served_); ++stop) {
        const TimeWindow window = formulation.hardWindowAt(stop);
        starts_.push_back(one(program.addVariable({window.earliest.value, std::min(window.latest.value, horizon_)})));
        if (const Duration due = formulation.visitAt(stop).window.latest; due < window.latest) {
            const Sum lateness = one(program.addVariable());
            program.addConstraint(starts_[stop] - lateness, {.upper = due.value});
            cost += lateness * week_->settings().lateCost.value_or(perHour<Cost>(0)).value;
        }
    }
    for (const auto& [arc, use] : uses_) {
        const double transit = (formulation.visitAt(arc.first).service + legOf(0, arc).duration).value;
        requireIf(use, starts_[arc.second] - starts_[arc.first], transit, horizon_ + transit);
        if (!week_->mayWait()) {
            capIf(use, starts_[arc.second] - starts_[arc.first], transit, horizon_);
        }
    }
    for (const Duty& duty : duties_) {
        addShift(duty);
    }
}

void ArcModel::addShift(const Duty& duty) {
    const Formulation& formulation = week_->formulation();
    const TimeWindow window = formulation.departureWindow(duty.type);
    const Sum leaves = one(program.addVariable({window.earliest.value, std::min(window.latest.value, horizon_)}));
    const Sum ends = one(program.addVariable({0, std::min(formulation.latestEnd(duty.type).value, horizon_)}));
    program.addConstraint(ends - leaves, {.upper = formulation.driverOf(duty.type).maxDuration.value});
    Sum work;
    for (const auto& [arc, variable] : duty.arcs) {
        const Duration service = arc.first == none ? Duration() : formulation.visitAt(arc.first).service;
        const double transit = (service + legOf(duty.type, arc).duration).value;
        work += one(variable) * transit;
        if (arc.second == none) {
            requireIf(one(variable), ends - starts_[arc.first], transit, horizon_ + transit);
        } else if (arc.first == none) {
            requireIf(one(variable), starts_[arc.second] - leaves, transit, horizon_ + transit);
        }
        if (arc.first == none && !week_->mayWait()) {
            capIf(one(variable), starts_[arc.second] - leaves, transit, horizon_);
        }
    }
    // This follows from the rest, and tightens the relaxation.
    requireIf(duty.entries.at(none), ends - leaves - work, 0, horizon_);
}

void ArcModel::addLoads(standard::Measure measure) {
    const standard::LoadData data(week_->formulation(), measure);
    if (!data.isLimiting()) {
        return;
    }
    std::vector<double> totals(week_->dayCount());
    std::vector<Sum> loads;
    for (int stop = 0; stop < std::ssize(served_); ++stop) {
        totals[week_->dayOf(stop)] += (data.profile(stop).fromDepot + positivePart(data.profile(stop).change)).value;
    }
    for (int stop = 0; stop < std::ssize(served_); ++stop) {
        loads.push_back(one(program.addVariable({0, totals[week_->dayOf(stop)]})));
    }
    const auto carryOn = [&](const Sum& isOn, const Sum& before, int stop) {
        const double change = (data.profile(stop).change - data.profile(stop).fromDepot).value;
        requireIf(isOn, loads[stop] - before, change, totals[week_->dayOf(stop)] + std::max(change, 0.0));
    };
    for (const auto& [arc, use] : uses_) {
        carryOn(use, loads[arc.first], arc.second);
    }
    for (const Duty& duty : duties_) {
        const double total = totals[week_->dayOf(duty.stops.front())];
        const double capacity = std::min(total, capacityOf(week_->formulation().driverOf(duty.type), measure).value);
        Sum atStart;
        Sum atEnd;
        for (const int stop : duty.stops) {
            atStart += duty.entries.at(stop) * data.profile(stop).fromDepot.value;
            atEnd += duty.entries.at(stop) * data.profile(stop).change.value;
            capIf(duty.entries.at(stop), loads[stop], capacity, total);
        }
        for (const Sum& load : {atStart, atEnd}) {
            program.addConstraint(load - (duty.entries.at(none) * capacity), {.upper = 0});
        }
        for (const auto& [arc, variable] : duty.arcs) {
            if (arc.first == none) {
                carryOn(one(variable), atStart, arc.second);
            }
        }
    }
}

void ArcModel::addSpread() {
    for (int site = 0; week_->limitsSpread() && site < week_->siteCount(); ++site) {
        const Sum first = one(program.addVariable({0, horizon_}));
        for (const int stop : week_->stopsAt(site)) {
            if (week_->isRegular(stop)) {
                requireIf(served_[stop], starts_[stop] - first, 0, horizon_);
                capIf(served_[stop], starts_[stop] - first, week_->limits().spread.value, horizon_);
            }
        }
    }
}

void ArcModel::addDriverLimit() {
    if (!week_->limitsDrivers()) {
        return;
    }
    std::map<std::pair<int, int>, Sum> meets;
    std::vector<Sum> faces(week_->siteCount());
    for (const Duty& duty : duties_) {
        for (const int stop : duty.stops) {
            if (week_->isRegular(stop)) {
                const auto [found, isNew] = meets.try_emplace({week_->siteOf(stop), duty.driver});
                if (isNew) {
                    faces[week_->siteOf(stop)] += found->second = one(program.addInteger(1));
                }
                program.addConstraint(duty.entries.at(stop) - found->second, {.upper = 0});
            }
        }
    }
    for (const Sum& count : faces) {
        program.addConstraint(count, {.upper = static_cast<double>(week_->limits().drivers)});
    }
}

void ArcModel::addNovelty(int driver) {
    std::map<std::pair<int, int>, Sum> isKnown;
    Sum excess;
    for (const Duty& duty : duties_) {
        const bool returns = week_->formulation().driverOf(duty.type).endPlace.has_value();
        const auto siteOf = [&](int stop) { return stop == none ? none : week_->siteOf(stop); };
        for (const auto& [arc, variable] : duty.arcs) {
            if (duty.driver != driver || (arc.second == none && !returns)) {
                continue;
            }
            const auto [found, isNew] = isKnown.try_emplace({siteOf(arc.first), siteOf(arc.second)});
            if (isNew) {
                excess += found->second = one(program.addVariable({0, 1}));
            }
            program.addConstraint(one(variable) - found->second, {.upper = 0});
            excess += one(variable) * -week_->limits().novelty;
        }
    }
    program.addConstraint(excess, {.upper = 1e-10});
}

std::vector<Tour> ArcModel::toursOf(std::span<const double> values) const {
    std::vector<Tour> tours;
    for (const Duty& duty : duties_) {
        std::map<int, int> next;
        for (const auto& [arc, variable] : duty.arcs) {
            if (values[variable] > 0.5) {
                next.insert(arc);
            }
        }
        Tour tour{.type = duty.type, .driver = duty.driver};
        for (auto step = next.extract(none); step && step.mapped() != none; step = next.extract(step.mapped())) {
            tour.stops.push_back(step.mapped());
        }
        if (!tour.stops.empty()) {
            tours.push_back(std::move(tour));
        }
    }
    return tours;
}

} // namespace routewright::consistent
