#pragma once

#include "rules/limits/labels.h"

#include <tuple>

namespace routewright::solver {

/// One rule's resource in a label. `from` and `to` are an arc's vertices in the order of driving, in either direction.
template <class P>
concept LabelPart = requires(const P part, P::State state, const VehicleLayout& layout, int from, int to) {
    { part.isLimiting() } -> std::same_as<bool>;
    /// Takes a forward path over the arc, and a backward one. False if that breaks the rule.
    { part.append(state, from, to) } -> std::same_as<bool>;
    { part.prepend(state, from, to) } -> std::same_as<bool>;
    { part.joins(state, from, to, state) } -> std::same_as<bool>;
    /// True if every completion of the second path also suits the first.
    { P::dominates(state, state) } -> std::same_as<bool>;
    /// What the rule adds up by vertex. If nothing, its limit is unlimited.
    { P::tallyOf(layout) } -> std::same_as<Tally>;
};

template <LabelPart... Parts>
class LabelProduct {
public:
    struct State : Parts::State... {};

    LabelProduct(const Formulation& formulation, const VehicleLayout& layout)
        : parts_(Parts(formulation, layout)...), isLimiting_((std::get<Parts>(parts_).isLimiting() || ...)) {}

    [[nodiscard]] static std::vector<Tally> talliesOf(const VehicleLayout& layout) {
        return {Parts::tallyOf(layout)...};
    }
    [[nodiscard]] bool isLimiting() const { return isLimiting_; }
    void relax() { isLimiting_ = false; }

    bool append(State& path, int from, int to) const {
        return !isLimiting_ || (std::get<Parts>(parts_).append(path, from, to) && ...);
    }
    bool prepend(State& path, int from, int to) const {
        return !isLimiting_ || (std::get<Parts>(parts_).prepend(path, from, to) && ...);
    }
    [[nodiscard]] bool joins(const State& head, int from, int to, const State& tail) const {
        return !isLimiting_ || (std::get<Parts>(parts_).joins(head, from, to, tail) && ...);
    }
    [[nodiscard]] static bool dominates(const State& a, const State& b) { return (Parts::dominates(a, b) && ...); }

private:
    std::tuple<Parts...> parts_;
    bool isLimiting_;
};

/// The resources beyond loads and times. Every kind of vehicle carries them in its labels.
using FurtherLabels = LabelProduct<RouteLimitLabels>;

} // namespace routewright::solver
