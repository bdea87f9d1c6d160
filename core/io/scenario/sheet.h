#pragma once

#include "domain/headings.h"
#include "domain/repeats.h"
#include "domain/scenario.h"
#include "io/text/times.h"
#include "io/text/unit_book.h"
#include "routewright/problem.h"

#include <chrono>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace routewright {

/// What the sheets of one scenario share while they are read.
struct Reading {
    Problems problems;
    std::optional<std::chrono::sys_days> onlyDate;  ///< Of the first time that had a date and no `day` to count from.
    std::optional<std::chrono::sys_days> firstDate; ///< Of the calendar, if all dates lie on one clock.
    UnitBook units;
    Repeats repeats; ///< Of the problems with cells, of which there may be millions.
};

enum class Range : std::uint8_t { Any, NotNegative, Positive };

class AddressColumns;
class Sheet;

/// Typed access to one cell. A blank or missing cell gives none; a bad one gives none and reports itself.
class Cell {
public:
    Cell(Sheet& sheet, int row, std::optional<int> column, std::string_view name);

    [[nodiscard]] int row() const { return row_; }
    [[nodiscard]] std::string_view text() const;
    [[nodiscard]] bool isBlank() const { return text().empty(); }
    [[nodiscard]] std::vector<std::string> list() const;
    /// A part of the cell, as a cell of its own. The text must outlive it.
    [[nodiscard]] Cell part(std::string_view text) const;
    /// Each item of the list as a cell of its own.
    [[nodiscard]] std::vector<Cell> items() const;
    [[nodiscard]] std::optional<double> number(Range range = Range::NotNegative) const;
    /// A number, or so many percent of the whole.
    [[nodiscard]] std::optional<double> partOf(double whole) const;
    /// Neither it nor its heading names a unit.
    [[nodiscard]] bool isBareNumber() const;
    [[nodiscard]] std::optional<int> wholeNumber() const;
    [[nodiscard]] std::optional<bool> yesOrNo() const;
    [[nodiscard]] std::optional<Duration> duration() const;
    [[nodiscard]] std::optional<Duration> timeOfDay() const;
    /// That of its time, if it has one.
    [[nodiscard]] std::optional<std::chrono::sys_days> date() const;

    template <class Amount>
    [[nodiscard]] Amount amountOr(Amount blank) const {
        return Amount(number().value_or(blank.value));
    }

    void fail(std::string message, std::string remedy) const;
    void warn(std::string message, std::string remedy) const;

private:
    /// In the scenario's unit, by the cell's own unit or else its column's. None if that has been reported.
    [[nodiscard]] std::optional<std::expected<double, NumberError>> convertedNumber() const;
    [[nodiscard]] std::expected<ParsedTime, NumberError> time() const;
    void failAs(NumberError error, std::string_view expected, std::string remedy) const;
    void report(Severity severity, std::string message, std::string remedy) const;

    Sheet* sheet_;
    int row_;
    std::optional<int> column_;
    std::string name_; ///< Stands in for the heading if the column is missing.
    std::optional<std::string_view> item_;
};

/// A table whose columns are known by their standard names, however the file spells them.
class Sheet {
public:
    /// Reports repeated columns, and lists those that it guessed and those of the user's own.
    Sheet(const Table& table, TableKind kind, Reading& reading);

    [[nodiscard]] const Table& table() const { return *table_; }
    [[nodiscard]] TableKind kind() const { return kind_; }
    [[nodiscard]] int rowCount() const { return table_->rowCount(); }
    [[nodiscard]] bool has(std::string_view column) const { return columns_.contains(column); }
    [[nodiscard]] bool hasAddresses() const { return hasAddresses_; }
    /// What to call the column in a message: as the planner does.
    [[nodiscard]] std::string headingOf(std::string_view column) const;

    /// Reports the column if it is missing.
    bool require(std::string_view column);

    [[nodiscard]] Cell cell(int row, std::string_view column);
    [[nodiscard]] Cell cellAt(int row, int column) { return {*this, row, column, {}}; }

    /// On a calendar, the midnight that begins the row's `day`.
    [[nodiscard]] std::optional<Duration> startOfDay(int row);

    /// A window that ends before it starts runs over midnight if it is then short. Otherwise it is reported.
    [[nodiscard]] TimeWindow window(const Cell& from, const Cell& until);
    [[nodiscard]] TimeWindow window(int row, std::string_view earliest, std::string_view latest) {
        return window(cell(row, earliest), cell(row, latest));
    }

    /// For a problem with the header or the table as a whole.
    void report(Severity severity, std::string_view column, std::string message, std::string remedy);

    /// On the globe, a closing time of "17" is likelier a slip than 17 minutes past midnight.
    void expectClockTimes() { expectsClockTimes_ = true; }

private:
    friend class Cell;

    /// What the figures of one column are in.
    struct Scale {
        Measure measure = Measure::None;
        double factor = 1; ///< For a cell that names no unit.
        std::string_view furtherLoad;
        bool isStated = false;
        bool isPercent = false;
    };

    void listColumns(std::span<const ColumnInfo* const> roles, const AddressColumns& address);
    [[nodiscard]] Scale scaleOf(const ColumnInfo& known, int column);
    [[nodiscard]] std::optional<Duration> midnightOf(std::optional<std::chrono::sys_days> date) const;
    [[nodiscard]] Scale scaleAt(int row, int column) const;

    const Table* table_;
    TableKind kind_;
    Reading* reading_;
    std::vector<Scale> scales_;
    bool hasAddresses_ = false;
    bool hasPassedMidnight_ = false;
    std::map<std::string_view, int> columns_;
    DecimalMark decimalMark_ = DecimalMark::ProbablyPoint;
    bool expectsClockTimes_ = false;
};

} // namespace routewright
