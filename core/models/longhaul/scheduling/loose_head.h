#pragma once

#include "models/longhaul/scheduling/head.h"

namespace routewright::longhaul {

/// A head whose ways by rechargers may be lengthened by any amount of driving, as if the rechargers lay at every
/// distance from each other. One such head stands for all the longer ways, and costs no more than any of them.
///
/// A detour is paid for only once a window demands it. Until then, the head keeps what could still be had.
struct LooseHead {
    Head head;
    Duration mostDetour; ///< Minutes of driving that can still be added, within the windows and the hours so far.
    Duration freeDetour; ///< Of those, the ones that fit into hours that layovers have left unused.
    Duration debt;       ///< Time that must yet be passed, by waiting or by detours, and that `head.work` lacks.
};

/// The time that a detour passes beyond `head.latest`.
[[nodiscard]] inline Duration timePassedBy(const Truck& truck, const LooseHead& loose, Duration detour) {
    // Where waiting is allowed, unused hours have been counted as waiting already.
    return detour * truck.detours.charging + (truck.mayWait ? positivePart(detour - loose.freeDetour) : detour);
}

/// The inverse of timePassedBy().
[[nodiscard]] inline Duration detourToPass(const Truck& truck, const LooseHead& loose, Duration time) {
    const double charging = truck.detours.charging;
    if (time <= Duration()) {
        return {};
    }
    return truck.mayWait ? min(time / charging, (time + loose.freeDetour) / (1 + charging)) : time / (1 + charging);
}

/// Pays as much of the debt as cannot be left open. Returns the detour that this takes; unlimited if none will do.
[[nodiscard]] inline Duration settleDebt(const Truck& truck, LooseHead& loose) {
    Head& head = loose.head;
    const auto pass = [&](Duration time, Duration work) {
        head.latest += time;
        head.work += truck.asWork(work);
        loose.debt = positivePart(loose.debt - time);
        loose.mostDetour = min(loose.mostDetour, loose.freeDetour + positivePart(truck.maxWork - head.work));
    };
    pass({}, {});
    const Duration urgent = loose.debt - (truck.mayWait ? truck.maxWork - head.work : Duration());
    Duration detour;
    if (urgent > timeRounding) {
        detour = urgent / (truck.detours.charging + (truck.mayWait ? 0 : 1));
        if (detour > loose.mostDetour + timeRounding) {
            return never;
        }
        const Duration passed = timePassedBy(truck, loose, detour);
        const Duration work = positivePart(detour - loose.freeDetour);
        loose.mostDetour = positivePart(loose.mostDetour - detour);
        loose.freeDetour = positivePart(loose.freeDetour - detour);
        pass(passed, work);
    }
    const Duration wait =
        truck.mayWait ? positivePart(loose.debt - timePassedBy(truck, loose, loose.mostDetour)) : loose.debt;
    pass(wait, wait);
    return detour;
}

/// One way to the next halt, with its layovers still to choose.
class LooseStep {
public:
    /// Unless it `mayLengthen` the way, a head with no detours open stays exact.
    LooseStep(const Truck& truck, const LooseHead& loose, const Halt& from, const Way& way, const Halt& to,
              Duration lateEnough, bool mayLengthen)
        : truck_(&truck),
          to_(&to),
          lateEnough_(lateEnough),
          before_(loose),
          busy_(from.service + way.elapsed() + way.pace * loose.head.used),
          work_(loose.head.work + truck.asWork(way.driving)),
          used_(way.recharges() ? way.energyOut : loose.head.used + way.energyIn),
          isInRange_(max(loose.head.used + way.energyIn, used_ + to.reserve) <= truck.battery + energyRounding &&
                     to.work <= truck.maxWork + timeRounding) {
        if (mayLengthen && way.hasDetours) {
            before_.mostDetour = never;
            before_.head.latest += way.slowerCharging + way.slowerPace * loose.head.used;
        }
    }

    /// Counts on no service being later than it is due, or than it must be. Its lateness is then all that is paid.
    LooseStep& keepingDueTime(bool keeps) {
        due_ = keeps ? to_->due : never;
        return *this;
    }

    /// Calls `onArrival` with each number of layovers that is worth taking, the head, and the cost of its detours.
    ///
    /// Enough for a bound is not enough for every real route: its detours may overshoot, or it may need to spare an
    /// earlier stop from being late. `forAnyPast` goes on until the layovers alone pass all the time and clear all
    /// work.
    template <class OnArrival>
    void forEachArrival(OnArrival onArrival, bool forAnyPast = false) const {
        const Truck& truck = *truck_;
        const Duration lead =
            before_.mostDetour > Duration() ? -never : to_->window.earliest - before_.head.latest - busy_;
        const Duration toPass =
            min(to_->window.latest, max(to_->window.earliest, lateEnough_)) - before_.head.earliest - busy_;
        const Duration mostWork = truck.asWork(truck.maxWork) + work_ - before_.head.work;
        for (int layovers = truck.fewestLayovers(work_ + to_->work, lead); isInTime(layovers); ++layovers) {
            LooseHead next;
            const Cost cost = arrive(layovers, next);
            if (!cost.isLimited()) {
                continue;
            }
            onArrival(layovers, next, cost);
            // One more layover may be cheaper than a detour.
            const bool wantsNothing = cost == Cost() && next.head.work + next.debt <= to_->work &&
                                      next.head.latest >= min(to_->window.latest, due_);
            if (wantsNothing &&
                (!forAnyPast || (truck.maxLayover * layovers >= toPass && truck.maxWork * layovers >= mostWork))) {
                return;
            }
        }
    }

