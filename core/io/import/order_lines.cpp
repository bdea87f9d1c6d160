#include "domain/load_columns.h"
#include "domain/wording.h"
#include "io/import/steps.h"
#include "io/recognition/column_values.h"
#include "io/recognition/heading_words.h"
#include "io/scenario/decimal_style.h"
#include "io/text/unit_book.h"

#include <fmt/core.h>

#include <algorithm>
#include <ranges>

namespace routewright {
namespace {

using Lines = std::vector<int>;

bool saysTotal(const HeadingWords& heading) {
    return heading.has("order") || std::ranges::any_of(heading.words, [](const HeadingWords::Word& word) {
               return isAmong(word.text, "total totale totaal tot gesamt");
           });
}

class LineFolder {
public:
    explicit LineFolder(SheetDraft& jobs) : jobs_(&jobs), table_(&jobs.table), style_(jobs.kind, jobs.table) {}

    /// "Unit weight" counts once for each of the row's quantity, and "Weight per pallet" for each pallet.
    void multiplyUnitLoads() {
        for (const int column : loadColumns()) {
            const HeadingWords heading(table_->header()[column]);
            const std::optional<int> counts =
                heading.isForOneItem() && !saysTotal(heading) ? countsFor(heading) : std::nullopt;
            if (!counts) {
                continue;
            }
            for (int row = 0; row < table_->rowCount(); ++row) {
                write(row, column, figureAt(row, column).value_or(0) * figureAt(row, *counts).value_or(1));
            }
            jobs_->report(
                Severity::Note, -1, column,
                fmt::format("It is read as for one item, and multiplied by {}.", jobs_->quotedHeading(*counts)),
                "If it is for the whole row, add \"total\" to its heading.");
            table_->setHeading(column, "Total " + table_->header()[column]);
        }
    }

    void fold() {
        const std::vector<Lines> orders = ordersWithSeveralLines();
        const std::vector<const ColumnInfo*> roles = rolesOf(jobs_->kind, *table_);
        const std::vector<int> loads = loadColumns();
        for (int column = 0; column < table_->columnCount(); ++column) {
            const bool addsUp = std::ranges::contains(loads, column) && !isForWholeOrder(column, orders);
            for (const Lines& lines : orders) {
                addsUp ? add(lines, column) : join(lines, column, roles[column]);
            }
        }
        std::vector<bool> isLeftOut(table_->rowCount());
        for (const Lines& lines : orders) {
            std::ranges::for_each(lines | std::views::drop(1), [&](int row) { isLeftOut[row] = true; });
        }
        if (!orders.empty()) {
            jobs_->report(Severity::Note, -1, -1,
                          fmt::format("The rows are the lines of orders, and {} are folded into the first of theirs.",
                                      std::ranges::count(isLeftOut, true)),
                          "To plan a line on its own, give it another id.");
            table_->removeRows(isLeftOut);
        }
    }

private:
    /// The column that says how many of those a row has.
    [[nodiscard]] std::optional<int> countsFor(const HeadingWords& load) const {
        for (const char* sense : {load.has("pallet") ? "pallet" : (load.has("parcel") ? "parcel" : "quantity"),
                                  "quantity", "parcel pallet"}) {
            for (int column = 0; column < table_->columnCount(); ++column) {
                const HeadingWords heading(table_->header()[column]);
                if (heading.has(sense) && !heading.mentions("weight volume price cost aside type") &&
                    ColumnValues(*table_, column).fit(Holds::Number)) {
                    return column;
                }
            }
        }
        return std::nullopt;
    }

    [[nodiscard]] std::vector<int> loadColumns() const {
        std::vector<int> columns;
        for (int column = 0; const ColumnInfo* role : rolesOf(jobs_->kind, *table_)) {
            columns.insert(columns.end(), isJobsLoad(role) ? 1 : 0, column++);
        }
        return columns;
    }

