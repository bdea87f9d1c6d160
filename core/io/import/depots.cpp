#include "domain/wording.h"
#include "io/import/steps.h"
#include "io/recognition/heading_words.h"
#include "io/recognition/stop_types.h"
#include "io/text/numbers.h"
#include "io/text/pairs.h"
#include "io/text/strings.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <ranges>

namespace routewright {
namespace {

bool isCalledDepot(std::string_view text) {
    constexpr size_t longest = 30;
    const std::vector<std::string_view> words = splitAtAny(text.size() > longest ? "" : text, " _-0123456789");
    return !words.empty() && std::ranges::all_of(words, [](std::string_view word) {
        return isAmong(foldedName(word),
                       "depot warehouse hub entrepot lager almacen deposito bodega armazem magazzino magazijn");
    });
}

/// Without a load, and with that type, that name or the number 0. A customer may be called Warehouse, so where no
/// loads tell, such rows must open the list.
std::vector<bool> depotRowsIn(const SheetDraft& jobs) {
    const std::optional<int> type = jobs.find("stop_type");
    const std::optional<int> id = jobs.find("id");
    const std::optional<int> name = jobs.find("name");
    const std::optional<int> demand = jobs.find("demand");
    const std::vector<StopType> types =
        type ? stopTypesIn(jobs.table, *type) : std::vector<StopType>(jobs.table.rowCount());
    const std::vector<int> places = jobs.placeColumns();
    std::vector<bool> isDepot(jobs.table.rowCount());
    for (int row = 0; row < jobs.table.rowCount(); ++row) {
        const std::string_view load = jobs.text(row, demand);
        const bool hasNoLoad = load.empty() || parseNumber(load) == 0;
        const bool isCalledSo =
            hasNoLoad && (isCalledDepot(jobs.text(row, id)) || isCalledDepot(jobs.text(row, name)) ||
                          (row == 0 && demand && jobs.text(row, id ? id : name) == "0"));
        const auto isAtFirst = [&](int column) { return jobs.text(row, column) == jobs.text(0, column); };
        isDepot[row] =
            (types[row] == StopType::Depot && hasNoLoad) ||
            (isCalledSo && (row == 0 || !load.empty() || isDepot[row - 1] || std::ranges::all_of(places, isAtFirst)));
    }
    return isDepot;
}

/// Once for each place: a list of stops may begin and end with its depot.
SheetDraft depotsAmong(const SheetDraft& jobs, const std::vector<bool>& isDepot) {
    std::vector<int> columns;
    Table table(jobs.table.file(), {}, jobs.table.headerNumber());
    table.setSemicolonSeparated(jobs.table.isSemicolonSeparated());
    for (int column = 0; column < jobs.table.columnCount(); ++column) {
        const Heading meaning(jobs.table.meanings()[column]);
        const std::string_view own = trimmed(meaning.name);
        const std::string_view name = own == "earliest" ? "open" : (own == "latest" ? "close" : own);
        if (const ColumnInfo* info = columnNamed(TableKind::Depots, name);
            info != nullptr && info->use <= ColumnUse::Address) {
            table.addColumn(jobs.table.header()[column], meaningOf(name, meaning.remark));
            columns.push_back(column);
        }
    }
    std::map<std::string, int> places;
    for (int row = 0; row < jobs.table.rowCount(); ++row) {
        const auto cellAt = [&](int column) { return jobs.table.cell(row, column); };
        if (isDepot[row] && places.emplace(joined(jobs.placeColumns() | std::views::transform(cellAt)), row).second) {
            const auto cells = columns | std::views::transform(cellAt);
            table.addRow({cells.begin(), cells.end()}, jobs.table.rowNumber(row));
        }
    }
    return {TableKind::Depots, std::move(table)};
}

void takeDepotRows(SheetDrafts& drafts, SheetDraft& jobs) {
    const std::vector<bool> isDepot = depotRowsIn(jobs);
    if (!std::ranges::contains(isDepot, true) || !std::ranges::contains(isDepot, false) ||
        jobs.placeColumns().empty()) {
        return;
    }
    for (int row = 0; row < jobs.table.rowCount(); ++row) {
        if (isDepot[row]) {
            jobs.report(jobs.has("stop_type") ? Severity::Note : Severity::Warning, row, -1,
                        "This row is read as a depot, and not as a job.",
                        "If it is a job, give it a load, or another name or type.");
        }
    }
    drafts.emplace(TableKind::Depots, depotsAmong(jobs, isDepot));
    jobs.table.removeRows(isDepot);
}

/// Where a vehicle starts or ends: by two coordinates, by an address, or by a depot's name.
struct Terminal {
    std::string first;
    std::string second;
    std::string address;