    /// The cost of the detours; unlimited if a limit is broken.
    [[nodiscard]] Cost arrive(int layovers, LooseHead& next) const {
        const Truck& truck = *truck_;
        const Duration over = work_ - truck.maxWork * layovers;
        const Duration unused = positivePart(-over);
        const Duration least = busy_ + truck.minLayover * layovers;
        Head& head = next.head;
        head = {.earliest = max(before_.head.earliest + least, to_->window.earliest),
                .latest =
                    before_.head.latest + busy_ + truck.maxLayover * layovers + (truck.mayWait ? unused : Duration()),
                .work = positivePart(over) + to_->work,
                .used = used_,
                .elapsed = before_.head.elapsed + least,
                .lastDeparture = min(before_.head.lastDeparture, to_->window.latest - before_.head.elapsed - least)};
        if (!isInTime(layovers) || head.work > truck.maxWork + timeRounding) {
            return Cost::unlimited();
        }
        next.mostDetour = before_.mostDetour;
        next.freeDetour = min(before_.freeDetour + unused, next.mostDetour);
        next.debt = positivePart(max(before_.debt - unused, head.earliest - head.latest));
        const Duration detour = settleDebt(truck, next);
        if (!detour.isLimited()) {
            return Cost::unlimited();
        }
        const Duration closes = max(min(to_->window.latest, due_), head.earliest);
        head.latest = min(head.latest, closes);
        const Duration useful = min(closes, lateEnough_) - head.latest;
        next.mostDetour =
            min(next.mostDetour,
                detourToPass(truck, next, max(next.debt, head.latest < lateEnough_ ? useful : Duration())));
        next.freeDetour = min(next.freeDetour, next.mostDetour);
        head.latest = head.latest >= lateEnough_ ? never : head.latest;
        return truck.detours.cost * detour;
    }

private:
    /// More layovers are never more in time.
    [[nodiscard]] bool isInTime(int layovers) const {
        const Duration least = busy_ + truck_->minLayover * layovers;
        const Duration earliest = max(before_.head.earliest + least, to_->window.earliest);
        return isInRange_ && earliest <= to_->window.latest + timeRounding &&
               max(before_.head.elapsed + least, earliest - before_.head.lastDeparture) + to_->service <=
                   truck_->maxDuration + timeRounding;
    }

    const Truck* truck_;
    const Halt* to_;
    Duration lateEnough_;
    Duration due_ = never;
    LooseHead before_;
    Duration busy_;
    Duration work_;
    Energy used_;
    bool isInRange_;
};

/// What `a` must spend on detours to do all that `b` can; unlimited if it cannot. Less energy used makes the next
/// recharge shorter, which is a drawback if there is `timeToPass`.
[[nodiscard]] inline Cost handicapOf(const Truck& truck, const LooseHead& a, const LooseHead& b, bool timeToPass) {
    if (!truck.mayPassTimeCharging()) {
        return isAsFree(truck, a.head, b.head) ? Cost() : Cost::unlimited();
    }
    constexpr Duration same(1e-9);
    const Head& own = a.head;
    const Head& other = b.head;
    if ((timeToPass ? own.used != other.used : own.used > other.used) || own.earliest > other.earliest + same ||
        own.work > other.work + same || (own.latest.isLimited() && !other.latest.isLimited()) ||
        (truck.maxDuration.isLimited() && (own.elapsed > other.elapsed || own.lastDeparture < other.lastDeparture))) {
        return Cost::unlimited();
    }
    // How much longer its detours must be than the other's; it may be less than nothing.
    Duration behind = own.latest.isLimited() ? other.latest - own.latest : -never;
    if (truck.mayWait) {
        behind = max(behind, a.debt > Duration() ? a.debt - b.debt : -never) + own.work - other.work;
    }
    const Duration longer = behind / (truck.detours.charging + (truck.mayWait ? 0 : 1));
    const bool fits = longer + b.mostDetour <= a.mostDetour + same &&
                      truck.asWork(own.work + longer - a.freeDetour + b.freeDetour - other.work) <= same;
    return fits ? truck.detours.cost * positivePart(longer - same) : Cost::unlimited();
}

/// A plain head that can do all that this one can, for nothing.
[[nodiscard]] inline Head mostHopeful(const Truck& truck, const LooseHead& loose) {
    Head head = loose.head;
    head.latest += loose.mostDetour * (1 + truck.detours.charging);
    return head;
}

} // namespace routewright::longhaul