    /// Further lines repeat the order's number and place, or leave them blank.
    [[nodiscard]] std::vector<Lines> ordersWithSeveralLines() const {
        const std::optional<int> id = jobs_->find("id");
        const std::optional<int> product = jobs_->find("product");
        std::vector<int> keys = jobs_->placeColumns();
        const size_t places = keys.size();
        std::ranges::copy(jobs_->findAll("day"), std::back_inserter(keys));
        std::ranges::copy(jobs_->findAll("stop_type"), std::back_inserter(keys));
        std::vector<Lines> orders;
        std::map<std::string, size_t> known;
        for (size_t last = 0; const int row : std::views::iota(0, product ? table_->rowCount() : 0)) {
            const auto cells = keys | std::views::transform([&](int column) { return jobs_->text(row, column); });
            const std::string_view own = jobs_->text(row, id);
            const bool goesOn = !orders.empty() && places > 0 && !jobs_->text(row, product).empty() &&
                                std::ranges::all_of(cells | std::views::take(places), &std::string_view::empty) &&
                                (own.empty() || own == jobs_->text(orders[last].front(), id));
            if (!goesOn) {
                last =
                    own.empty()
                        ? orders.size()
                        : known.emplace(fmt::format("{}\n{}", own, joined(cells, "\n")), orders.size()).first->second;
                orders.resize(std::max(orders.size(), last + 1));
            }
            orders[last].push_back(row);
        }
        std::erase_if(orders, [](const Lines& lines) { return lines.size() < 2; });
        return orders;
    }

    /// Exports repeat an order's own figures on each of its lines. In doubt they add up, which overloads nobody.
    [[nodiscard]] bool isForWholeOrder(int column, const std::vector<Lines>& orders) const {
        const HeadingWords heading(table_->header()[column]);
        const auto isRepeated = [&](int own) {
            return std::ranges::all_of(orders, [&](const Lines& lines) {
                return std::ranges::all_of(
                    lines, [&](int row) { return table_->cell(row, own) == table_->cell(lines.front(), own); });
            });
        };
        if (!isRepeated(column) || heading.has("each product line") || !heading.mentions("weight volume")) {
            return false;
        }
        // Lines of different quantities do not weigh the same by chance.
        const std::optional<int> counts = countsFor(heading);
        return heading.has("order") || (counts ? !isRepeated(*counts) : saysTotal(heading) && orders.size() > 1);
    }

    std::optional<double> figureAt(int row, int column) {
        const std::string& text = table_->cell(row, column);
        const Amount amount(text);
        const std::optional<double> figure =
            amount.unit.empty() || UnitBook::knows(amount.unit) ? style_.numberIn(amount.number) : std::nullopt;
        if (!figure && !text.empty()) {
            jobs_->report(Severity::Error, row, column,
                          fmt::format("{} cannot be counted into its order's load.", inQuotes(text)),
                          "Write it as in 12.5, without a thousands separator.");
        }
        return figure;
    }

    /// In the unit that the cell has.
    void write(int row, int column, double value) {
        const std::string unit = Amount(table_->cell(row, column)).unit;
        table_->setCell(row, column, style_.numberCell(value) + (UnitBook::knows(unit) ? " " + unit : ""));
    }

    void add(const Lines& lines, int column) {
        UnitBook units;
        double sum = 0;
        for (const int row : lines) {
            const std::string unit = Amount(table_->cell(row, column)).unit;
            sum += figureAt(row, column).value_or(0) * units.factorOf(Measure::Load, unit).value_or(1);
            if (table_->cell(lines.front(), column).empty()) {
                table_->setCell(lines.front(), column, table_->cell(row, column));
            }
        }
        write(lines.front(), column, sum);
    }

    /// The driver gets to see all that the lines say. A limit must be the same in each.
    void join(const Lines& lines, int column, const ColumnInfo* role) {
        std::vector<std::string_view> values;
        for (const int row : lines) {
            const std::string& text = table_->cell(row, column);
            if (text.empty() || (!values.empty() && text == values.front())) {
                continue;
            }
            if (!values.empty() && role != nullptr && role->use == ColumnUse::Limit && role->name != "skills") {
                jobs_->report(Severity::Error, row, column,
                              fmt::format("Row {} is a line of the same order, and has {}.",
                                          table_->rowNumber(lines.front()), inQuotes(values.front())),
                              "Make them agree, or give the rows different ids.");
            } else if (values.empty() || role == nullptr || role->name == "skills") {
                values.emplace_back(text);
            }
        }
        table_->setCell(lines.front(), column, joined(values, role != nullptr ? "|" : "; "));
    }

    SheetDraft* jobs_;
    Table* table_;
    DecimalStyle style_;
};

} // namespace

void foldOrderLines(SheetDraft& jobs) {
    LineFolder folder(jobs);
    folder.multiplyUnitLoads();
    folder.fold();
}

} // namespace routewright