    [[nodiscard]] bool isGiven() const { return !first.empty() || !address.empty(); }
    [[nodiscard]] bool isAt(const Terminal& other) const {
        const auto isNear = [](const std::string& a, const std::string& b) {
            constexpr double aStonesThrow = 0.0005;
            return std::abs(parseNumber(a, DecimalMark::Point).value_or(NAN) -
                            parseNumber(b, DecimalMark::Point).value_or(NAN)) < aStonesThrow;
        };
        return first.empty() || other.first.empty()
                   ? !address.empty() && foldedName(address) == foldedName(other.address)
                   : isNear(first, other.first) && isNear(second, other.second);
    }
};

struct TerminalColumns {
    std::optional<int> first;
    std::optional<int> second;
    std::vector<int> address;

    [[nodiscard]] Terminal in(const SheetDraft& draft, int row) const {
        auto parts = address | std::views::transform([&](int column) { return draft.text(row, column); }) |
                     std::views::filter(std::not_fn(&std::string_view::empty));
        Terminal terminal{std::string(draft.text(row, first)), std::string(draft.text(row, second)), joined(parts)};
        if (const std::optional<Halves> point = terminal.first.empty() ? pointIn(terminal.address) : std::nullopt) {
            return {point->first, point->second, ""};
        }
        return terminal;
    }

    void giveUp(SheetDraft& draft) const {
        std::vector<int> all = address;
        for (const std::optional<int> column : {first, second}) {
            column ? all.push_back(*column) : void();
        }
        std::ranges::for_each(all, [&](int column) { draft.table.setMeaning(column, ""); });
    }
};

/// Turns the places where a fleet's sheet has its vehicles start and end into depots.
class TerminalFinder {
public:
    TerminalFinder(SheetDrafts& drafts, SheetDraft& drivers)
        : drivers_(&drivers), isPlanar_(drivers.has("start_x")), mayAdd_(!drafts.contains(TableKind::Depots)) {
        Table added(drivers.table.file(), {"id", isPlanar_ ? "x" : "lat", isPlanar_ ? "y" : "lon", "street"},
                    drivers.table.headerNumber());
        added.setSemicolonSeparated(drivers.table.isSemicolonSeparated());
        depots_ = &drafts.try_emplace(TableKind::Depots, TableKind::Depots, std::move(added)).first->second;
        if (!mayAdd_) {
            giveIds(*depots_);
        }
    }

    /// Only if each is a depot. Otherwise the columns stay, to be read or asked about.
    void take(const TerminalColumns& columns, std::string_view name) {
        std::vector<std::string> ids;
        for (int row = 0; row < drivers_->table.rowCount(); ++row) {
            const Terminal terminal = columns.in(*drivers_, row);
            ids.push_back(terminal.isGiven() ? depotAt(terminal, row) : "");
            if (terminal.isGiven() && ids.back().empty()) {
                return;
            }
        }
        if (std::ranges::all_of(ids, &std::string::empty)) {
            return;
        }
        columns.giveUp(*drivers_);
        const int target = depots_->table.rowCount() > 1 ? drivers_->columnFor(name) : -1;
        for (int row = 0; target >= 0 && row < drivers_->table.rowCount(); ++row) {
            if (drivers_->table.cell(row, target).empty()) {
                drivers_->table.setCell(row, target, std::move(ids[row]));
            }
        }
    }

