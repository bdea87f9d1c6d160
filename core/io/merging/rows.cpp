#include "io/merging/rows.h"

#include "domain/address_columns.h"
#include "domain/word_lists.h"
#include "domain/wording.h"
#include "io/import/limits.h"
#include "io/import/steps.h"
#include "io/merging/figures.h"
#include "io/merging/imported_days.h"
#include "io/table_editor.h"
#include "io/text/days.h"
#include "io/text/strings.h"

#include <fmt/core.h>

#include <set>
#include <unordered_map>
#include <utility>

namespace routewright {
namespace {

/// How an update treats a column.
enum class Use : std::uint8_t {
    Key, ///< The id and the day, or a leg's ends and profile.
    Value,
    Decision, ///< Made in the window, so that a blank imported cell says nothing about it.
    Address,
    Position,
    Match,
};

Use useOf(std::string_view name, TableKind kind) {
    if (name == "id" || name == "from" || name == "to" || (name == "day" && kind == TableKind::Customers) ||
        (name == "profile" && kind == TableKind::Matrix)) {
        return Use::Key;
    }
    if (name == "lat" || name == "lon" || name == "x" || name == "y") {
        return Use::Position;
    }
    if (name == "address_match") {
        return Use::Match;
    }
    return name.starts_with("pin_") || name == "absent_units" ? Use::Decision : Use::Value;
}

/// With the further columns of the wider one, blank.
Table widened(const Table& table, const Table& wider) {
    Table wide = table.withColumnsOf(wider);
    for (int row = 0; row < table.rowCount(); ++row) {
        wide.addRow({table.row(row).begin(), table.row(row).end()}, table.rowNumber(row));
    }
    return wide;
}

class RowMerger {
public:
    RowMerger(const TableSet& open, TableKind kind, const Table& imported, const MergeOptions& options)
        : kind_(kind),
          options_(&options),
          result_{Table({}, {})},
          file_(restatedLike(open, kind, imported, result_.problems)),
          before_(widened(*open.find(kind), file_.table)),
          roles_(rolesOf(kind, before_)),
          reading_(readingOf(open)),
          beforeSheet_(before_, kind, reading_),
          fileSheet_(file_.table, kind, reading_),
          beforeAddresses_(before_),
          fileAddresses_(file_.table),
          days_(beforeSheet_, fileSheet_, options.day),
          isMatched_(before_.rowCount()) {
        result_.table = before_;
        result_.trace = {before_.file(), imported.file()};
        for (int column = 0; column < before_.columnCount(); ++column) {
            const ColumnInfo* role = roles_[column];
            uses_.push_back(beforeAddresses_.includes(column) ? Use::Address
                                                              : useOf(role != nullptr ? role->name : "", kind));
            if (isImported(column)) {
                result_.trace.headings.emplace(before_.header()[column], imported.header()[file_.sources[column]]);
            }
        }
        for (int row = 0; row < before_.rowCount(); ++row) {
            rowsById_[idOf(beforeSheet_, row)].push_back(row);
        }
        for (int row = 0; row < file_.table.rowCount(); ++row) {
            importedIds_.insert(idOf(fileSheet_, row));
        }
    }

    MergedRows merge() && {
        for (int row = 0; row < file_.table.rowCount(); ++row) {
            hasOwnId(row) ? mergeById(row) : mergeByContent(row);
        }
        for (int row = 0; row < before_.rowCount(); ++row) {
            result_.tally.changed += std::ranges::equal(before_.row(row), result_.table.row(row)) ? 0 : 1;
        }
        result_.unmatched = static_cast<int>(std::ranges::count(isMatched_, false));
        reportClashes();
        if (kind_ == TableKind::Customers) {
            std::ranges::move(days_.remarks(addedByDay_), std::back_inserter(result_.problems));
        }
        if (std::optional<Problem> problem = limitPassed(result_.table, kind_)) {
            result_.problems.push_back(std::move(*problem));
        }
        return std::move(result_);
    }

private:
    [[nodiscard]] bool isImported(int column) const { return file_.sources[column] >= 0; }

    [[nodiscard]] std::string idOf(Sheet& sheet, int row) const {
        if (kind_ != TableKind::Matrix) {
            return composed(sheet.cell(row, "id").text());
        }
        const std::string profile = foldedName(sheet.cell(row, "profile").text());
        return composed(fmt::format("{} → {}{}", sheet.cell(row, "from").text(), sheet.cell(row, "to").text(),
                                    profile.empty() ? "" : " by " + profile));
    }

    /// An id that was made from the row's number says nothing about which job it is. Past orders need none.
    bool hasOwnId(int row) {
        const std::string id = idOf(fileSheet_, row);
        return kind_ != TableKind::History && !id.empty() && id != idFromRow(file_.table.rowNumber(row));
    }

    [[nodiscard]] Day dayOfOpen(int row) {
        return Day(kind_ == TableKind::Customers ? beforeSheet_.cell(row, "day").text() : "");
    }
    [[nodiscard]] std::string dayOfImported(int row) const {
        return kind_ == TableKind::Customers ? days_.labelOf(row) : "";
    }

