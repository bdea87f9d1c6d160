#include "solver/shift/shift_rule.h"

#include "rules/all.h"
#include "rules/breaks/search.h"
#include "rules/time/search.h"
#include "rules/windows/search.h"

#include <ranges>

namespace routewright::shift {
namespace {

using Kind = ShiftRule::Summary::Kind;

/// One clock over a whole route, from a head's and a mirrored tail's.
struct Overlap {
    Duration length;
    Duration ends;

    Overlap(const TripLabel& head, const TripLabel& tail, size_t clock) {
        const Clock own = head.clocks[clock];
        const Clock other = tail.clocks[clock];
        const Duration meets = min(head.earliest, -tail.earliest);
        ends = max(meets + other.least, -other.pivot);
        length = max(own.least + other.least, ends - min(own.pivot, -tail.earliest - own.least));
    }
};

} // namespace

/// Keeps the labels that miss least and that no other beats.
class ShiftRule::Front {
public:
    Front(const Terms& terms, bool mindsLoading, Labels& labels)
        : terms_(&terms), mindsLoading_(mindsLoading), labels_(&labels) {}

    [[nodiscard]] Duration missed() const { return missed_; }

    [[gnu::noinline, gnu::flatten]] void offer(TripLabel label, Duration missed) {
        if (missed > missed_ + timeRounding) {
            return;
        }
        if (missed < missed_ - timeRounding) {
            labels_->clear();
            missed_ = missed;
        }
        for (size_t index = 0; index < labels_->size();) {
            TripLabel& other = (*labels_)[index];
            if (beats(other, label)) {
                return;
            }
            if (beats(label, other) || absorbs(label, other)) {
                other = labels_->back();
                labels_->pop_back();
            } else {
                ++index;
            }
        }
        if (labels_->size() < terms_->mostLabels) {
            labels_->push_back(label);
        } else {
            replaceLeastUseful(label);
        }
    }

    /// Drives each label on, and lets it make a visit within one of the windows.
    void extend(const Labels& from, const Way& way, const auto& windows, Duration length, const auto& finish) {
        const bool triesLater = mindsLaterWindows(*terms_) || mindsLoading_;
        // Where the vehicle may wait at the next stop, its latest time need not be followed through the traffic.
        const bool forgetsLatest = way.curve != nullptr && terms_->mayWait && !terms_->breakAfter.isLimited();
        for (TripLabel before : from) {
            before.latest = forgetsLatest ? Duration::unlimited() : before.latest;
            driveWithBreaks(*terms_, before, way, [&](const TripLabel& arrived) {
                forEachWindow(*terms_, arrived, windows, triesLater,
                              [&](TripLabel& label, TimeWindow /*window*/, Duration late) {
                                  label.pass(length);
                                  late += keepBreaksDue(*terms_, label);
                                  offer(label, late + finish(label));
                              });
            });
        }
    }

private:
    [[nodiscard]] bool beats(const TripLabel& a, const TripLabel& b) const {
        return isAsFree(*terms_, a, b) &&
               (!mindsLoading_ || a.clocks[sinceLoading].isAsShortAs(b.clocks[sinceLoading]));
    }

    /// A break on one leg or on the next gives two labels that differ only in when they may leave. If those times
    /// overlap, one label stands for both.
    [[nodiscard]] bool absorbs(TripLabel& label, const TripLabel& other) const {
        const auto overlaps = [&](size_t index) {
            const Clock a = label.clocks[index];
            const Clock b = other.clocks[index];
            return std::abs((a.least - b.least).value) <= timeRounding.value &&
                   max(label.earliest, other.earliest) <= min(a.pivot, b.pivot) + a.least;
        };
        if (label.settled != other.settled || terms_->breakAfter.isLimited() || !terms_->mayWait ||
            (terms_->mindsLength && !overlaps(sinceLeaving)) || (mindsLoading_ && !overlaps(sinceLoading))) {
            return false;
        }
        label.earliest = min(label.earliest, other.earliest);
        for (auto [own, others] : std::views::zip(label.clocks, other.clocks)) {
            own.pivot = max(own.pivot, others.pivot);
        }
        return true;
    }

    /// Of those with its breaks, the earliest stays, since it keeps the most windows.
    void replaceLeastUseful(const TripLabel& label) {
        const auto burdenOf = [](const TripLabel& own) {
            return own.clocks[sinceLeaving].at(own.earliest) + own.clocks[sinceRest].at(own.earliest) * 0.1 +
                   own.earliest * 0.01;
        };
        const auto hasEarlierPeer = [&](const TripLabel& own) {
            const auto isEarlier = [&](const TripLabel& peer) {
                return &peer != &own && peer.settled == own.settled && peer.earliest <= own.earliest;
            };
            return isEarlier(label) || std::ranges::any_of(*labels_, isEarlier);
        };
        TripLabel* worst = nullptr;
        Duration most = hasEarlierPeer(label) ? burdenOf(label) : -Duration::unlimited();
        for (TripLabel& other : *labels_) {
            if (burdenOf(other) > most && hasEarlierPeer(other)) {
                worst = &other;
                most = burdenOf(other);
            }
        }
        if (worst != nullptr) {
            *worst = label;
        }
    }

