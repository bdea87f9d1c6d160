#pragma once

#include "domain/headings.h"
#include "routewright/load.h"

#include <QPointF>
#include <QStringList>

#include <map>

namespace routewright::ui {

/// Tables on their way in, and what the user has corrected in them. Nothing here touches the document.
class Staging {
public:
    /// What the preview shows of one table.
    struct Preview {
        QStringList headings; ///< As the file has them.
        std::vector<ColumnRole> roles;
        QStringList units;
        QList<QStringList> rows; ///< The first few, each value as it is understood.
        QList<QPointF> points;   ///< Of all rows that have a position.
        bool isPlanar = false;
    };

    /// `problems` are those met while reading. It applies the mappings that were remembered for the same headings,
    /// in any order. Other columns are read as in the `open` tables.
    Staging(const TableSet& tables, Problems problems, const TableSet& open);

    [[nodiscard]] std::vector<TableKind> kinds() const;
    [[nodiscard]] const Table& table(TableKind kind) const { return sheets_.at(kind).table; }
    [[nodiscard]] Preview previewOf(TableKind kind) const;

    /// If another is of that kind, the two change places.
    void setKind(TableKind from, TableKind to);

    /// An empty name makes it a column of the user's own. Any other column in that role becomes one.
    void setRole(TableKind kind, int column, std::string_view name);

    /// In the rows with those numbers, or with none in all.
    void swapCoordinates(TableKind kind, std::span<const int> rowNumbers);

    /// As they stand, to have their addresses looked up.
    [[nodiscard]] TableSet untidied() const;
    /// Those tables, with the positions that were found.
    void takeLocated(const TableSet& located);

    [[nodiscard]] TableSet tables() const;
    [[nodiscard]] const Problems& problems() const { return problems_; }

    void rememberMappings() const;

private:
    struct Sheet {
        Table table;
        std::vector<std::string> original;
        bool isMapped = false; ///< By the user.
    };

    std::map<TableKind, Sheet> sheets_;
    Problems problems_;
};

} // namespace routewright::ui
