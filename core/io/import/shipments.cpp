#include "domain/load_columns.h"
#include "domain/wording.h"
#include "io/import/steps.h"
#include "io/recognition/heading_words.h"
#include "io/recognition/stop_types.h"

#include <fmt/core.h>

#include <algorithm>
#include <ranges>
#include <set>
#include <utility>

namespace routewright {
namespace {

struct Link {
    int pickup;
    int delivery;
};

using Links = std::vector<Link>;

bool isAtOnePlace(const Table& table, std::span<const int> places, Link link) {
    return std::ranges::all_of(
        places, [&](int column) { return table.cell(link.pickup, column) == table.cell(link.delivery, column); });
}

/// Two rows may well share a phone, a zone or an amount to collect.
bool mayLink(const HeadingWords& heading) {
    const bool isReference =
        heading.has("number") && (heading.words.size() == 1 || heading.has("pickup tracking document external"));
    return (isReference || heading.has("order link")) &&
           !heading.has("customer contact type aside date time amount value price cost postcode");
}

/// Of a pickup's id and a delivery's that differ only in their last parts, as 17-P and 17-D do. A pickup without a
/// delivery is linked to itself. None if most are, or among halls A to P, since the letters then mean something else.
Links linksByMarks(const SheetDraft& jobs) {
    const std::optional<int> id = jobs.placeColumns().empty() ? std::nullopt : jobs.find("id");
    std::map<std::string_view, int> pickups;
    std::multimap<std::string_view, std::pair<int, bool>> others;
    for (int row = 0; id && row < jobs.table.rowCount(); ++row) {
        const std::string_view text = jobs.text(row, id);
        const size_t cut = text.find_last_of("-_ ./");
        if (cut == std::string_view::npos || cut == 0) {
            continue;
        }
        const std::string mark = foldedName(text.substr(cut + 1));
        if (!isAmong(mark, "p pu pick pickup collect collection") ||
            !pickups.emplace(text.substr(0, cut), row).second) {
            others.emplace(text.substr(0, cut), std::pair(row, isAmong(mark, "d do del drop dropoff delivery")));
        }
    }
    Links links;
    size_t pairs = 0;
    for (const auto& [stem, row] : pickups) {
        const auto other = others.find(stem);
        if (other != others.end() && (others.count(stem) > 1 || !other->second.second)) {
            return {};
        }
        links.push_back({row, other != others.end() ? other->second.first : row});
        pairs += other != others.end() ? 1 : 0;
    }
    return 2 * pairs > links.size() ? links : Links();
}

/// For a sheet without a column of types. At one place, P and D may as well be produce and dairy.
std::vector<StopType> stopTypesByMarks(const SheetDraft& jobs) {
    std::vector<StopType> types(jobs.table.rowCount(), StopType::Delivery);
    if (jobs.has("pickup_lat") || jobs.has("pickup_x") || jobs.has("collect")) {
        return types;
    }
    const std::vector<int> places = jobs.placeColumns();
    const auto saysDelivery = [](const std::string& text) {
        const HeadingWords words(text);
        return words.words.size() == 1 && words.has("delivery");
    };
    for (const Link link : linksByMarks(jobs)) {
        if ((link.pickup == link.delivery || !isAtOnePlace(jobs.table, places, link)) &&
            std::ranges::none_of(jobs.table.row(link.pickup), saysDelivery)) {
            types[link.pickup] = StopType::Pickup;
        }
    }
    return types;
}

class ShipmentJoiner {
public:
    ShipmentJoiner(SheetDraft& jobs, std::vector<StopType> types)
        : jobs_(&jobs), table_(&jobs.table), types_(std::move(types)), places_(jobs.placeColumns()) {}

