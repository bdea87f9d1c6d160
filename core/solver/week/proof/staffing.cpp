#include "solver/week/proof/staffing.h"

#include <algorithm>

namespace routewright::week {

bool Staffing::findAny(std::vector<Arranger::Shift>& shifts) {
    leastCosts_.clear();
    visit_ = [&](Shifts found) {
        shifts.assign(found.begin(), found.end());
        return -lp::infinity;
    };
    begin(shifts, lp::infinity);
    return ceiling_ < 0;
}

void Staffing::forEachBelow(std::vector<Arranger::Shift> shifts, double ceiling,
                            const std::function<double(Shifts)>& visit) {
    leastCosts_.clear();
    for (const Arranger::Shift& shift : shifts) {
        leastCosts_.push_back(arranger_->leastCost(shift.round));
    }
    visit_ = visit;
    begin(std::move(shifts), ceiling);
}

void Staffing::begin(std::vector<Arranger::Shift> shifts, double ceiling) {
    shifts_ = std::move(shifts);
    ceiling_ = ceiling;
    shiftsByDay_.assign(week_->dayCount(), {});
    hired_.assign(week_->vehicleTypes().size(), 0);
    faces_.assign(week_->siteCount(), 0);
    openCalls_.assign(week_->siteCount(), 0);
    for (int index = 0; index < std::ssize(shifts_); ++index) {
        shifts_[index].driver = none;
        shiftsByDay_[dayOf(*week_, shifts_[index].round)].push_back(index);
        forEachTask(*week_, shifts_[index].round,
                    [&](int task) { ++openCalls_[week_->siteOf(week_->instance().tasks[task].delivery)]; });
    }
    hire(std::ranges::fold_left(leastCosts_, 0.0, std::plus()));
}

/// The next driver gets the first open shift, so alike drivers never trade places.
void Staffing::hire(double cost) {
    for (int day = 0; day < week_->dayCount(); ++day) {
        const auto first = std::ranges::find(shiftsByDay_[day], none, [&](int shift) { return shifts_[shift].driver; });
        if (first == shiftsByDay_[day].end()) {
            continue;
        }
        for (int vehicleType = 0; vehicleType < std::ssize(hired_); ++vehicleType) {
            if (const VehicleType& members = week_->vehicleTypes()[vehicleType];
                members.typeByDay[day] == shifts_[*first].round.type && hired_[vehicleType] < members.size) {
                Schedule schedule{vehicleType, members.firstDriver + hired_[vehicleType]++, {*first}};
                shifts_[*first].driver = schedule.driver;
                extend(schedule, day + 1, cost);
                shifts_[*first].driver = none;
                --hired_[vehicleType];
            }
        }
        return;
    }
    ceiling_ = visit_(shifts_);
}

void Staffing::extend(Schedule& schedule, int day, double cost) {
    if (++effort_ % 1024 == 0) {
        limits_->poll();
    }
    if (cost >= ceiling_ || !hasDriversFor(day - 1)) {
        return;
    }
    if (day == week_->dayCount()) {
        close(schedule, cost);
        return;
    }
    for (const int shift : shiftsByDay_[day]) {
        if (shifts_[shift].driver == none &&
            shifts_[shift].round.type == week_->vehicleTypes()[schedule.vehicleType].typeByDay[day]) {
            shifts_[shift].driver = schedule.driver;
            schedule.shifts.push_back(shift);
            extend(schedule, day + 1, cost);
            schedule.shifts.pop_back();
            shifts_[shift].driver = none;
        }
    }
    extend(schedule, day + 1, cost);
}

bool Staffing::hasDriversFor(int day) const {
    std::ptrdiff_t spare = 0;
    for (size_t vehicleType = 0; vehicleType < hired_.size(); ++vehicleType) {
        spare += week_->vehicleTypes()[vehicleType].typeByDay[day] != none
                     ? week_->vehicleTypes()[vehicleType].size - hired_[vehicleType]
                     : 0;
    }
    return spare >= std::ranges::count(shiftsByDay_[day], none, [&](int shift) { return shifts_[shift].driver; });
}

void Staffing::close(const Schedule& schedule, double cost) {
    if (countFaces(schedule, 1)) {
        if (!leastCosts_.empty()) {
            std::vector<Round> rounds;
            for (const int shift : schedule.shifts) {
                rounds.push_back(shifts_[shift].round);
                cost -= leastCosts_[shift];
            }
            const double allowed = ceiling_ - cost;
            const double own = arranger_->scheduleCost(rounds, allowed);
            cost = own < allowed ? cost + own : lp::infinity;
        }
        if (cost < ceiling_) {
            hire(cost);
        }
    }
    countFaces(schedule, -1);
}

bool Staffing::countFaces(const Schedule& schedule, int sign) {
    if (!week_->limitsDrivers()) {
        return true;
    }
    met_.clear();
    for (const int shift : schedule.shifts) {
        forEachTask(*week_, shifts_[shift].round, [&](int task) {
            const int site = week_->siteOf(week_->instance().tasks[task].delivery);
            openCalls_[site] -= sign;
            faces_[site] += met_.insert(site) ? sign : 0;
        });
    }
    return std::ranges::all_of(met_.items(), [&](int site) {
        return faces_[site] + (openCalls_[site] > 0 ? 1 : 0) <= week_->limits().drivers;
    });
}

} // namespace routewright::week
