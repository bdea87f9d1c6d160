#include "ui/fleet/fleet_model.h"

#include "domain/headings.h"
#include "io/recognition/heading_match.h"
#include "ui/document/descriptions.h"
#include "ui/theme/theme.h"
#include "ui/widgets/row_list.h"

#include <algorithm>
#include <map>
#include <ranges>

namespace routewright::ui {
namespace {

/// A count may stand for no limit.
constexpr int mostIdleUnitsListed = 100;

std::optional<int> nameColumnOf(const Scenario& scenario) {
    const Table* table = scenario.tables.find(TableKind::Drivers);
    for (int column = 0; table != nullptr && column < table->columnCount(); ++column) {
        const std::vector<HeadingMatch> matches = matchesOf(TableKind::Drivers, HeadingWords(table->header()[column]));
        if (table->meanings()[column].empty() && !matches.empty() && matches.front().strayWords == 0 &&
            matches.front().column->name == "id") {
            return column;
        }
    }
    return std::nullopt;
}

} // namespace

FleetModel::FleetModel(const Document& document, QObject* parent) : QAbstractTableModel(parent), document_(&document) {
    connect(document_, &Document::changed, this, [this](Document::Changes changes) {
        if (changes.testAnyFlags(Document::Change::Data | Document::Change::Plan | Document::Change::Day)) {
            refresh();
        }
    });
}

std::vector<FleetModel::Entry> FleetModel::entries() const {
    const Scenario& scenario = *document_->scenario();
    std::map<std::pair<int, int>, std::vector<int>> routes;
    for (int row = 0; row < std::ssize(scenario.drivers); ++row) {
        for (int unit = 1; unit <= std::clamp(scenario.drivers[row].count, 1, mostIdleUnitsListed); ++unit) {
            routes.try_emplace({row, unit});
        }
        std::ranges::for_each(scenario.drivers[row].absentUnits, [&](int unit) { routes.try_emplace({row, unit}); });
    }
    for (const int route : document_->shownRoutes()) {
        routes[{document_->plan()->audit.routes[route].driver, document_->plan()->plan.routes[route].unit}].push_back(
            route);
    }
    std::vector<Entry> all;
    for (auto& [vehicle, own] : routes) {
        if (vehicle.first < std::ssize(scenario.drivers) && !scenario.drivers[vehicle.first].isThirdParty) {
            all.push_back({vehicle.first, vehicle.second, std::move(own)});
        }
    }
    return all;
}

void FleetModel::refresh() {
    const Scenario& scenario = *document_->scenario();
    std::vector<Entry> next = entries();
    std::vector<int> kinds;
    std::ranges::copy_if(std::views::iota(0, scenario.loadKindCount()), std::back_inserter(kinds), [&](int kind) {
        return scenario.hasDriver([&](const Driver& driver) { return driver.capacityOf(kind).isLimited(); });
    });
    const std::optional<int> nameColumn = nameColumnOf(scenario);
    // A reset would lose the scroll position with each better plan.
    const bool keepsShape =
        next.size() == entries_.size() && kinds == kinds_ && nameColumn == nameColumn_ && !next.empty();
    if (!keepsShape) {
        beginResetModel();
    }
    scenario_ = document_->scenario();
    plan_ = document_->plan();
    entries_ = std::move(next);
    kinds_ = std::move(kinds);
    nameColumn_ = nameColumn;
    if (keepsShape) {
        emit dataChanged(index(0, 0), index(rowCount() - 1, columnCount() - 1));
        emit headerDataChanged(Qt::Horizontal, 0, columnCount() - 1);
    } else {
        endResetModel();
    }
}

Subject FleetModel::subjectAt(int row) const {
    const Entry& entry = entries_[row];
    return entry.routes.empty() ? Subject{TableKind::Drivers, entry.row} : Subject::ofRoute(entry.routes.front());
}

int FleetModel::rowOfRoute(int route) const {
    const auto found =
        std::ranges::find_if(entries_, [&](const Entry& entry) { return std::ranges::contains(entry.routes, route); });
    return found == entries_.end() ? -1 : static_cast<int>(found - entries_.begin());
}

int FleetModel::rowCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : static_cast<int>(entries_.size());
}

int FleetModel::columnCount(const QModelIndex& parent) const {
    return parent.isValid() ? 0 : FirstLoad + static_cast<int>(kinds_.size());
}

Load FleetModel::loadOf(const Entry& entry, int kind) const {
    Load most;
    for (const int route : entry.routes) {
        most = kind < plan_->scenario->loadKindCount() ? max(most, plan_->audit.routes[route].peakLoad(kind)) : most;
    }
    return most;
}