    void join(bool isVolumeLimited) {
        std::vector<bool> isJoined(table_->rowCount());
        std::set<int> deliveries;
        Links shipments;
        Links collections;
        for (const Link link : bestLinks()) {
            isJoined[link.pickup] = true;
            (isAtOnePlace(*table_, places_, link) ? collections : shipments).push_back(link);
            if (!deliveries.insert(link.delivery).second) {
                jobs_->report(
                    Severity::Error, link.pickup, -1,
                    fmt::format("The delivery in row {} has another pickup already.", table_->rowNumber(link.delivery)),
                    "Give each pickup a delivery row of its own.");
            }
        }
        for (int row = 0; row < table_->rowCount(); ++row) {
            if (types_[row] == StopType::Pickup && !isJoined[row]) {
                collections.push_back({row, row});
            }
        }
        takeAsShipments(shipments);
        takeAsCollections(collections);
        takeOffVolumes(collections, isVolumeLimited);
        table_->removeRows(isJoined);
    }

private:
    /// Where the pickup's cell in the one column is the delivery's in the other.
    [[nodiscard]] Links linksBy(int ofPickup, int ofDelivery) const {
        // More pickups than this under one number are no shipment.
        constexpr size_t mostPickups = 5;
        std::map<std::string_view, std::vector<int>> pickups;
        for (int row = 0; row < table_->rowCount(); ++row) {
            if (types_[row] == StopType::Pickup && !table_->cell(row, ofPickup).empty()) {
                pickups[table_->cell(row, ofPickup)].push_back(row);
            }
        }
        Links links;
        for (int row = 0; row < table_->rowCount(); ++row) {
            const auto found =
                types_[row] == StopType::Pickup ? pickups.end() : pickups.find(table_->cell(row, ofDelivery));
            for (size_t index = 0; found != pickups.end() && index < std::min(found->second.size(), mostPickups);
                 ++index) {
                links.push_back({found->second[index], row});
            }
        }
        return links;
    }

    /// By the shipment's column, the id, another number of an order, or marks in the ids.
    [[nodiscard]] Links bestLinks() const {
        const std::optional<int> id = jobs_->find("id");
        std::vector<int> columns = jobs_->findAll("shipment");
        for (int column = 0; column < table_->columnCount(); ++column) {
            const HeadingWords heading(table_->header()[column]);
            if (column == id || (table_->meanings()[column].empty() && mayLink(heading))) {
                columns.push_back(column);
            }
        }
        for (const int column : columns) {
            for (const auto& [ofPickup, ofDelivery] :
                 {std::pair{column, column}, {column, id.value_or(column)}, {id.value_or(column), column}}) {
                if (Links links = linksBy(ofPickup, ofDelivery); !links.empty()) {
                    return links;
                }
            }
        }
        Links links = linksByMarks(*jobs_);
        std::erase_if(links, [&](Link link) {
            return types_[link.pickup] != StopType::Pickup || types_[link.delivery] == StopType::Pickup;
        });
        return links;
    }

    /// In the same unit.
    int counterpartOf(int column, std::string_view name) {
        if (!jobs_->has(name)) {
            jobs_->insertColumn(table_->columnCount(), std::string(name),
                                meaningOf(name, Heading(table_->meanings()[column]).remark));
        }
        return jobs_->find(name).value_or(0);
    }

    void takeAsShipments(const Links& links) {
        if (links.empty()) {
            return;
        }
        const std::optional<int> place = jobs_->find("lat").or_else([&] { return jobs_->find("x"); });
        for (const char* name : {"lat", "lon", "x", "y", "service", "earliest", "latest", "windows"}) {
            for (const int column : jobs_->findAll(name)) {
                const int target = counterpartOf(column, fmt::format("pickup_{}", name));
                std::ranges::for_each(links, [&](Link link) {
                    table_->setCell(link.delivery, target, table_->cell(link.pickup, column));
                });
            }
        }
        const std::vector<const ColumnInfo*> roles = rolesOf(jobs_->kind, *table_);
        const int label = table_->columnCount();
        jobs_->insertColumn(label, "Picked up at", "");
        const std::optional<int> day = jobs_->find("day");
        for (const Link link : links) {
            takeSharedCells(link, roles);
            table_->setCell(link.delivery, label, labelOf(link.pickup, roles));
            if (jobs_->text(link.pickup, place).empty() ||
                jobs_->text(link.pickup, day) != jobs_->text(link.delivery, day)) {
                jobs_->report(Severity::Error, link.pickup, -1,
                              "A shipment's pickup needs coordinates, and the day of its delivery.",
                              "Fill them in: the address of a pickup is not looked up.");
            }
        }
        jobs_->report(Severity::Note, -1, -1,
                      fmt::format("{} of a pickup's row and a delivery's, each as one job.",
                                  counted(std::ssize(links), "shipment")),
                      "One vehicle fetches the goods, and then delivers them.");
    }

