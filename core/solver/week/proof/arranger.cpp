#include "solver/week/proof/arranger.h"

#include "search/keys.h"

#include <algorithm>

namespace routewright::week {
namespace {

using lp::infinity;

/// No stricter than the timetabler.
constexpr Duration rounding(1e-5);

} // namespace

size_t Arranger::Hash::operator()(const std::vector<Round>& rounds) const {
    std::uint64_t key = 0;
    for (const Round& round : rounds) {
        key = search::scatter(key + search::scatter(round.mask) + static_cast<std::uint64_t>(round.type));
    }
    return key;
}

std::optional<Arranger::Arrangement> Arranger::cheapest(std::span<const Shift> shifts, double ceiling) {
    book_.trim();
    double least = 0;
    for (const Shift& shift : shifts) {
        least += book_.leastCost(shift.round);
    }
    // Orders grow steeply with the ceiling, and the cheapest arrangement seldom needs many.
    for (double margin = 1e-6 + (0.005 * least); least < ceiling; margin *= 2) {
        const bool isExhaustive = search(shifts, std::min(least + margin, ceiling), false);
        if (best_ || isExhaustive || least + margin >= ceiling) {
            return std::exchange(best_, std::nullopt);
        }
    }
    return std::nullopt;
}

bool Arranger::hasAny(std::span<const Shift> shifts, double ceiling) {
    book_.trim();
    search(shifts, ceiling, true);
    return best_.has_value();
}

double Arranger::scheduleCost(std::span<const Round> rounds, double ceiling) {
    constexpr size_t bytesPerEntry = 200;
    if (schedules_.size() * bytesPerEntry > limits_->labelBytes / 4) {
        schedules_.clear();
    }
    Known& known = schedules_[{rounds.begin(), rounds.end()}];
    if (!known.isExact && known.cost < ceiling) {
        std::vector<Shift> shifts;
        for (const Round& round : rounds) {
            shifts.push_back({round, 0});
        }
        const std::optional<Arrangement> found = cheapest(shifts, ceiling);
        known = {found ? found->cost : ceiling, found.has_value()};
    }
    return known.cost;
}

bool Arranger::search(std::span<const Shift> shifts, double ceiling, bool isAnyEnough) {
    shifts_ = shifts;
    ceiling_ = ceiling;
    isAnyEnough_ = isAnyEnough;
    wasCutByCost_ = false;
    best_.reset();
    chosen_.assign(shifts.size(), nullptr);
    domains_.resize(std::max(domains_.size(), shifts.size() + 1));
    for (std::vector<Domain>& level : domains_) {
        level.resize(std::max(level.size(), shifts.size()));
    }
    double slack = ceiling;
    for (const Shift& shift : shifts) {
        slack -= book_.leastCost(shift.round);
    }
    if (!(slack > 0) ||
        !std::ranges::all_of(shifts, [&](const Shift& shift) { return mayKeepNovelty(shift.driver); })) {
        return slack > 0;
    }
    for (size_t index = 0; index < shifts.size(); ++index) {
        const Round round = shifts[index].round;
        Domain& domain = domains_[0][index];
        domain.clear();
        for (const Order& order : book_.below(round, book_.leastCost(round) + slack)) {
            domain.push_back(&order);
        }
        wasCutByCost_ = wasCutByCost_ || !book_.isAll(round, domain.size());
        if (domain.empty()) {
            return false;
        }
    }
    descend(0, 0);
    return !wasCutByCost_;
}

void Arranger::keepChosen(double cost) {
    best_ = Arrangement{cost};
    for (size_t index = 0; index < shifts_.size(); ++index) {
        best_->tours.push_back({shifts_[index].round.type, chosen_[index]->stops, {}, shifts_[index].driver});
    }
    ceiling_ = isAnyEnough_ ? -infinity : cost - 1e-9;
}

void Arranger::descend(size_t depth, double cost) {
    const bool isWhole = depth == shifts_.size();
    // Two routes that cannot wait go together if mayGoTogether() says so.
    const bool isWorthTiming = isWhole || (!week_->isRigid() && depth > (week_->mayWait() ? 1 : 2));
    const double lateness = isWorthTiming && week_->limitsSpread() ? jointLateness() : 0;
    if (cost + lateness >= ceiling_) {
        wasCutByCost_ = wasCutByCost_ || lateness < infinity;
        return;
    }
    if (isWhole) {
        keepChosen(cost + lateness);
        return;
    }
    size_t shift = 0;
    double others = cost;
    const auto sizeOf = [&](size_t index) {
        return chosen_[index] == nullptr ? domains_[depth][index].size() : SIZE_MAX;
    };
    for (size_t index = 0; index < shifts_.size(); ++index) {
        shift = sizeOf(index) < sizeOf(shift) ? index : shift;
        others += chosen_[index] == nullptr ? domains_[depth][index].front()->cost : 0;
    }
    others -= domains_[depth][shift].front()->cost;
    for (const Order* order : domains_[depth][shift]) {
        if (++effort_ % 256 == 0) {
            limits_->poll();
        }
        if (others + order->cost >= ceiling_) {
            wasCutByCost_ = true;
            break;
        }
        chosen_[shift] = order;
        if (mayKeepNovelty(shifts_[shift].driver) && narrow(depth, shift, others + order->cost)) {
            descend(depth + 1, cost + order->cost);
        }
    }
    chosen_[shift] = nullptr;
}

/// `cost` has every open shift at its cheapest order.
bool Arranger::narrow(size_t depth, size_t shift, double cost) {
    for (size_t index = 0; index < shifts_.size(); ++index) {
        if (chosen_[index] != nullptr) {
            continue;
        }
        const Domain& wide = domains_[depth][index];
        Domain& left = domains_[depth + 1][index];
        left.clear();
        cost -= wide.front()->cost;
        for (const Order* order : wide) {
            if (cost + order->cost >= ceiling_) {
                wasCutByCost_ = true;
                break;
            }
            if (mayGoTogether(*chosen_[shift], *order)) {
                left.push_back(order);
            }
        }
        if (left.empty()) {
            return false;
        }
        cost += left.front()->cost;
    }
    return true;
}

bool Arranger::mayGoTogether(const Order& first, const Order& second) const {
    const Duration spread = week_->limits().spread + rounding;
    TimeWindow leads{Duration::unlimited(), -Duration::unlimited()};
    auto other = second.arrivals.begin();
    for (const Order::Arrival& own : first.arrivals) {
        other = std::find_if(other, second.arrivals.end(),
                             [&](const Order::Arrival& next) { return next.site >= own.site; });
        if (other == second.arrivals.end() || other->site != own.site) {
            continue;
        }
        if (own.window.earliest > other->window.latest + spread ||
            other->window.earliest > own.window.latest + spread) {
            return false;
        }
        leads = {min(leads.earliest, own.offset - other->offset), max(leads.latest, own.offset - other->offset)};
    }
    return week_->mayWait() || leads.latest - leads.earliest <= spread * 2;
}

/// Each site that the chosen orders have not reached takes one more distinct leg.
bool Arranger::mayKeepNovelty(int driver) {
    if (driver == none || !week_->limitsNovelty()) {
        return true;
    }
    legs_.clear();
    sites_.clear();
    int all = 0;
    bool returns = false;
    for (size_t index = 0; index < shifts_.size(); ++index) {
        if (shifts_[index].driver != driver) {
            continue;
        }
        returns = week_->formulation().driverOf(shifts_[index].round.type).endPlace.has_value();
        all += returns ? 1 : 0;
        const int isOpen = chosen_[index] == nullptr ? 1 : 0;
        forEachTask(*week_, shifts_[index].round, [&](int task) {
            for (const int stop : {week_->instance().tasks[task].pickup, week_->instance().tasks[task].delivery}) {
                if (stop != none) {
                    sites_.push_back((2 * week_->siteOf(stop)) + isOpen);
                    ++all;
                }
            }
        });
        if (isOpen == 0) {
            legs_.insert(legs_.end(), chosen_[index]->legs.begin(), chosen_[index]->legs.end());
        }
    }
    std::ranges::sort(legs_);
    std::ranges::sort(sites_);
    auto distinct = legs_.empty() && returns ? 1 : std::ranges::unique(legs_).begin() - legs_.begin();
    for (size_t index = 0; index < sites_.size(); ++index) {
        distinct += sites_[index] % 2 == 1 && (index == 0 || sites_[index - 1] < sites_[index] - 1) ? 1 : 0;
    }
    return week_->noveltyExcess(static_cast<double>(distinct), all) == 0;
}

double Arranger::jointLateness() {
    views_.clear();
    double own = 0;
    for (size_t index = 0; index < shifts_.size(); ++index) {
        if (chosen_[index] != nullptr) {
            views_.push_back({shifts_[index].round.type, chosen_[index]->stops});
            own += chosen_[index]->lateness;
        }
    }
    effort_ += views_.size();
    return timetabler_.solve(views_) ? std::max(0.0, timetabler_.latenessCost(views_).value - own) : infinity;
}

} // namespace routewright::week