QString FleetModel::workOf(const Entry& entry, int column) const {
    const auto sumOf = [&](auto figure) {
        return std::ranges::fold_left(entry.routes, 0.0, [&](double sum, int route) {
            return sum + static_cast<double>(figure(plan_->audit.routes[route]));
        });
    };
    const std::vector<Event>& events = plan_->plan.routes[entry.routes.front()].events;
    const double overtime = std::round(sumOf([](const RouteFigures& route) { return route.overtime.value; }));
    switch (column) {
    case Out:
        return entry.routes.size() > 1 ? countText(std::ssize(entry.routes), tr("route"), tr("routes"))
                                       : spanText(*scenario_, events.front().start, events.back().end);
    case Jobs:
        return amountText(sumOf([](const RouteFigures& route) { return route.deliveries; }));
    case Trips:
        return amountText(sumOf([](const RouteFigures& route) { return route.trips.size(); }));
    case Driven:
        return lengthText(*scenario_, Distance(sumOf([](const RouteFigures& route) { return route.distance.value; })));
    default:
        return overtime > 0 ? minutesText(overtime) : QString();
    }
}

QString FleetModel::textOf(const Entry& entry, int column) const {
    const Driver& driver = scenario_->drivers[entry.row];
    if (column >= FirstLoad) {
        const int kind = kinds_[column - FirstLoad];
        const QString load = amountText(loadOf(entry, kind).value, 1);
        return driver.capacityOf(kind).isLimited()
                   ? tr("%1 of %2").arg(load, amountText(driver.capacityOf(kind).value, 1))
                   : load;
    }
    switch (column) {
    case Vehicle:
        return toQt(driverLabel(driver, entry.unit));
    case Name:
        return nameColumn_ ? toQt(scenario_->tables.find(TableKind::Drivers)->cell(entry.row, *nameColumn_))
                           : QString();
    case Shift:
        return windowText(*scenario_,
                          TimeWindow{driver.shift.earliest, min(driver.shift.latest, driver.dutyPay.overtimeFrom)});
    default:
        return entry.routes.empty() ? QString() : workOf(entry, column);
    }
}

QVariant FleetModel::data(const QModelIndex& index, int role) const {
    const Entry& entry = entries_[index.row()];
    const Driver& driver = scenario_->drivers[entry.row];
    const int column = index.column();
    if (role == shareRole && column >= FirstLoad) {
        const int kind = kinds_[column - FirstLoad];
        const Load capacity = driver.capacityOf(kind);
        return capacity.isLimited() && capacity > Load() ? QVariant(loadOf(entry, kind) / capacity) : QVariant();
    }
    switch (role) {
    case Qt::DisplayRole:
        return textOf(entry, column);
    case Qt::CheckStateRole:
        return column == Vehicle ? QVariant(driver.isPresent(entry.unit) ? Qt::Checked : Qt::Unchecked) : QVariant();
    case Qt::DecorationRole:
        return column == Vehicle
                   ? swatchOf(entry.routes.empty() ? Theme::current().line
                                                   : Theme::current().routeColour(*plan_, entry.routes.front()))
                   : QVariant();
    case Qt::ForegroundRole:
        return driver.isPresent(entry.unit) ? QVariant() : QVariant(Theme::current().muted);
    case Qt::TextAlignmentRole:
        return (Qt::AlignVCenter | (column >= Jobs ? Qt::AlignRight : Qt::AlignLeft)).toInt();
    default:
        return {};
    }
}

QVariant FleetModel::headerData(int section, Qt::Orientation orientation, int role) const {
    if (orientation == Qt::Horizontal && role == Qt::TextAlignmentRole) {
        return (Qt::AlignVCenter | (section >= Jobs ? Qt::AlignRight : Qt::AlignLeft)).toInt();
    }
    if (orientation != Qt::Horizontal || role != Qt::DisplayRole) {
        return {};
    }
    const std::array titles{tr("At work"), tr("Driver"), tr("Shift"),    tr("On the road"),
                            tr("Jobs"),    tr("Trips"),  tr("Distance"), tr("Overtime")};
    return section < FirstLoad ? titles.at(section) : loadTitle(*scenario_, kinds_[section - FirstLoad]);
}

Qt::ItemFlags FleetModel::flags(const QModelIndex& index) const {
    return QAbstractTableModel::flags(index) | (index.column() == Vehicle ? Qt::ItemIsUserCheckable : Qt::NoItemFlags);
}

/// The tick follows once the edit is through.
bool FleetModel::setData(const QModelIndex& index, const QVariant& value, int role) {
    if (role == Qt::CheckStateRole) {
        emit presenceChosen(entries_[index.row()].row, entries_[index.row()].unit, value.toInt() == Qt::Checked);
    }
    return role == Qt::CheckStateRole;
}

} // namespace routewright::ui
