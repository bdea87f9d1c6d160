#pragma once

#include "models/dispatch/estimate.h"
#include "models/dispatch/wave.h"

#include <filesystem>
#include <optional>

namespace routewright::dispatch {

/// Where one past day's curves are kept. The file is named after all that they depend on, so other settings never
/// find it, and a history that has grown by a day finds the rest.
class CurveStore {
public:
    /// With an empty folder it keeps nothing.
    CurveStore(const std::filesystem::path& folder, const std::map<int, Wave>& waves);

    /// None if there is no such file, or it is damaged.
    [[nodiscard]] std::optional<DayCurves> read() const;

    /// False if the folder cannot be written to.
    [[nodiscard]] bool write(const DayCurves& curves) const;

private:
    std::filesystem::path file_;
};

} // namespace routewright::dispatch