    /// For a fleet whose only start was taken before its ends made further depots.
    void finish(SheetDrafts& drafts) {
        if (mayAdd_ && depots_->table.rowCount() > 1 && !drivers_->has("depot")) {
            const int target = drivers_->columnFor("depot");
            std::ranges::for_each(std::views::iota(0, drivers_->table.rowCount()),
                                  [&](int row) { drivers_->table.setCell(row, target, depots_->table.cell(0, 0)); });
        }
        if (mayAdd_ && depots_->table.rowCount() == 0) {
            drafts.erase(TableKind::Depots);
        } else if (mayAdd_) {
            drivers_->report(
                Severity::Note, -1, -1,
                "There is no table of depots, so the places where the vehicles start and end are the depots.",
                "To give opening hours, add such a table.");
        }
    }

    [[nodiscard]] bool mayAdd() const { return mayAdd_; }
    [[nodiscard]] bool hasDepots() const { return depots_->table.rowCount() > 0; }

private:
    /// Its id. Empty if there is none, and none may be added.
    std::string depotAt(const Terminal& terminal, int driver) {
        constexpr int mostAdded = 200;
        const TerminalColumns columns{depots_->find(isPlanar_ ? "x" : "lat"), depots_->find(isPlanar_ ? "y" : "lon"),
                                      depots_->findAll("street")};
        const std::optional<int> id = depots_->find("id");
        const std::optional<int> name = depots_->find("name");
        for (int row = 0; row < depots_->table.rowCount(); ++row) {
            const Terminal own = columns.in(*depots_, row);
            const bool isNamed =
                terminal.first.empty() &&
                (terminal.address == depots_->text(row, id) || terminal.address == depots_->text(row, name) ||
                 (!own.address.empty() && terminal.address.starts_with(own.address + ",")));
            if (isNamed || terminal.isAt(own)) {
                return std::string(depots_->text(row, id));
            }
        }
        if (!mayAdd_ || depots_->table.rowCount() == mostAdded) {
            return {};
        }
        const std::string_view given = drivers_->text(driver, drivers_->find("depot"));
        std::string added =
            given.empty() || std::ranges::contains(std::views::iota(0, depots_->table.rowCount()), given,
                                                   [&](int row) { return depots_->text(row, id); })
                ? fmt::format("Depot {}", depots_->table.rowCount() + 1)
                : std::string(given);
        depots_->table.addRow({added, terminal.first, terminal.second, terminal.address},
                              drivers_->table.rowNumber(driver));
        return added;
    }

    SheetDraft* drivers_;
    SheetDraft* depots_;
    bool isPlanar_;
    bool mayAdd_;
};

void takeTerminals(SheetDrafts& drafts, SheetDraft& drivers) {
    const std::optional<int> x = drivers.find("start_x");
    const TerminalColumns starts{x ? x : drivers.find("start_lat"), drivers.find(x ? "start_y" : "start_lon"),
                                 drivers.findAll("start_address")};
    const TerminalColumns ends{drivers.find(x ? "end_x" : "end_lat"), drivers.find(x ? "end_y" : "end_lon"),
                               drivers.findAll("end_address")};
    // Where a depot is named only in place of a start, the others start at home, even if that is a depot's address.
    auto withDepot = std::views::iota(0, drivers.table.rowCount()) |
                     std::views::filter([&](int row) { return !drivers.text(row, drivers.find("depot")).empty(); });
    const bool tellsHomesApart = !withDepot.empty() && std::ranges::none_of(withDepot, [&](int row) {
        return starts.in(drivers, row).isGiven();
    });
    TerminalFinder finder(drafts, drivers);
    if (!tellsHomesApart || !finder.hasDepots()) {
        finder.take(starts, "depot");
    }
    const bool isEndMeant = ends.first && (drivers.isStandard(*ends.first) || drivers.isAnswered(*ends.first));
    if (finder.hasDepots() && (!isEndMeant || finder.mayAdd())) {
        finder.take(ends, "end_depot");
    }
    finder.finish(drafts);
}

} // namespace

void findDepots(SheetDrafts& drafts, ModelKind model) {
    if (SheetDraft* jobs = draftOf(drafts, TableKind::Customers);
        jobs != nullptr && !drafts.contains(TableKind::Depots)) {
        takeDepotRows(drafts, *jobs);
    }
    // In crowd, a start position is what makes a driver occasional.
    if (SheetDraft* drivers = draftOf(drafts, TableKind::Drivers); drivers != nullptr && model != ModelKind::Crowd) {
        takeTerminals(drafts, *drivers);
    }
}

} // namespace routewright