    /// The load may stand in either row, and with a minus in one.
    void takeSharedCells(Link link, std::span<const ColumnInfo* const> roles) {
        for (int column = 0; column < std::ssize(roles); ++column) {
            const std::string_view name = roles[column] != nullptr ? roles[column]->name : "";
            const std::string& given = table_->cell(link.pickup, column);
            std::string own = table_->cell(link.delivery, column);
            if (isJobsLoad(roles[column]) && !name.starts_with("collect")) {
                own = own.empty() || own == "0" ? given : own;
                table_->setCell(link.delivery, column, own.substr(own.starts_with('-') ? 1 : 0));
            } else if (own != given && !given.empty() &&
                       (name == "skills" || (own.empty() && isAmong(name, "day revenue carrier_cost priority")))) {
                table_->setCell(link.delivery, column, own.empty() ? given : own.append("|").append(given));
            }
        }
    }

    /// For the driver: the pickup's name and address, which its own row had.
    [[nodiscard]] std::string labelOf(int row, std::span<const ColumnInfo* const> roles) const {
        std::vector<std::string_view> parts;
        for (int column = 0; column < std::ssize(roles); ++column) {
            const bool isName = roles[column] != nullptr && isAmong(roles[column]->name, "id name");
            if ((isName || roles[column] == nullptr) && !table_->cell(row, column).empty() &&
                !isAmong(table_->meanings()[column], "stop_type shipment")) {
                parts.emplace_back(table_->cell(row, column));
            }
        }
        return joined(parts);
    }

    void takeAsCollections(const Links& links) {
        constexpr std::string_view prefix = "demand";
        bool hasLoad = false;
        const std::vector<const ColumnInfo*> roles = rolesOf(jobs_->kind, *table_);
        for (int demand = 0; demand < std::ssize(roles) && !links.empty(); ++demand) {
            if (roles[demand] == nullptr || !roles[demand]->name.starts_with(prefix)) {
                continue;
            }
            hasLoad = true;
            const int collect =
                counterpartOf(demand, fmt::format("collect{}", roles[demand]->name.substr(prefix.size())));
            for (const Link link : links) {
                if (const std::string load = table_->cell(link.pickup, demand); !load.empty() && load != "0") {
                    table_->setCell(link.delivery, collect, load.substr(load.starts_with('-') ? 1 : 0));
                    table_->setCell(link.pickup, demand, "");
                }
            }
        }
        if (!hasLoad) {
            return;
        }
        jobs_->report(Severity::Note, links.front().pickup, -1,
                      fmt::format("The load of {} without a delivery elsewhere stays on board until the route ends.",
                                  counted(std::ssize(links), "pickup")),
                      "To take it to another row's place, give both rows the same number in a column headed shipment.");
    }

    /// Only a weight can stay on board. As it stands, a pickup's volume would be loaded at the depot.
    void takeOffVolumes(const Links& links, bool isLimited) {
        const std::optional<int> volume = jobs_->find("volume");
        const auto hasVolume = [&](Link link) {
            return !jobs_->text(link.pickup, volume).empty() && jobs_->text(link.pickup, volume) != "0";
        };
        if (!volume || std::ranges::none_of(links, hasVolume)) {
            return;
        }
        if (isLimited && !jobs_->isAnswered(*volume)) {
            jobs_->ask(*volume,
                       jobs_->quotedHeading(*volume) +
                           " can be planned for the deliveries, but not yet for what is collected.",
                       "volume");
        } else if (isLimited) {
            jobs_->report(Severity::Warning, -1, *volume, "The volume that is collected is not planned.",
                          "Check the routes against it yourself.");
        }
        const int kept = table_->columnCount();
        jobs_->insertColumn(kept, "Collected " + table_->header()[*volume], "");
        for (const Link link : links) {
            table_->setCell(link.delivery, kept, table_->cell(link.pickup, *volume));
            table_->setCell(link.pickup, *volume, "");
        }
    }

    SheetDraft* jobs_;
    Table* table_;
    std::vector<StopType> types_;
    std::vector<int> places_;
};

} // namespace

void joinShipments(SheetDraft& jobs, bool isVolumeLimited) {
    const std::optional<int> column = jobs.find("stop_type");
    std::vector<StopType> types = column ? stopTypesIn(jobs.table, *column) : stopTypesByMarks(jobs);
    if (std::ranges::contains(types, StopType::Pickup)) {
        ShipmentJoiner(jobs, std::move(types)).join(isVolumeLimited);
    }
}

} // namespace routewright
