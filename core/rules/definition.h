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

inline bool isOutsideDispatch(const Scenario& scenario) {
    return scenario.settings.model != ModelKind::Dispatch;
}

} // namespace routewright::rules
