#pragma once

#include "routewright/export.h"

namespace routewright::cli {

struct Delivery {
    Problems problems; ///< With an error if the plan is not where it was wanted.
    std::string note;  ///< Where it is.
    bool isNowhere = false;
};

/// A plan that cannot go to its folder goes to a new one within it, or else among the temporary files.
[[nodiscard]] Delivery exportOrRescue(const Scenario& scenario, const Plan& plan, const std::filesystem::path& folder,
                                      const ExportOptions& options);

} // namespace routewright::cli
