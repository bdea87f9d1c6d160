#pragma once

#include "roads/extract.h"
#include "roads/leg_source.h"

namespace routewright::roads {

/// Shared with whoever has read the same file lately. Throws a Failure.
[[nodiscard]] std::shared_ptr<const Extract> sharedExtract(const std::filesystem::path& file);

/// The quickest legal ways on an extract's roads, for one vehicle. Any number of threads may share it.
class Router : public LegSource {
public:
    /// Throws a Failure if the vehicle has no road there.
    Router(std::shared_ptr<const Extract> extract, const Vehicle& vehicle, std::string identity = {});
    ~Router() override;

    /// As sharedExtract(), for one of a scenario's `profiles`.
    [[nodiscard]] static std::shared_ptr<const Router> shared(const std::filesystem::path& file, const Vehicle& vehicle,
                                                              size_t profiles = 1);

    [[nodiscard]] const std::shared_ptr<const Extract>& extract() const { return extract_; }
    [[nodiscard]] std::string identity() const override { return identity_; }
    [[nodiscard]] LegBlock legsBetween(std::span<const Position> from, std::span<const Position> to) const override;

    /// From the road nearest to one position to that nearest to the other. Empty if there is no way.
    [[nodiscard]] std::vector<Position> pathBetween(Position from, Position to) const;

    /// The slow step before the first leg or path, which otherwise takes it.
    void prepare() const;

private:
    struct Parts;

    std::shared_ptr<const Extract> extract_;
    std::string identity_;
    std::unique_ptr<Parts> parts_;
};

} // namespace routewright::roads
