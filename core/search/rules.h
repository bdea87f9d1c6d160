#pragma once

#include "domain/scenario.h"

#include <array>
#include <concepts>
#include <span>
#include <tuple>
#include <utility>

/// How a model tells the engine what a route may do, and what it costs beyond its tariff.
namespace routewright::search {

/// The way from the last place of one stretch to the first of the next.
struct Link {
    int from = 0;
    int to = 0;
    Leg leg;
};

/// One limit on a route. It keeps a summary of any stretch of stops, and joins two in constant time.
/// join() must be associative, so that a route's excess does not depend on where it was cut.
template <class R>
concept Rule = requires(const R rule, const typename R::Summary summary, int type, int stop, const Link link) {
    { rule.start(type) } -> std::same_as<typename R::Summary>;
    { rule.visit(stop) } -> std::convertible_to<typename R::Summary>;
    { rule.end(type) } -> std::same_as<typename R::Summary>;
    { rule.join(summary, link, summary) } -> std::same_as<typename R::Summary>;
    /// By how much a route, or its beginning, is over the limit: exactly 0 if it is within.
    { rule.excess(type, summary) } -> std::same_as<double>;
    /// The least excess to expect of a whole route once it takes on a stop. It only prunes, so 0 is always safe.
    { rule.excessWith(type, summary, summary) } -> std::same_as<double>;
    /// About as much excess as one misplaced stop causes; it scales the first penalty.
    { rule.typicalExcess() } -> std::same_as<double>;
};

/// A rule that can tell from the summaries alone, without the legs, that a stop does not fit between two stretches.
template <class R>
concept SeesClashes = requires(const R rule, const typename R::Summary summary) {
    /// No more than the route's excess.
    { rule.clash(summary, summary, summary) } -> std::same_as<double>;
};

/// A cost that no summary can hold, such as one that depends on arrival times. It is never negative, and is asked for
/// only once tariff and penalties have shown a move to be promising.
template <class S>
concept ExtraCost = requires(const S extraCost, int type, std::span<const int> stops) {
    { extraCost(type, stops) } -> std::same_as<Cost>;
};

/// The stops at [from, until) of a route are new, or newly in this order; those before and after come from known
/// routes.
struct ChangedRange {
    int from = 0;
    int until = 0;
};

/// A extra cost that comes from choices of its own, such as where to recharge. It may fall when a stop is added, and it
/// may find no way to drive the route at all, which then counts as one more broken rule. Each thread has its own copy.
template <class S>
concept Appraiser =
    requires(const S appraiser, int type, std::span<const int> stops, ChangedRange changed, Cost ceiling) {
        /// Unlimited if there is no way below the ceiling.
        { appraiser.evaluate(type, stops, changed, ceiling) } -> std::same_as<Cost>;
        /// A quick lower bound, from a route's driving and service. It stands in where there is no way.
        { appraiser.least(type, Duration()) } -> std::same_as<Cost>;
        /// An insertion ends after so many evaluations in a row that bring nothing. With 0, each position is
        /// evaluated at once.
        { S::patience } -> std::convertible_to<int>;
    };

struct Evaluation {
    Cost extraCost;
    double excess = 0; ///< The number of stops, if there is no way to drive them.
};

struct NoExtraCost {
    Cost operator()(int /*type*/, std::span<const int> /*stops*/) const { return {}; }
};

/// Several rules as one. The engine is instantiated for each combination, so a rule that is left out costs nothing.
template <class S, Rule... Rs>
    requires ExtraCost<S> || Appraiser<S>
class Rules {
public:
    static constexpr bool hasAppraiser = Appraiser<S>;
    /// The evaluator's excess comes last. No summary knows it.
    static constexpr size_t count = sizeof...(Rs) + (hasAppraiser ? 1 : 0);
    static constexpr bool hasExtraCost = !std::same_as<S, NoExtraCost>;
    using Summary = std::tuple<typename Rs::Summary...>;
    using Excess = std::array<double, count>;

    explicit Rules(S extraCost, Rs... rules) : extraCost_(std::move(extraCost)), rules_(std::move(rules)...) {}

    [[nodiscard]] Summary start(int type) const {
        return each<Summary>([&](const auto& rule) { return rule.start(type); });
    }
    [[nodiscard]] Summary visit(int stop) const {
        return each<Summary>([&](const auto& rule) { return rule.visit(stop); });
    }
    [[nodiscard]] Summary end(int type) const {
        return each<Summary>([&](const auto& rule) { return rule.end(type); });
    }
    [[nodiscard]] Summary join(const Summary& first, const Link& link, const Summary& second) const {
        return each<Summary>([&](const auto& rule, const auto& a, const auto& b) { return rule.join(a, link, b); },
                             first, second);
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

    [[nodiscard]] Excess typicalExcess() const {
        auto typical = each<Excess>([](const auto& rule) { return rule.typicalExcess(); });
        typical.back() = hasAppraiser ? 1 : typical.back();
        return typical;
    }

    [[nodiscard]] static constexpr int patience() {
        if constexpr (hasAppraiser) {
            return S::patience;
        }
        return 0;
    }

    [[nodiscard]] Cost leastExtraCost(int type, Duration work) const {
        if constexpr (hasAppraiser) {
            return extraCost_.least(type, work);
        }
        return {};
    }

    /// A route that costs as much as the ceiling may be reported as one that cannot be driven.
    [[nodiscard]] Evaluation evaluate(int type, std::span<const int> stops, Duration work, ChangedRange changed,
                                      Cost ceiling = Cost::unlimited()) const {
        if constexpr (hasAppraiser) {
            const Cost cost = extraCost_.evaluate(type, stops, changed, ceiling);
            return cost.isLimited() ? Evaluation{cost}
                                    : Evaluation{leastExtraCost(type, work), static_cast<double>(stops.size())};
        } else {
            return {extraCost_(type, stops)};
        }
    }

private:
    /// Calls `action` with each rule and that rule's part of each summary.
    template <class Result, class Action, class... Summaries>
    [[gnu::always_inline]] Result each(Action action, const Summaries&... summaries) const {
        const auto one = [&]<size_t Index>() { return action(std::get<Index>(rules_), std::get<Index>(summaries)...); };
        return [&]<size_t... Index>(std::index_sequence<Index...>) {
            return Result { one.template operator()<Index>()... };
        }(std::index_sequence_for<Rs...>());
    }

    S extraCost_;
    std::tuple<Rs...> rules_;
};

} // namespace routewright::search
