#include "studies/traffic_fit.h"

#include "domain/headings.h"
#include "domain/word_lists.h"
#include "domain/wording.h"
#include "io/sheet_files.h"
#include "io/text/strings.h"
#include "io/text/times.h"

#include <fmt/core.h>

#include <array>
#include <cmath>
#include <map>
#include <ranges>

namespace routewright {
namespace {

using Hourly = std::array<double, 24>;

struct DrivenLeg {
    std::string zone;
    double usual = 0;  ///< Its minutes at a factor of 1.
    double actual = 0; ///< Those that it took...
    Hourly byHour{};   ///< ...and how they fall.

    [[nodiscard]] double groundAt(const Hourly& factors) const {
        return std::ranges::fold_left(std::views::zip_transform(std::multiplies(), byHour, factors), 0.0, std::plus());
    }
};

/// Reads one table's legs.
class LogReader {
public:
    LogReader(const Table& table, Problems& problems) : table_(&table), problems_(&problems) {}

    void addLegs(std::vector<DrivenLeg>& legs, int& leftOut) {
        const std::array columns{require("arrival", "arrival plannedarrival eta"),
                                 require("departure", "departure planneddeparture etd"),
                                 require("actual_arrival", "actualarrival arrived arrivedat ata"),
                                 require("actual_departure", "actualdeparture departed departedat left atd")};
        std::optional<double> plannedOut;
        std::optional<double> actualOut;
        for (int row = 0; row < table_->rowCount() && !std::ranges::contains(columns, -1); ++row) {
            const std::optional<double> planned = minutesAt(row, columns[0]);
            const std::optional<double> actual = minutesAt(row, columns[2]);
            const bool isPause = isAmong(text(row, kind_), "break layover");
            if (row > 0 && isSameRoute(row) && planned && actual && plannedOut && actualOut && !isPause) {
                const double usual = minutesAt(row, usual_).value_or(between(*plannedOut, *planned));
                add(legs, leftOut, {foldedName(text(row, zone_)), usual, between(*actualOut, *actual)}, *actualOut);
            }
            leftOut += isPause ? 1 : 0;
            plannedOut = isPause ? std::nullopt : minutesAt(row, columns[1]);
            actualOut = minutesAt(row, columns[3]);
        }
    }

private:
    static double between(double from, double until) {
        return std::fmod(std::fmod(until - from, minutesPerDay) + minutesPerDay, minutesPerDay);
    }

    static void add(std::vector<DrivenLeg>& legs, int& leftOut, DrivenLeg leg, double leaves) {
        // Times to the minute say little about a short leg, so it may be off by more.
        constexpr double widest = 4;
        constexpr double slack = 2;
        if (leg.actual > (widest * leg.usual) + slack || leg.usual > (widest * leg.actual) + slack) {
            ++leftOut;
        } else if (leg.usual > 0 && leg.actual > 0) {
            for (auto hour = static_cast<int>(leaves / 60); hour * 60.0 < leaves + leg.actual; ++hour) {
                leg.byHour.at(hour % 24) +=
                    std::min((hour + 1) * 60.0, leaves + leg.actual) - std::max(hour * 60.0, leaves);
            }
            legs.push_back(std::move(leg));
        }
    }

    [[nodiscard]] int find(std::string_view names) const {
        const std::vector<std::string>& header = table_->header();
        const auto found =
            std::ranges::find_if(header, [&](const std::string& own) { return isAmong(foldedName(own), names); });
        return found == header.end() ? -1 : static_cast<int>(found - header.begin());
    }

    int require(const std::string& name, std::string_view names) {
        if (find(names) < 0) {
            problems_->push_back(
                {Severity::Error, table_->file(), table_->headerNumber(), name, "This column is missing.",
                 "Add actual_arrival and actual_departure to a plan's stops.csv, with times as in 8:15."});
        }
        return find(names);
    }

    [[nodiscard]] std::string_view text(int row, int column) const {
        return column < 0 ? "" : trimmed(table_->cell(row, column));
    }

    [[nodiscard]] bool isSameRoute(int row) const {
        return std::ranges::all_of(routeColumns_,
                                   [&](int column) { return text(row, column) == text(row - 1, column); });
    }

    std::optional<double> minutesAt(int row, int column) {
        // The date does not count, so its order does not matter.
        const std::optional<LocalDate> date = localDateIn(text(row, column));
        const std::string_view cell = date ? trimmed(date->rest) : text(row, column);
        const auto time =
            parseTime(cell, table_->isSemicolonSeparated() ? DecimalMark::Comma : DecimalMark::ProbablyPoint);
        const bool isTime = time && time->minutes >= Duration() && time->minutes.value < 1e6 &&
                            (column == usual_ || cell.find_first_not_of("0123456789.,") != std::string_view::npos);
        if (!isTime && !text(row, column).empty()) {
            problems_->push_back({Severity::Error, table_->file(), table_->rowNumber(row), table_->header()[column],
                                  fmt::format("{} is no time.", inQuotes(text(row, column))),
                                  "Write it as in 8:15, or clear the cell."});
        }
        return isTime ? std::optional(time->minutes.value) : std::nullopt;
    }

