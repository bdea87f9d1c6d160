#include "solver/ties.h"

#include "solver/warm_start.h"

#include <algorithm>
#include <ranges>

namespace routewright::solver {
namespace {

using search::none;
using search::reloadStop;
using search::Tour;

constexpr Cost sameCost(1e-7);

/// What decides between routes, in this order.
struct Merit {
    Cost cost;
    int halts = 0;
    Duration idle; ///< Of the time from leaving to finishing.

    Merit operator+(const Merit& other) const { return {cost + other.cost, halts + other.halts, idle + other.idle}; }
    [[nodiscard]] bool beats(const Merit& other) const {
        return cost <= other.cost + sameCost &&
               (halts != other.halts ? halts < other.halts : idle < other.idle - Duration(0.01));
    }
};

class TieBreaker {
public:
    TieBreaker(const RouteEvaluator& evaluator, std::span<const Tour> tours, const Deadline& deadline)
        : evaluator_(&evaluator),
          formulation_(&evaluator.formulation()),
          deadline_(&deadline),
          lineOf_(instance().stops.size(), none) {
        for (const Tour& tour : tours) {
            lines_.push_back({tour.type, tour.calls()});
            std::ranges::for_each(tour.stops, [&](int stop) { lineOf_[stop] = static_cast<int>(lines_.size()) - 1; });
        }
    }

    /// False if nothing has changed.
    bool run() {
        bool hasChanged = false;
        for (bool goesOn = true; goesOn; hasChanged = hasChanged || goesOn) {
            goesOn = false;
            for (int stop = 0; stop < std::ssize(lineOf_) && !deadline_->isPast(); ++stop) {
                goesOn = (lineOf_[stop] != none && !instance().taskOf(stop).isPair() && relocate(stop)) || goesOn;
            }
            for (Line& line : lines_) {
                goesOn = (!deadline_->isPast() && reverse(line)) || goesOn;
            }
        }
        return hasChanged;
    }

    [[nodiscard]] search::Assignment assignment() const {
        search::Assignment all;
        for (const Line& line : lines_) {
            all.tours.push_back(Tour::ofCalls(line.type, line.calls));
        }
        return all;
    }

private:
    struct Line {
        int type = 0;
        std::vector<int> calls;
        std::optional<Merit> merit{}; ///< Once it is needed.
    };

    [[nodiscard]] const search::Instance& instance() const { return formulation_->instance(); }

    [[nodiscard]] int placeAt(const Line& line, std::ptrdiff_t index) const {
        const search::VehicleType& vehicle = instance().types[line.type];
        if (index >= std::ssize(line.calls)) {
            return vehicle.endPlace;
        }
        return index < 0 || line.calls[index] == reloadStop ? vehicle.startPlace
                                                            : instance().stops[line.calls[index]].place;
    }

    [[nodiscard]] Cost detour(const Line& line, int from, int by, int to) const {
        const auto price = [&](int a, int b) {
            return search::travelCost(instance().types[line.type].tariff, formulation_->legsOf(line.type)(a, b));
        };
        return price(from, by) + price(by, to) - price(from, to);
    }

    const Merit& meritOf(Line& line) const {
        if (line.merit) {
            return *line.merit;
        }
        const Tour tour = Tour::ofCalls(line.type, line.calls);
        Merit merit{tour.stops.empty() ? Cost() : evaluator_->costOf(tour)};
        const Trip trip = merit.cost.isLimited() && !tour.stops.empty() ? evaluator_->tripOf(tour) : Trip();
        if (trip.events.empty()) {
            return line.merit.emplace(tour.stops.empty() ? Cost() : Cost::unlimited());
        }
        merit.idle = Duration(trip.events.back().end - trip.events.front().start);
        for (const Event& event : trip.events) {
            merit.idle -= isPause(event.kind) ? Duration() : Duration(event.end - event.start);
        }
        for (std::ptrdiff_t index = 0; index <= std::ssize(line.calls); ++index) {
            const int from = placeAt(line, index - 1);
            const int to = placeAt(line, index);
            const bool isStop = index < std::ssize(line.calls) && line.calls[index] != reloadStop;
            merit.idle -= formulation_->legsOf(line.type)(from, to).duration;
            merit.halts += isStop && !formulation_->scenario().isSameDoor(from, to) ? 1 : 0;
        }
        return line.merit.emplace(merit);
    }

    /// To either side of a near stop, where the detour is no longer.
    bool relocate(int stop) {
        constexpr int nearby = 8;
        const int place = instance().stops[stop].place;
        Line& own = lines_[lineOf_[stop]];
        const auto index = std::ranges::find(own.calls, stop) - own.calls.begin();
        const Cost saved = detour(own, placeAt(own, index - 1), place, placeAt(own, index + 1));
        Line without{own.type, own.calls};
        without.calls.erase(without.calls.begin() + index);
        for (const int neighbour : instance().stops[stop].neighbours | std::views::take(nearby)) {
            if (lineOf_[neighbour] == none) {
                continue;
            }
            const bool stays = lineOf_[neighbour] == lineOf_[stop];
            Line& target = lines_[lineOf_[neighbour]];
            const Line& base = stays ? without : target;
            const auto beside = std::ranges::find(base.calls, neighbour) - base.calls.begin();
            for (const auto gap : {beside + 1, beside}) {
                if ((stays && gap == index) ||
                    detour(base, placeAt(base, gap - 1), place, placeAt(base, gap)) > saved + sameCost ||
                    deadline_->isPast()) {
                    continue;
                }
                Line with{base.type, base.calls};
                with.calls.insert(with.calls.begin() + gap, stop);
                if (stays ? meritOf(with).beats(meritOf(own))
                          : (meritOf(with) + meritOf(without)).beats(meritOf(own) + meritOf(target))) {
                    own = std::move(without);
                    target = std::move(with);
                    lineOf_[stop] = lineOf_[neighbour];
                    return true;
                }
            }
        }
        return false;
    }

    bool reverse(Line& line) const {
        const auto isPaired = [&](int call) { return call != reloadStop && instance().taskOf(call).isPair(); };
        if (std::ranges::any_of(line.calls, isPaired) || meritOf(line).idle < Duration(0.01)) {
            return false;
        }
        Line reversed{line.type, {line.calls.rbegin(), line.calls.rend()}};
        const bool isBetter = meritOf(reversed).beats(meritOf(line));
        if (isBetter) {
            line = std::move(reversed);
        }
        return isBetter;
    }

    const RouteEvaluator* evaluator_;
    const Formulation* formulation_;
    const Deadline* deadline_;
    std::vector<Line> lines_;
    std::vector<int> lineOf_; ///< By stop.
};

} // namespace

void breakTies(const RouteEvaluator& evaluator, Plan& plan, const Deadline& deadline) {
    if (evaluator.formulation().hasLocks()) {
        return;
    }
    TieBreaker breaker(evaluator, startFrom(evaluator.formulation(), &plan).value_or(search::Assignment()).tours,
                       deadline);
    if (!breaker.run()) {
        return;
    }
    Plan tidy = evaluator.planOf(breaker.assignment());
    const double rounding = 1e-9 * (1 + std::abs(plan.objective));
    if (tidy.unserved.size() == plan.unserved.size() && tidy.objective <= plan.objective + rounding) {
        plan.routes = std::move(tidy.routes);
        // A proven plan's objective stays its bound, to the last bit.
        plan.objective = tidy.objective < plan.objective - rounding ? tidy.objective : plan.objective;
    }
}

} // namespace routewright::solver