    /// An update that names no day is for all of a customer's days.
    std::vector<int> counterpartsOf(const std::string& id, int row) {
        std::vector<int> rows;
        const bool isForAllDays = options_->mode == MergeMode::Update && fileSheet_.cell(row, "day").isBlank();
        if (const auto found = rowsById_.find(id); found != rowsById_.end()) {
            std::ranges::copy_if(found->second, std::back_inserter(rows), [&, day = Day(dayOfImported(row))](int own) {
                return isForAllDays || dayOfOpen(own) == day;
            });
        }
        return rows;
    }

    bool isSame(int own, int row, int column) {
        return before_.row(own)[column] == file_.table.row(row)[column] ||
               valueKeyOf(beforeSheet_.cellAt(own, column), roles_[column]) ==
                   valueKeyOf(fileSheet_.cellAt(row, column), roles_[column]);
    }

    /// Not one that was looked up or recalled, which says no more than the address does.
    bool givesPosition(int row) {
        const std::string_view match = fileSheet_.cell(row, "address_match").text();
        return !(fileSheet_.cell(row, "lat").isBlank() && fileSheet_.cell(row, "x").isBlank()) &&
               (match.empty() || match == "checked");
    }

    /// The columns in which the imported row has news for the open one.
    std::vector<int> differences(int own, int row) {
        const std::string address = fileAddresses_.textOf(row);
        const bool isAddressNew = !address.empty() && foldedName(address) != foldedName(beforeAddresses_.textOf(own));
        const bool isPositionGiven = givesPosition(row);
        bool hasMoved = false;
        std::vector<int> columns;
        for (int column = 0; column < before_.columnCount(); ++column) {
            const Use use = uses_[column];
            const bool counts = use == Use::Value || (use == Use::Address && isAddressNew) ||
                                (use == Use::Position && isPositionGiven) ||
                                (use == Use::Decision && !fileSheet_.cellAt(row, column).isBlank());
            if (counts && isImported(column) && !isSame(own, row, column)) {
                hasMoved = hasMoved || use == Use::Position ||
                           (use == Use::Address && !isPositionGiven && !beforeSheet_.has("x"));
                columns.push_back(column);
            }
        }
        const auto isAddress = [&](int column) { return uses_[column] == Use::Address; };
        // An address in one cell has its own town, which the former one must not follow.
        const bool dropsOtherParts = std::ranges::any_of(
            columns, [&](int column) { return isAddress(column) && file_.table.row(row)[column].contains(','); });
        for (int column = 0; column < before_.columnCount(); ++column) {
            if (isAddress(column) ? dropsOtherParts && !isImported(column) : hasMoved && isOfPlace(column)) {
                columns.push_back(column);
            }
        }
        return columns;
    }

    [[nodiscard]] bool isOfPlace(int column) const { return uses_[column] >= Use::Address; }

    /// A customer is at one place on all their days.
    void update(const std::string& id, int own, int row, const std::vector<int>& columns) {
        for (const int column : columns) {
            for (const int target : isOfPlace(column) ? rowsById_.at(id) : std::vector{own}) {
                result_.table.setCell(target, column, file_.table.row(row)[column]);
                result_.trace.rowNumbers[before_.rowNumber(target)] = file_.table.rowNumber(row);
            }
        }
    }

    void mergeById(int row) {
        const std::string id = idOf(fileSheet_, row);
        if (const auto [first, isNew] = seen_.emplace(std::pair(id, Day(dayOfImported(row))), row); !isNew) {
            report(Severity::Error, row,
                   fmt::format("{} is also in row {}.", inQuotes(id), file_.table.rowNumber(first->second)),
                   "Give each row an id of its own, or merge the rows.");
            return;
        }
        const std::vector<int> counterparts = counterpartsOf(id, row);
        bool differs = false;
        for (const int own : counterparts) {
            isMatched_[own] = true;
            const std::vector<int> columns = differences(own, row);
            differs = differs || !columns.empty();
            if (options_->mode == MergeMode::Update) {
                update(id, own, row, columns);
            }
        }
        if (counterparts.empty()) {
            add(row, id);
        } else if (!differs) {
            ++result_.tally.unchanged;
        } else if (options_->mode == MergeMode::Add) {
            settleClash(row, id);
        }
    }

    void settleClash(int row, const std::string& id) {
        if (!options_->renamesClashes || kind_ != TableKind::Customers) {
            ++result_.tally.leftOut;
            clashes_.push_back(row);
            return;
        }
        // The same file may have been added before.
        for (int number = 2; rowsById_.contains(numbered(id, number)); ++number) {
            if (std::ranges::any_of(counterpartsOf(numbered(id, number), row),
                                    [&](int own) { return differences(own, row).empty(); })) {
                ++result_.tally.unchanged;
                return;
            }
        }
        ++result_.tally.renamed;
        clashes_.push_back(row);
        add(row, unusedIdLike(id));
    }

    static std::string numbered(const std::string& id, int number) { return fmt::format("{} ({})", id, number); }

