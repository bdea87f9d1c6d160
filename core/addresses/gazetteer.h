#pragma once

#include "addresses/match.h"

#include <filesystem>
#include <memory>

namespace routewright::addresses {

struct IndexedAddresses;

/// Finds addresses with no network: by an extract's house numbers, streets and towns, and by the built-in towns.
class Gazetteer {
public:
    /// The extract's path may be empty. Of several towns with one name, one near `home` is preferred. Throws a
    /// roads::Failure.
    Gazetteer(const std::filesystem::path& extract, std::optional<Position> home);

    /// The street, number, postcode and town may come in any usual order. A state or a country tells towns apart.
    [[nodiscard]] std::optional<AddressMatch> find(std::string_view address, std::string_view region = {}) const;

private:
    std::shared_ptr<const IndexedAddresses> addresses_;
    std::optional<Position> home_;
};

} // namespace routewright::addresses
