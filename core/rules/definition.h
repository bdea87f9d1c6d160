#pragma once

#include "domain/problems.h"
#include "domain/settings_table.h"
#include "domain/wording.h"
#include "io/scenario/table_readers.h"
#include "rules/all.h"

#include <fmt/core.h>

#include <array>

/// What a rule's feature.cpp needs.
namespace routewright::rules {

using namespace column_terms;

template <auto... Members>
bool agreeIn(const Driver& a, const Driver& b) {
    return ((a.*Members == b.*Members) && ...);
}

/// For a rule that only the shift's labels know. Beside these others, the proof leaves it out if it only narrows...
inline constexpr std::array narrowingCaveats{Caveat{&battery, Proof::Relaxed}, Caveat{&layovers, Proof::Relaxed},
                                             Caveat{&loading, Proof::Relaxed}, Caveat{&consistency, Proof::Relaxed}};
/// ...and otherwise gives no bound.
inline constexpr std::array wideningCaveats{Caveat{&battery}, Caveat{&layovers}, Caveat{&loading},
                                            Caveat{&consistency, Proof::Relaxed}};

inline bool isOutsideDispatch(const Scenario& scenario) {
    return scenario.settings.model != ModelKind::Dispatch;
}

} // namespace routewright::rules
