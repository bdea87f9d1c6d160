#pragma once

#include "rules/limits/search.h"
#include "rules/pins/search.h"
#include "rules/usual/search.h"

namespace routewright::solver {

/// A rule whose verdict depends on the legs. The evaluator shows it a vehicle's true ways by depots and rechargers.
template <class R>
concept ReadsLegs = requires(const R rule, int type) {
    { rule.readsLegs(type) } -> std::same_as<bool>;
};

template <search::Rule... Rs>
struct RuleList {
    template <class... Others>
    using After = search::Rules<search::Binding::RunTime, Others..., Rs...>;

    template <class... Others>
    [[nodiscard]] static After<Others...> after(const Formulation& formulation,
                                                std::unique_ptr<search::RouteEvaluator> evaluator, Others... others) {
        return After<Others...>(std::move(others)..., Rs(formulation)..., std::move(evaluator));
    }

    /// By vehicle type.
    [[nodiscard]] static std::vector<std::uint8_t> readLegs(const Formulation& formulation) {
        std::vector<std::uint8_t> reads(formulation.instance().types.size());
        const auto ask = [&]<class R>(const R& rule) {
            if constexpr (ReadsLegs<R>) {
                for (int type = 0; type < std::ssize(reads); ++type) {
                    reads[type] |= rule.readsLegs(type) ? 1U : 0U;
                }
            }
        };
        (ask(Rs(formulation)), ...);
        return reads;
    }
};

/// The rules beyond loads, times and roads. The search, a week, the evaluator and so hand edits all keep these.
using FurtherRules = RuleList<LockRule, StopLimitRule, DistanceLimitRule, ChangeCostRule>;

} // namespace routewright::solver
