#pragma once

#include "roads/leg_source.h"
#include "roads/profile.h"

namespace routewright::roads {

/// The quickest legal ways on an extract's roads, for one vehicle. Any number of threads may share it.
class Router : public LegSource {
public:
    /// Throws a Failure if the vehicle has no road there. With an identity, its graph is kept in the cache.
    Router(std::shared_ptr<const Extract> extract, const RoadRules& rules, std::string identity = {});
    ~Router() override;

    /// For one of a scenario's `profiles`. It is shared with whoever has lately asked for the same roads of the same
    /// content, whatever their vehicle.
    [[nodiscard]] static std::shared_ptr<const Router> shared(const std::filesystem::path& file, const RoadUser& user,
                                                              size_t profiles = 1);

    [[nodiscard]] const std::shared_ptr<const Extract>& extract() const { return extract_; }
    [[nodiscard]] std::string identity() const override { return identity_; }
    [[nodiscard]] LegBlock legsBetween(std::span<const Site> from, std::span<const Site> to) const override;

    /// From the road that serves one to that which serves the other. Empty if there is no way.
    [[nodiscard]] std::vector<Position> pathBetween(Site from, Site to) const;
    /// Among the extract's names, those of the streets that an address there could mean. The nearest comes first.
    [[nodiscard]] std::vector<int> streetsNear(Position position) const;

    /// The slow step before the first leg or path, which otherwise takes it.
    void prepare() const;

private:
    struct Parts;

    std::shared_ptr<const Extract> extract_;
    std::string identity_;
    std::unique_ptr<Parts> parts_;
};

} // namespace routewright::roads
