#pragma once

#include "domain/scenario.h"
#include "search/instance.h"
#include "search/route_evaluator.h"

#include <algorithm>
#include <array>
#include <concepts>
#include <functional>
#include <span>
#include <tuple>
#include <utility>

/// How the solver tells the engine what a route may do, and what it costs beyond its tariff.
namespace routewright::search {

/// The way from the last place of one stretch to the first of the next.
struct Link {
    int from = 0;
    int to = 0;
    Leg leg;
};

/// One limit on a route. It keeps a summary of any stretch of stops, and joins two in constant time.
/// The engine joins a stretch from the start with a stop, a stop with a stretch to the end, or two such stretches.
/// Unless the rule KnowsTrips, a route's excess must not depend on where it was cut.
template <class R>
concept Rule = requires(const R rule, const typename R::Summary summary, int type, int stop, const Link link) {
    { rule.start(type) } -> std::same_as<typename R::Summary>;
    { rule.visit(stop) } -> std::convertible_to<typename R::Summary>;
    { rule.end(type) } -> std::same_as<typename R::Summary>;
    { rule.join(type, summary, link, summary) } -> std::same_as<typename R::Summary>;
    /// By how much a route, or its beginning, is over the limit: exactly 0 if it is within.
    { rule.excess(type, summary) } -> std::same_as<double>;
    /// The least excess to expect of a whole route once it takes on a stop. It only prunes, so 0 is always safe.
    { rule.excessWith(type, summary, summary) } -> std::same_as<double>;
    /// About as much excess as one misplaced stop causes; it scales the first penalty.
    { rule.typicalExcess() } -> std::same_as<double>;
    /// False if no route can break it or pay for it, so that it need not be worked out.
    { rule.isLimiting() } -> std::same_as<bool>;
};

/// A rule that can tell from the summaries alone, without the legs, that a stop does not fit between two stretches.
template <class R>
concept SeesClashes = requires(const R rule, const typename R::Summary summary) {
    /// No more than the route's excess.
    { rule.clash(summary, summary, summary) } -> std::same_as<double>;
};

/// A rule that adds to a route's cost. That is never negative, but may fall when a stop is added, as waiting does.
template <class R>
concept CostsMoney = requires(const R rule, const typename R::Summary summary, int type) {
    { rule.cost(type, summary) } -> std::same_as<Cost>;
};

/// A rule that costs money, and can tell how little that may become once the route takes on a stop.
template <class R>
concept HasCostFloor = requires(const R rule, const typename R::Summary summary, int type) {
    { rule.leastCost(type, summary) } -> std::same_as<Cost>;
};

/// A rule with which routes may hold reloads; for the other rules, a default summary stands for one. Its summaries may
/// hold choices, so a join at a cut is only an estimate, and the join from the start through to the end counts.
template <class R>
concept KnowsTrips = requires(const R rule) {
    { rule.reload() } -> std::same_as<typename R::Summary>;
};

struct Evaluation {
    Cost extraCost;
    double excess = 0; ///< The number of stops, if there is no way to drive them.
};

enum class Binding : std::uint8_t {
    Fixed,   ///< Every rule is worked out, and there is no evaluator.
    RunTime, ///< Rules that limit nothing are skipped, and there may be an evaluator.
};

/// Several rules as one. The engine is instantiated for each combination.
template <Binding When, Rule... Rs>
class Rules {
public:
    static constexpr bool mayEvaluate = When == Binding::RunTime;

    static constexpr bool hasTrips = (KnowsTrips<Rs> || ...);
    /// The evaluator's excess comes last. No summary knows it.
    static constexpr size_t count = sizeof...(Rs) + (mayEvaluate ? 1 : 0);
    using Summary = std::tuple<typename Rs::Summary...>;
    using Excess = std::array<double, count>;

    explicit Rules(Rs... rules, std::unique_ptr<RouteEvaluator> evaluator = {})
        : isOn_{rules.isLimiting()...},
          rules_(std::move(rules)...),
          evaluator_(std::move(evaluator)),
          traits_(evaluator_ ? evaluator_->traits() : RouteEvaluator::Traits()) {}
    Rules(const Rules& other)
        : isOn_(other.isOn_),
          rules_(other.rules_),
          evaluator_(other.evaluator_ ? other.evaluator_->clone() : nullptr),
          traits_(other.traits_),
          placeReloads_(other.placeReloads_) {}
    Rules(Rules&&) noexcept = default;
    Rules& operator=(const Rules&) = delete;
    Rules& operator=(Rules&&) = delete;
    ~Rules() = default;

    /// For a caller who reads that rule's summaries, whether it limits anything or not.
    template <class R>
    void keepSummariesOf() {
        size_t index = 0;
        ((isOn_[index++] |= std::same_as<R, Rs>), ...);
    }
    [[nodiscard]] bool isLimiting() const { return std::ranges::contains(isOn_, true); }
    /// True if a rule that costs money is in force.
    [[nodiscard]] bool isPaying() const {
        size_t index = 0;
        return (((When == Binding::Fixed || isOn_[index++]) && CostsMoney<Rs>) || ...);
    }

