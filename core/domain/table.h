#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace routewright {

/// Cells as the user typed them, under one header. Every row is as wide as the header.
class Table {
public:
    Table(std::string file, std::vector<std::string> header, int headerNumber = 1);

    /// `number` is where the user finds the row in the file; by default it follows the previous one.
    void addRow(std::vector<std::string> cells, int number = 0);
    void setCell(int row, int column, std::string text) { cells_[(row * header_.size()) + column] = std::move(text); }

    /// `isLeftOut` has an entry for each row.
    void removeRows(const std::vector<bool>& isLeftOut);

    /// A blank one, before the column `at`.
    void insertColumn(int at, std::string heading, std::string meaning);
    /// A blank one at the end. Returns its index.
    int addColumn(std::string heading, std::string meaning);
    void setHeading(int column, std::string heading) { header_[column] = std::move(heading); }
    void setMeaning(int column, std::string meaning) { meanings_[column] = std::move(meaning); }

    /// The same columns, and no rows.
    [[nodiscard]] Table withoutRows() const;
    /// The same file's, but with the other's columns, and no rows.
    [[nodiscard]] Table withColumnsOf(const Table& other) const;

    /// True if any row has something in that column.
    [[nodiscard]] bool isFilled(int column) const;

    [[nodiscard]] const std::string& file() const { return file_; }
    [[nodiscard]] const std::vector<std::string>& header() const { return header_; }
    /// What each column is read as: a standard name with any unit, as in "demand (kg)". Anything else makes it a column
    /// of the user's own. Until it is set, it is the heading.
    [[nodiscard]] const std::vector<std::string>& meanings() const { return meanings_; }
    [[nodiscard]] int headerNumber() const { return headerNumber_; }
    [[nodiscard]] int columnCount() const { return static_cast<int>(header_.size()); }
    [[nodiscard]] int rowCount() const { return static_cast<int>(numbers_.size()); }
    [[nodiscard]] int rowNumber(int row) const { return numbers_[row]; }
    [[nodiscard]] std::span<const std::string> row(int row) const {
        return std::span(cells_).subspan(row * header_.size(), header_.size());
    }
    [[nodiscard]] const std::string& cell(int row, int column) const { return cells_[(row * header_.size()) + column]; }

    /// Spreadsheets separate by semicolons where the comma is the decimal mark, so there 1.234 may be a thousand.
    [[nodiscard]] bool isSemicolonSeparated() const { return semicolonSeparated_; }
    void setSemicolonSeparated(bool separated) { semicolonSeparated_ = separated; }

private:
    std::string file_;
    std::vector<std::string> header_;
    std::vector<std::string> meanings_;
    int headerNumber_;
    std::vector<std::string> cells_;
    std::vector<int> numbers_;
    bool semicolonSeparated_ = false;
};

enum class TableKind : std::uint8_t { Customers, Depots, Rechargers, Drivers, Settings, Matrix, History, Traffic };

inline constexpr std::array allTableKinds{TableKind::Customers, TableKind::Depots,   TableKind::Rechargers,
                                          TableKind::Drivers,   TableKind::Settings, TableKind::Matrix,
                                          TableKind::History,   TableKind::Traffic};

[[nodiscard]] std::string_view nameOf(TableKind kind);

/// A scenario before validation. Copies are cheap: they share their tables.
class TableSet {
public:
    /// Null if there is no such table.
    [[nodiscard]] const Table* find(TableKind kind) const { return tables_[static_cast<size_t>(kind)].get(); }
    void put(TableKind kind, Table table);
    /// True if they share every table.
    friend bool operator==(const TableSet&, const TableSet&) = default;

private:
    std::array<std::shared_ptr<const Table>, allTableKinds.size()> tables_;
};

} // namespace routewright