    const Terms* terms_;
    bool mindsLoading_;
    Labels* labels_;
    Duration missed_ = Duration::unlimited();
};

ShiftRule::ShiftRule(const Formulation& formulation)
    : formulation_(&formulation),
      hasReleases_(rules::release.isIn(formulation.scenario())),
      isPaid_(rules::dutyPay.isIn(formulation.scenario()) && !formulation.scenario().settings.allowsLayovers() &&
              !formulation.hasTraffic()),
      typicalExcess_(solver::TimeRule(formulation).typicalExcess()) {
    const bool hasLayovers = formulation.scenario().settings.allowsLayovers();
    for (int type = 0; type < std::ssize(formulation.instance().types); ++type) {
        Terms& terms = forward_.emplace_back(formulation, type);
        terms.mayWait = terms.mayWait || hasLayovers || formulation.mayDetour(type);
        terms.breakAfter = hasLayovers ? Duration::unlimited() : terms.breakAfter;
        // In a large problem, the iterations that more labels cost are worth more than the timetables that they save.
        const size_t tasks = formulation.instance().tasks.size();
        terms.mostLabels = tasks <= 40
                               ? mostLabels
                               : std::min(mostLabels, std::max<size_t>(terms.breaks.size() + 2, tasks <= 150 ? 4 : 3));
        backward_.push_back(terms.mirrored());
    }
}

ShiftRule::Summary ShiftRule::start(int type) const {
    Summary head(Kind::Head);
    head.span = forward_[type].departure;
    Front front(forward_[type], hasReleases_, head.labels);
    forEachDeparture(forward_[type], forward_[type].departure, TripLabel{},
                     [&](const TripLabel& label) { front.offer(label, {}); });
    return head;
}

ShiftRule::Summary ShiftRule::end(int type) const {
    Summary tail(Kind::Tail);
    tail.span.latest = forward_[type].latestEnd;
    Front front(backward_[type], false, tail.labels);
    forEachDeparture(backward_[type], backward_[type].departure, TripLabel{},
                     [&](const TripLabel& label) { front.offer(label, {}); });
    return tail;
}

ShiftRule::Summary ShiftRule::join(int type, const Summary& a, const search::Link& link, const Summary& b) const {
    if (a.kind == Kind::Stop) {
        return prepend(type, a, link, b);
    }
    return b.kind == Kind::Stop ? append(type, a, link, b.first) : meet(type, append(type, a, link, b.first), b);
}

/// The stop is none for the end.
[[gnu::flatten]] ShiftRule::Summary ShiftRule::append(int type, const Summary& head, const search::Link& link,
                                                      int stop) const {
    const Terms& terms = forward_[type];
    Summary longer(Kind::Head);
    longer.work = head.work + link.leg.duration;
    longer.setups = head.setups;
    longer.release = head.release;
    Front front(terms, hasReleases_, longer.labels);
    const Way way = formulation_->wayOf(type, link.from, link.to, link.leg.duration);
    if (stop < 0) {
        const bool isReload = stop == search::reloadStop;
        const std::array window{isReload ? terms.reloadWindow : TimeWindow{}};
        longer.release = isReload ? Duration() : head.release;
        front.extend(head.labels, way, window, isReload ? terms.reloadTime : Duration(), [&](TripLabel& label) {
            if (isReload) {
                label.restart(sinceLoading);
            }
            return Duration();
        });
    } else {
        const Duration service = formulation_->visitAt(stop).service;
        const Duration setup = setupAt(*formulation_, link.from, stop);
        longer.work += service;
        longer.setups += setup;
        const bool isAwaited = hasReleases_ && !formulation_->driverOf(type).isOccasional() &&
                               formulation_->releaseAt(stop) > head.release;
        Labels released;
        Front early(terms, true, released);
        for (TripLabel label :
             isAwaited ? std::span(head.labels.data(), head.labels.size()) : std::span<const TripLabel>()) {
            longer.release = formulation_->releaseAt(stop);
            const Duration late = min(label.awaitRelease(longer.release), longer.release - head.release);
            early.offer(label, late + keepBreaksDue(terms, label));
        }
        longer.warp = isAwaited ? early.missed() : Duration();
        front.extend(isAwaited ? released : head.labels, way, formulation_->windowsAt(stop), setup + service,
                     [](TripLabel& /*label*/) { return Duration(); });
    }
    longer.warp += head.warp + front.missed();
    longer.span.earliest = std::ranges::min(longer.labels | std::views::transform(&TripLabel::earliest));
    return longer;
}

[[gnu::flatten]] ShiftRule::Summary ShiftRule::prepend(int type, const Summary& stop, const search::Link& link,
                                                       const Summary& tail) const {
    const Terms& terms = backward_[type];
    Summary longer(Kind::Tail, stop.first);
    longer.warp = tail.warp;
    longer.work = tail.work + link.leg.duration;
    longer.setups = tail.setups;
    longer.release = tail.release;
    const auto nothingMore = [](TripLabel& /*label*/) { return Duration(); };
    // The tail's first stop is served where the labels stand, and the leg comes after it in mirrored time.
    Labels served;
    Front first(terms, false, served);
    const auto serve = [&](const auto& windows, Duration length) {
        for (const TripLabel& label : tail.labels) {
            forEachWindow(terms, label, windows, mindsLaterWindows(terms),
                          [&](TripLabel& inside, TimeWindow /*window*/, Duration late) {
                              inside.pass(length);
                              first.offer(inside, late + keepBreaksDue(terms, inside));
                          });
        }
        longer.warp += first.missed();
    };
    if (tail.first == search::reloadStop) {
        const TimeWindow window = terms.reloadWindow;
        serve(std::array{TimeWindow{min(window.earliest, -tail.release), min(window.latest, -tail.release)}},
              terms.reloadTime);
        longer.warp += positivePart(window.earliest + tail.release);
        longer.release = {};
    } else if (tail.first != search::none) {
        const Duration service = formulation_->visitAt(tail.first).service;
        const Duration setup = setupAt(*formulation_, link.from, tail.first);
        serve(formulation_->windowsAt(tail.first) | std::views::reverse |
                  std::views::transform([&](TimeWindow window) { return mirrored(window, setup + service); }),
              setup + service);
        longer.work += service;
        longer.setups += setup;
        longer.release =
            max(longer.release,
                formulation_->driverOf(type).isOccasional() ? Duration() : formulation_->releaseAt(tail.first));
    }
    Front front(terms, false, longer.labels);
    Way way = formulation_->wayOf(type, link.from, link.to, link.leg.duration);
    way.isMirrored = true;
    front.extend(tail.first == search::none ? tail.labels : served, way, std::array{TimeWindow{-Duration::unlimited()}},
                 {}, nothingMore);
    longer.warp += front.missed();
    const Duration ends = -std::ranges::min(longer.labels | std::views::transform(&TripLabel::earliest));
    longer.span.latest = min(stop.span.latest, max(stop.span.earliest, ends - stop.work));
    return longer;
}

/// The head has served the tail's first stop.
ShiftRule::Summary ShiftRule::meet(int type, const Summary& head, const Summary& tail) const {
    const Terms& terms = forward_[type];
    Summary route(Kind::Route);
    route.warp = Duration::unlimited();
    route.work = head.work + tail.work;
    route.setups = head.setups + tail.setups;
    for (TripLabel before : head.labels) {
        const Duration unready = tail.release > head.release
                                     ? min(before.awaitRelease(tail.release), tail.release - head.release)
                                     : Duration();
        for (const TripLabel& after : tail.labels) {
            const Overlap day(before, after, sinceLeaving);
            Duration missed =
                unready + positivePart(before.earliest + after.earliest) + positivePart(day.length - terms.maxDuration);
            missed += terms.mayWait ? Duration() : positivePart(-after.latest - before.latest);
            missed += terms.breakAfter.isLimited()
                          ? positivePart(Overlap(before, after, sinceRest).length - terms.breakAfter)
                          : Duration();
            missed += (before.settled | after.settled) == terms.allBreaks() ? Duration() : terms.breaks.front().length;
            if (missed > route.warp + timeRounding) {
                continue;
            }
            const Cost pay = isPaid_ ? payFor(*formulation_, type, day.length, day.ends) : Cost();
            if (missed < route.warp - timeRounding || pay < route.pay) {
                route.warp = missed;
                route.pay = pay;
                route.busy = before.clocks[sinceLeaving].least + after.clocks[sinceLeaving].least;
            }
        }
    }
    route.warp += head.warp + tail.warp;
    return route;
}

Cost ShiftRule::costOf(int type, std::span<const int> calls) const {
    const search::VehicleType& vehicle = formulation_->instance().types[type];
    int place = vehicle.startPlace;
    if (!isPaid_) {
        Duration setups;
        for (const int call : calls) {
            const bool isStop = call != search::reloadStop;
            setups += isStop ? setupAt(*formulation_, place, call) : Duration();
            place = isStop ? formulation_->visitAt(call).place : vehicle.startPlace;
        }
        return formulation_->driverOf(type).tariff.perMinute * setups;
    }
    Summary head = start(type);
    const auto linkTo = [&](int next) { return search::Link{place, next, formulation_->legsOf(type)(place, next)}; };
    for (const int call : calls) {
        const int next = call == search::reloadStop ? vehicle.startPlace : formulation_->visitAt(call).place;
        head = append(type, head, linkTo(next), call);
        place = next;
    }
    return cost(type, join(type, head, linkTo(vehicle.endPlace), end(type)));
}

} // namespace routewright::shift
