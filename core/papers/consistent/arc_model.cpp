#include "papers/consistent/arc_model.h"

namespace routewright::consistent {
namespace {

using lp::Sum;

std::vector<ArcModel::Shift> shiftsOf(const Week& week) {
    std::vector<ArcModel::Shift> shifts;
    for (int driver = 0; driver < std::ssize(week.drivers()); ++driver) {
        const VehicleType& vehicleType = week.vehicleTypes()[week.drivers()[driver].vehicleType];
        for (const int type : vehicleType.typeByDay) {
            if (type != none) {
                shifts.push_back({type, driver - vehicleType.firstDriver, driver});
            }
        }
    }
    return shifts;
}

} // namespace

ArcModel::ArcModel(const Week& week) : RouteProgram(week.formulation(), shiftsOf(week)), week_(&week) {
    if (!isBuilt()) {
        return;
    }
    addSpread();
    addDriverLimit();
    for (int driver = 0; week.limitsNovelty() && driver < std::ssize(week.drivers()); ++driver) {
        addNovelty(driver);
    }
}

void ArcModel::addSpread() {
    for (int site = 0; week_->limitsSpread() && site < week_->siteCount(); ++site) {
        const Sum first = one(program.addVariable({0, horizon()}));
        for (const int stop : week_->stopsAt(site)) {
            if (week_->isRegular(stop)) {
                requireIf(served(stop), startAt(stop) - first, 0, horizon());
                capIf(served(stop), startAt(stop) - first, week_->limits().spread.value, horizon());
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
    for (const Duty& duty : duties()) {
        for (const int stop : duty.nodes) {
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
    for (const Duty& duty : duties()) {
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

} // namespace routewright::consistent
