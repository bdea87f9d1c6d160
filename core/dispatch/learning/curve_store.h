#pragma once

#include "dispatch/estimate.h"

#include <filesystem>
#include <optional>
#include <span>

namespace routewright::dispatch {

/// Where one past wave's curve is kept. The file is named after all that it depends on, so other settings never
/// find it, and a history that has grown by a day finds the rest.
class CurveStore {
public:
    /// With an empty folder it keeps nothing.
    CurveStore(const std::filesystem::path& folder, std::span<const double> ingredients);

    /// None if there is no such file, or it is damaged.
    [[nodiscard]] std::optional<RiderCurve> read() const;

    /// False if the folder cannot be written to.
    [[nodiscard]] bool write(const RiderCurve& curve) const;

private:
    std::filesystem::path file_;
};

} // namespace routewright::dispatch