    [[nodiscard]] std::string unusedIdLike(const std::string& id) const {
        std::string unused = id;
        for (int number = 2; rowsById_.contains(unused) || (unused != id && importedIds_.contains(unused)); ++number) {
            unused = numbered(id, number);
        }
        return unused;
    }

    /// What the imported table says of a row, but for its id and a position that was only looked up.
    std::string contentOf(Sheet& sheet, int row, const std::string& day) {
        const bool hasAddress = !(&sheet == &fileSheet_ ? fileAddresses_ : beforeAddresses_).textOf(row).empty();
        std::string content = day;
        for (int column = 0; column < before_.columnCount(); ++column) {
            if (const Use use = uses_[column];
                isImported(column) && (use == Use::Value || use == (hasAddress ? Use::Address : Use::Position))) {
                content += '\n' + valueKeyOf(sheet.cellAt(row, column), roles_[column]);
            }
        }
        return content;
    }

    void mergeByContent(int row) {
        if (!std::exchange(knowsContents_, true)) {
            for (int own = 0; own < before_.rowCount(); ++own) {
                const std::string day = kind_ == TableKind::Customers ? days_.openLabelOf(own) : "";
                rowsByContent_.emplace(contentOf(beforeSheet_, own, day), own);
            }
        }
        const std::string id = idOf(fileSheet_, row);
        if (const auto same = rowsByContent_.find(contentOf(fileSheet_, row, dayOfImported(row)));
            same != rowsByContent_.end()) {
            isMatched_[same->second] = true;
            rowsByContent_.erase(same);
            ++result_.tally.unchanged;
        } else {
            add(row, id.empty() || kind_ == TableKind::History ? id : unusedIdLike(id));
        }
    }

    void add(int row, const std::string& id) {
        std::vector<std::string> cells(file_.table.row(row).begin(), file_.table.row(row).end());
        if (const auto known = rowsById_.find(id);
            known != rowsById_.end() && kind_ == TableKind::Customers && !id.empty()) {
            sharePlace(id, known->second.front(), row, cells);
        }
        for (int column = 0; column < before_.columnCount(); ++column) {
            if (uses_[column] == Use::Key && kind_ != TableKind::Matrix) {
                cells[column] = roles_[column]->name == "id" ? id : dayOfImported(row);
            }
        }
        result_.table.addRow(std::move(cells));
        result_.trace.rowNumbers[result_.table.rowNumber(result_.table.rowCount() - 1)] = file_.table.rowNumber(row);
        ++result_.tally.added;
        ++addedByDay_[dayOfImported(row)];
    }

    /// For a known customer on a further day. If they have moved and may not be updated, the reader says so.
    void sharePlace(const std::string& id, int own, int row, std::vector<std::string>& cells) {
        std::vector<int> moves = differences(own, row);
        std::erase_if(moves, [&](int column) { return !isOfPlace(column); });
        if (options_->mode == MergeMode::Update) {
            update(id, own, row, moves);
        } else if (!moves.empty()) {
            return;
        }
        for (int column = 0; column < before_.columnCount(); ++column) {
            if (isOfPlace(column)) {
                cells[column] = result_.table.row(own)[column];
            }
        }
    }

    void reportClashes() {
        if (clashes_.empty()) {
            return;
        }
        const std::string id = idOf(fileSheet_, clashes_.front());
        const std::string others = clashes_.size() > 1 ? fmt::format(" So {} {}.", clashes_.size() > 2 ? "are" : "is",
                                                                     counted(std::ssize(clashes_) - 1, "other row"))
                                                       : "";
        report(Severity::Warning, clashes_.front(),
               fmt::format("{} is open already, with other values, so this row is {}.{}", inQuotes(id),
                           result_.tally.renamed > 0 ? "added under a new id" : "left out", others),
               "If it corrects the open one, choose Update by id.");
    }

    void report(Severity severity, int row, std::string message, std::string remedy) {
        result_.problems.push_back(
            {severity, file_.table.file(), file_.table.rowNumber(row), {}, std::move(message), std::move(remedy)});
    }

    TableKind kind_;
    const MergeOptions* options_;
    MergedRows result_;
    Restated file_;
    Table before_; ///< The open table, with the imported one's further columns.
    std::vector<const ColumnInfo*> roles_;
    Reading reading_; ///< Only for comparing. What is wrong with a cell is told when the merged table is read.
    Sheet beforeSheet_;
    Sheet fileSheet_;
    AddressColumns beforeAddresses_;
    AddressColumns fileAddresses_;
    ImportedDays days_;
    std::vector<bool> isMatched_;
    std::vector<Use> uses_;
    std::unordered_map<std::string, std::vector<int>> rowsById_; ///< The open ones.
    std::unordered_multimap<std::string, int> rowsByContent_;    ///< Those not matched yet.
    bool knowsContents_ = false;
    std::set<std::string> importedIds_;
    std::map<std::pair<std::string, Day>, int> seen_;
    std::map<std::string, int> addedByDay_;
    std::vector<int> clashes_;
};

} // namespace

MergedRows mergedRows(const TableSet& open, TableKind kind, const Table& imported, const MergeOptions& options) {
    return RowMerger(open, kind, imported, options).merge();
}

} // namespace routewright
