#include "ui/live/returns_table.h"

#include "domain/wording.h"
#include "io/text/times.h"
#include "ui/document/descriptions.h"

#include <QHeaderView>

namespace routewright::ui {
namespace {

constexpr int mostListedOfARow = 2000;
constexpr int timeColumn = 1;

} // namespace

ReturnsTable::ReturnsTable(QWidget* parent) : QTableWidget(0, 2, parent) {
    setObjectName(QStringLiteral("returns"));
    setAccessibleName(tr("When each rider is back"));
    setHorizontalHeaderLabels({tr("Rider"), tr("Back at")});
    horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    horizontalHeader()->setDefaultAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    verticalHeader()->hide();
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 12);
    setEditTriggers(SelectedClicked | DoubleClicked | AnyKeyPressed | EditKeyPressed);
    setSelectionMode(SingleSelection);
    setTabKeyNavigation(false);
}

void ReturnsTable::showRidersOf(const Scenario& scenario) {
    const dispatch::Returns returns = dispatch::returnsOf(scenario);
    std::vector<Rider> riders;
    for (int row = 0; row < std::ssize(returns); ++row) {
        for (int unit = 1; unit <= std::min(scenario.drivers[row].count, mostListedOfARow); ++unit) {
            riders.push_back({row, unit, toQt(driverLabel(scenario.drivers[row], unit))});
        }
    }
    const bool hasOwnTimes = !std::ranges::all_of(returns, &std::vector<Duration>::empty);
    if (riders == riders_ && returns.size() == known_.size() && !hasOwnTimes) {
        return;
    }
    riders_ = std::move(riders);
    setRowCount(static_cast<int>(riders_.size()));
    for (int line = 0; line < rowCount(); ++line) {
        auto* name = new QTableWidgetItem(riders_[line].name);
        name->setFlags(Qt::ItemIsEnabled);
        setItem(line, 0, name);
        setItem(line, timeColumn, new QTableWidgetItem);
    }
    setReturns(returns);
}

void ReturnsTable::setReturns(const dispatch::Returns& returns) {
    known_ = returns;
    for (int line = 0; line < rowCount(); ++line) {
        const std::span<const Duration> times = returns[riders_[line].row];
        const int unit = riders_[line].unit;
        const bool isOut = unit <= std::ssize(times) && times[unit - 1] > Duration();
        item(line, timeColumn)->setText(isOut ? toQt(dispatch::returnsText(times.subspan(unit - 1, 1))) : QString());
    }
}

std::expected<dispatch::Returns, QString> ReturnsTable::readReturns() {
    dispatch::Returns returns = known_;
    for (int line = 0; line < rowCount(); ++line) {
        const std::string text = item(line, timeColumn)->text().trimmed().toStdString();
        const auto time = text.empty() ? ParsedTime() : parseTime(text);
        // A bare 12 would be read as twelve minutes past midnight.
        if (!time || time->minutes < Duration() || (!text.empty() && parseNumber(text, DecimalMark::Point))) {
            setCurrentCell(line, timeColumn);
            return std::unexpected(tr("%1: %2 is not a time. Write it as 12:30, or clear the cell.")
                                       .arg(riders_[line].name, toQt(inQuotes(text))));
        }
        std::vector<Duration>& times = returns[riders_[line].row];
        times.resize(std::max<size_t>(times.size(), riders_[line].unit));
        times[riders_[line].unit - 1] = time->minutes;
    }
    return returns;
}

} // namespace routewright::ui