    [[nodiscard]] Summary start(int type) const {
        return each<Summary>([&](const auto& rule) { return rule.start(type); });
    }
    [[nodiscard]] Summary visit(int stop) const {
        if (hasTrips && stop == reloadStop) {
            return each<Summary>([]<class One>(const One& rule) -> One::Summary {
                if constexpr (KnowsTrips<One>) {
                    return rule.reload();
                }
                return {};
            });
        }
        return each<Summary>([&](const auto& rule) { return rule.visit(stop); });
    }
    [[nodiscard]] Summary end(int type) const {
        return each<Summary>([&](const auto& rule) { return rule.end(type); });
    }
    [[nodiscard]] Summary join(int type, const Summary& first, const Link& link, const Summary& second) const {
        return each<Summary>(
            [&](const auto& rule, const auto& a, const auto& b) { return rule.join(type, a, link, b); }, first, second);
    }
    [[nodiscard]] Excess excess(int type, const Summary& route) const {
        return each<Excess>([&](const auto& rule, const auto& own) { return rule.excess(type, own); }, route);
    }
    [[nodiscard]] Excess excessWith(int type, const Summary& route, const Summary& stop) const {
        return each<Excess>([&](const auto& rule, const auto& a, const auto& b) { return rule.excessWith(type, a, b); },
                            route, stop);
    }
    [[nodiscard]] Excess clash(const Summary& head, const Summary& stop, const Summary& tail) const {
        const auto clashOf = []<class One>(const One& rule, const auto& a, const auto& b, const auto& c) {
            if constexpr (SeesClashes<One>) {
                return rule.clash(a, b, c);
            }
            return 0.0;
        };
        return each<Excess>(clashOf, head, stop, tail);
    }
    /// The sum with what the rules charge for the route.
    [[nodiscard]] Cost plusCost(Cost sum, int type, const Summary& route) const {
        const auto costOf = [&]<class One>(const One& rule, const auto& own) {
            if constexpr (CostsMoney<One>) {
                return rule.cost(type, own);
            }
            return Cost();
        };
        return isPaying() ? std::ranges::fold_left(each<std::array<Cost, count>>(costOf, route), sum, std::plus())
                          : sum;
    }
    /// The most by which the rules' own costs may fall when the route takes on a stop.
    [[nodiscard]] Cost costAtStake(int type, const Summary& route) const {
        const auto stakeOf = [&]<class One>(const One& rule, const auto& own) {
            if constexpr (HasCostFloor<One>) {
                return rule.cost(type, own) - rule.leastCost(type, own);
            } else if constexpr (CostsMoney<One>) {
                return rule.cost(type, own);
            }
            return Cost();
        };
        return isPaying() ? std::ranges::fold_left(each<std::array<Cost, count>>(stakeOf, route), Cost(), std::plus())
                          : Cost();
    }
    [[nodiscard]] Excess typicalExcess() const {
        auto typical = each<Excess>([](const auto& rule) { return rule.typicalExcess(); });
        std::ranges::replace(typical, 0.0, 1.0);
        return typical;
    }

    /// For a tour that comes from outside the search.
    void placeReloadsBy(std::function<void(Tour&)> place) { placeReloads_ = std::move(place); }
    void placeReloads(Tour& tour) const { placeReloads_(tour); }

    [[nodiscard]] bool hasEvaluator() const { return mayEvaluate && evaluator_; }
    [[nodiscard]] bool hasChoices() const { return mayEvaluate && traits_.hasChoices; }
    [[nodiscard]] int patience() const { return mayEvaluate ? traits_.patience : 0; }
    [[nodiscard]] const RouteEvaluator::Traits& traits() const { return traits_; }
    [[nodiscard]] Cost estimate(int type, std::span<const int> stops) const {
        return evaluator_->estimate(type, stops);
    }
    [[nodiscard]] Cost leastExtraCost(int type, Duration work) const {
        return mayEvaluate && work > traits_.freeWork ? evaluator_->lowerBound(type, work) : Cost();
    }
    /// There must be an evaluator. A route that costs as much as the ceiling may be reported as one that cannot be
    /// driven.
    [[nodiscard]] Evaluation evaluate(int type, std::span<const int> stops, Duration work, ChangedRange changed,
                                      Cost ceiling = Cost::unlimited()) const {
        const Cost cost = evaluator_->cost(type, stops, changed, ceiling);
        return cost.isLimited() ? Evaluation{cost}
                                : Evaluation{leastExtraCost(type, work), static_cast<double>(stops.size())};
    }

private:
    /// Calls `action` with each rule and that rule's part of each summary.
    template <class Result, class Action, class... Summaries>
    [[gnu::always_inline]] Result each(Action action, const Summaries&... summaries) const {
        const auto one = [&]<size_t Index> [[gnu::always_inline]] () -> std::tuple_element_t<Index, Result> {
            if (When == Binding::RunTime && !std::get<Index>(isOn_)) {
                return {};
            }
            return action(std::get<Index>(rules_), std::get<Index>(summaries)...);
        };
        return [&]<size_t... Index> [[gnu::always_inline]] (std::index_sequence<Index...>) {
            return Result { one.template operator()<Index>()... };
        }(std::index_sequence_for<Rs...>());
    }

    std::array<bool, sizeof...(Rs)> isOn_;
    std::tuple<Rs...> rules_;
    std::unique_ptr<RouteEvaluator> evaluator_;
    RouteEvaluator::Traits traits_;
    std::function<void(Tour&)> placeReloads_;
};

template <class R>
[[nodiscard]] constexpr bool isReload(int stop) {
    return R::hasTrips && stop == reloadStop;
}

/// A reload uses nothing that a tariff charges for.
template <class R>
[[nodiscard]] Usage usageAt(const Instance& instance, int stop) {
    return isReload<R>(stop) ? Usage{} : instance.stops[stop].usage;
}

} // namespace routewright::search
