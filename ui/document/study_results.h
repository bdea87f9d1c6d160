#pragma once

#include "studies/sweep.h"
#include "ui/document/work.h"

#include <algorithm>

namespace routewright::ui {

/// A what-if study, as far as it has been solved.
struct StudyResults {
    std::shared_ptr<const Scenario> base; ///< What it varies.
    std::vector<studies::Axis> axes;
    std::string method;
    std::string policy;
    double secondsEach = 0;
    std::vector<studies::Point> points;

    [[nodiscard]] bool asksTheSameAs(const StudyResults& other) const {
        return std::tie(base, method, policy, secondsEach) ==
                   std::tie(other.base, other.method, other.policy, other.secondsEach) &&
               std::ranges::equal(axes, other.axes, {}, studies::textOf, studies::textOf);
    }
};

/// The one that has a point with that very data. May be null.
[[nodiscard]] inline StudyPtr studyWithPoint(const std::vector<StudyPtr>& all,
                                             const std::shared_ptr<const Scenario>& scenario) {
    const auto found = std::ranges::find_if(all, [&](const StudyPtr& study) {
        return std::ranges::contains(study->points, scenario, &studies::Point::scenario);
    });
    return found != all.end() ? *found : nullptr;
}

} // namespace routewright::ui