    const Table* table_;
    Problems* problems_;
    int kind_ = find("kind");
    int zone_ = find("zone");
    int usual_ = find("usualdrive");
    std::array<int, 5> routeColumns_{find("route tour"), find("driver"), find("vehicle"), find("unit"),
                                     find("day date")};
};

/// Each hour's factor is the ground that was covered in it over the time that this took. A leg that spans hours shares
/// its ground among them by their factors, so the two are worked out in turn. Where an hour has little driving, it
/// stays near the prior.
Hourly fitted(std::span<const DrivenLeg> legs, Hourly prior) {
    constexpr double priorMinutes = 10;
    double usual = 0;
    double expected = 0;
    for (const DrivenLeg& leg : legs) {
        usual += leg.usual;
        expected += leg.groundAt(prior);
    }
    std::ranges::for_each(prior, [&](double& factor) { factor *= usual / expected; });
    Hourly factors = prior;
    for (int round = 0; round < 50; ++round) {
        Hourly ground{};
        Hourly minutes{};
        for (const DrivenLeg& leg : legs) {
            const double scale = leg.usual / leg.groundAt(factors);
            for (size_t hour = 0; hour < factors.size(); ++hour) {
                ground.at(hour) += scale * factors.at(hour) * leg.byHour.at(hour);
                minutes.at(hour) += leg.byHour.at(hour);
            }
        }
        for (size_t hour = 0; hour < factors.size(); ++hour) {
            factors.at(hour) = (ground.at(hour) + (priorMinutes * prior.at(hour))) / (minutes.at(hour) + priorMinutes);
        }
    }
    std::ranges::for_each(factors,
                          [](double& factor) { factor = std::clamp(std::round(factor * 100) / 100, 0.05, 5.0); });
    return factors;
}

void addRows(Table& table, const Hourly& factors, const std::string& zone) {
    for (size_t hour = 0; hour < factors.size(); ++hour) {
        if (hour == 0 || factors.at(hour) != factors.at(hour - 1)) {
            table.addRow({fmt::format("{}:00", hour), numberText(factors.at(hour)), zone});
        }
    }
}

} // namespace

std::string TrafficFit::summary() const {
    return fmt::format("Fitted to {}{}. Their times were off by {:.1f} min on average, and would now be by {:.1f} min.",
                       counted(legs, "leg"),
                       leftOut > 0 ? fmt::format(", without {} that had a pause or an odd time", leftOut) : "",
                       errorBefore, errorAfter);
}

std::optional<TrafficFit> fitTraffic(std::span<const Table> days, Problems& problems) {
    constexpr size_t fewestLegs = 10;
    TrafficFit fit{Table("traffic.csv", {"from_time", "speed_factor", "zone"})};
    std::vector<DrivenLeg> legs;
    for (const Table& day : days) {
        LogReader(day, problems).addLegs(legs, fit.leftOut);
    }
    if (!hasErrors(problems) && legs.size() < fewestLegs) {
        problems.push_back(
            {.message = fmt::format("There are only {} with planned and actual times at both ends.",
                                    counted(std::ssize(legs), "leg")),
             .remedy = fmt::format("Give at least {}, with each route's stops in their order.", fewestLegs)});
    }
    if (hasErrors(problems)) {
        return std::nullopt;
    }
    // A zone with a few legs goes with those that have none.
    std::map<std::string, std::vector<DrivenLeg>> byZone;
    std::map<std::string, size_t> counts;
    std::ranges::for_each(legs, [&](const DrivenLeg& leg) { ++counts[leg.zone]; });
    std::ranges::for_each(
        legs, [&](const DrivenLeg& leg) { byZone[counts[leg.zone] < 2 * fewestLegs ? "" : leg.zone].push_back(leg); });
    Hourly steady{};
    steady.fill(1);
    const Hourly overall = fitted(legs, steady);
    if (!byZone.contains("")) {
        addRows(fit.table, overall, "");
    }
    fit.legs = static_cast<int>(legs.size());
    for (const auto& [zone, own] : byZone) {
        const Hourly factors = byZone.size() == 1 ? overall : fitted(own, overall);
        addRows(fit.table, factors, zone);
        for (const DrivenLeg& leg : own) {
            fit.errorBefore += std::abs(leg.usual - leg.actual) / fit.legs;
            fit.errorAfter += std::abs((leg.usual / leg.groundAt(factors)) - 1) * leg.actual / fit.legs;
        }
    }
    return fit;
}

std::optional<TrafficFit> fitTrafficToFiles(std::span<const std::string> files, Problems& problems) {
    std::vector<Table> days;
    for (const std::string& file : files) {
        if (std::optional<Table> table = readTable(file, TableKind::Customers, {}, problems)) {
            days.push_back(std::move(*table));
        }
    }
    return fitTraffic(days, problems);
}

} // namespace routewright
