#include "io/recognition/recognise.h"
#include "io/text/days.h"

#include <algorithm>
#include <ranges>
#include <set>
#include <tuple>

namespace routewright {
namespace {

using Candidate = std::pair<Clues*, HeadingMatch>;

class HeadingSettler {
public:
    HeadingSettler(Evidence& table, ModelKind model, const Table* matrix)
        : table_(&table), draft_(&table.draft()), model_(model), matrix_(matrix) {}

    void settleAll() {
        settleHouseNumber();
        settleWeekdays();
        for (const ColumnInfo* column : columnsOf(draft_->kind)) {
            if (column->use < ColumnUse::Unplanned && !isAmong(column->name, "id visits")) {
                settle(*column);
            }
        }
        settleVisits();
        if (const ColumnInfo* id = columnNamed(draft_->kind, "id")) {
            settleId(*id);
        }
        settleMisfits();
    }

private:
    /// A bare "Nr" is an id, except just after the street.
    void settleHouseNumber() {
        for (const auto& [street, number] : table_->columns() | std::views::pairwise) {
            if (street.isSurely("street") && number.isOpen && number.heading.words.size() == 1 &&
                number.heading.has("number") && !isAmong(number.heading.words[0].text, "id ref reference code")) {
                table_->settle(number, "house_number");
            }
        }
    }

    /// Once the days are known.
    void settleVisits() {
        const ColumnInfo* visits = columnNamed(draft_->kind, "visits");
        const std::vector<Candidate> found = visits != nullptr ? candidatesFor(*visits) : std::vector<Candidate>();
        if (!found.empty() && !isFrequencyIdle(*draft_, *found.front().first)) {
            settle(*visits);
        }
    }

    /// A column for each weekday, with crosses.
    void settleWeekdays() {
        const char* name = draft_->kind == TableKind::Drivers ? "days" : "day";
        const bool isRomance = std::ranges::any_of(draft_->table.header(), showsRomanceWeekdays);
        std::vector<std::pair<Clues*, int>> days;
        for (Clues& clues : table_->columns()) {
            if (const std::vector<int> named = weekdaysIn(draft_->table.header()[clues.index], isRomance);
                named.size() == 1 && clues.isOpen) {
                days.emplace_back(&clues, named.front());
            }
        }
        const bool areCrosses =
            std::ranges::all_of(
                days | std::views::keys,
                [](const Clues* clues) { return clues->values.isEmpty() || clues->values.fit(Holds::YesOrNo); }) &&
            std::ranges::any_of(days | std::views::keys, &Clues::mayMatter);
        for (const auto& [clues, day] : days.size() >= 3 ? days : decltype(days)()) {
            if (columnNamed(draft_->kind, name) != nullptr && areCrosses) {
                table_->settleAs(*clues, meaningOf(name, weekdayText(day)));
            } else if (clues->mayMatter()) {
                table_->ask(*clues, "has values for one weekday, and a row can have only one for all its days.", "");
            }
        }
    }

    /// Ids that repeat need a heading that leaves no doubt. "COD" is also cash on delivery.
    static bool mayBeId(const Clues& clues, const HeadingMatch& match) {
        const std::vector<HeadingWords::Word>& words = clues.heading.words;
        const bool isOfVehicles = clues.heading.has("vehicle driver");
        const bool isNumberOfVehicles = isOfVehicles && words.size() == 3 && words[1].text == "of";
        const bool isVague = (words.size() == 1 && words.front().text == "cod") ||
                             clues.heading.has("service contact") || clues.values.are({Look::YesOrNo}) ||
                             (match.needsFit && clues.values.areAllSame() && !isOfVehicles);
        return !isNumberOfVehicles && clues.fits(*match.column) && (clues.values.areDistinct() || !isVague);
    }

    /// A guess is safe where all rows have the same day, and a heading that is partly understood where the values
    /// leave no doubt.
    static bool isEnough(const Clues& clues, const HeadingMatch& match) {
        const ColumnInfo& column = *match.column;
        if (match.isGuess) {
            return column.holds == Holds::Days && clues.values.areAllSame();
        }
        if (match.strayWords > 0) {
            const bool isPlain =
                !clues.heading.areAllKnown() &&
                ((column.holds == Holds::Days && clues.values.areAllSame() && clues.values.are({Look::Date})) ||
                 (column.name == "service" && (match.senses > 1 || clues.values.are({Look::Clock}))));
            return match.strayWords == 1 && (isPlain || column.holds == Holds::Degrees || column.name == "name" ||
                                             (column.name == "street" && clues.values.are({Look::Address})));
        }
        if (column.name == "id") {
            return mayBeId(clues, match);
        }
        if (column.measure == Measure::MoneyPerHour && clues.heading.mentions("cents")) {
            return false;
        }
        // "To collect" may be cash.
        if (column.name == "collect" && !clues.heading.has("load weight quantity parcel pallet") &&
            clues.values.haveCents()) {
            return false;
        }
        const bool mustFit = column.use == ColumnUse::Limit || column.use == ColumnUse::Layout;
        return !mustFit || clues.values.isEmpty() || clues.fits(column);
    }

    /// "Customer" and "Depot" may be the name or the id, and so their second reading counts too.
    [[nodiscard]] std::vector<Candidate> candidatesFor(const ColumnInfo& column) const {
        std::vector<Candidate> found;
        for (Clues& clues : table_->columns()) {
            const auto match = std::ranges::find(clues.matches, &column, &HeadingMatch::column);
            if (!clues.isOpen || match == clues.matches.end() || !isEnough(clues, *match)) {
                continue;
            }
            const HeadingMatch& best = clues.matches.front();
            const bool isSecondReading =
                match->strayWords == best.strayWords &&
                (isAmong(column.name, "id stop_type") || (column.name == "count" && isCount(clues)));
            if (match == clues.matches.begin() || isSecondReading) {
                found.emplace_back(&clues, *match);
            }
        }
        return found;
    }

    /// Beside another id, a bare "Number" or "Vehicles" is how many there are. "Vehicle number" never is.
    [[nodiscard]] bool isCount(const Clues& clues) const {
        const bool hasOtherId = draft_->has("id") || std::ranges::any_of(table_->columns(), [&](const Clues& other) {
                                    return other.index != clues.index && other.isSurely("id");
                                });
        return (hasOtherId || clues.heading.words.size() == 3) &&
               isAmong(foldedName(draft_->table.header()[clues.index]),
                       "number vehicles nombre numberofvehicles noofvehicles numvehicles numberofdrivers");
    }

    void settle(const ColumnInfo& column) {
        std::vector<Candidate> found = candidatesFor(column);
        if (column.name == "skills") {
            std::ranges::for_each(found, [&](const Candidate& own) { table_->settle(*own.first, column.name); });
            return;
        }
        if (found.empty() || draft_->holderOf(column.name)) {
            return;
        }
        // "Ship-to city" and "City (delivery)" go before a plain "City", which is then the buyer's.
        const auto rankOf = [](const Candidate& candidate) {
            const auto& [clues, match] = candidate;
            return std::tuple(
                match.strayWords, match.isGuess, clues->values.isEmpty(), !clues->fits(*match.column),
                match.column->name == "street" && clues->values.areAllSame() && !clues->values.are({Look::Address}),
                (match.column->use == ColumnUse::Address || match.column->holds == Holds::Degrees) &&
                    !clues->heading.mentions("delivery service"),
                match.column->name == "name" && clues->values.areAllSame(), std::max(1, clues->heading.numbering),
                match.column->use == ColumnUse::Limit && match.column->holds != Holds::Days ? 0 : match.preference);
        };
        table_->settle(*std::ranges::min_element(found, {}, rankOf)->first, column.name);
    }

    [[nodiscard]] bool isInMatrix(const Clues& clues) const {
        if (matrix_ == nullptr || draft_->table.rowCount() == 0) {
            return false;
        }
        const std::string& id = draft_->table.cell(0, clues.index);
        return std::ranges::any_of(std::views::iota(0, matrix_->rowCount()),
                                   [&](int row) { return matrix_->cell(row, 0) == id; });
    }

    /// The order's number goes before the customer's, except where a customer must be known from day to day.
    void settleId(const ColumnInfo& id) {
        const std::vector<Candidate> found = candidatesFor(id);
        const bool hasLines = draft_->has("product");
        const auto rankOf = [&](const Candidate& candidate) {
            const auto& [clues, match] = candidate;
            const bool isOfCustomer = clues->heading.has("customer");
            return std::tuple(!isInMatrix(*clues), model_ == ModelKind::Consistent && !isOfCustomer,
                              clues->values.filledShare() < 0.5 && !hasLines, hasLines && !clues->heading.has("order"),
                              draft_->kind == TableKind::Drivers && !clues->values.areDistinct(), match.preference);
        };
        if (!found.empty() && !draft_->has("id")) {
            table_->settle(*std::ranges::min_element(found, {}, rankOf)->first, "id");
        }
        // What lost to the id may still be the name.
        for (Clues& clues : table_->columns()) {
            const bool mayBeId =
                std::ranges::contains(clues.matches, &id, &HeadingMatch::column) && clues.heading.has("number");
            std::erase_if(clues.matches, [&](const HeadingMatch& match) {
                return match.column == &id || (mayBeId && match.column->name == "count");
            });
        }
        if (const ColumnInfo* name = columnNamed(draft_->kind, "name")) {
            settle(*name);
        }
    }

    /// A standard name counts whatever its values, unless another column fits better. The readers name the bad cells.
    void settleMisfits() {
        for (Clues& clues : table_->columns()) {
            const ColumnInfo* column = columnMeant(draft_->kind, draft_->table.header()[clues.index]);
            if (clues.isOpen && column != nullptr && column->isRead() && column->name != "customer" &&
                column->name != table_->doubtfulName() && !draft_->has(column->name)) {
                table_->settle(clues, column->name);
                draft_->sources[clues.index].isStandard = true;
            }
        }
    }

    Evidence* table_;
    SheetDraft* draft_;
    ModelKind model_;
    const Table* matrix_;
};

} // namespace

bool isFrequencyIdle(const SheetDraft& draft, const Clues& clues) {
    if (const std::optional<int> day = draft.find("day")) {
        const ColumnValues days(draft.table, *day);
        return days.are({Look::Date}) && days.filledShare() == 1;
    }
    return clues.values.areAllSame() && clues.values.largest() == 1 && !clues.heading.has("week");
}

void settleStandardNames(Evidence& table) {
    SheetDraft& draft = table.draft();
    // A shop's export has the order's number under "Name", and one that nobody knows under "Id".
    const auto tag = std::ranges::find_if(table.columns(), [](const Clues& clues) {
        return clues.mayMatter() && clues.values.are({Look::Tag}) && clues.heading.has("name");
    });
    if (tag != table.columns().end() && !draft.has("id") &&
        std::ranges::any_of(table.columns(), [](const Clues& clues) { return clues.isSurely("product"); })) {
        table.settle(*tag, "id");
    }
    std::multiset<const ColumnInfo*> named;
    std::set<const ColumnInfo*> answered;
    for (const Clues& clues : table.columns()) {
        named.insert(columnMeant(draft.kind, draft.table.header()[clues.index]));
        answered.insert(columnMeant(draft.kind, draft.table.meanings()[clues.index]));
    }
    for (Clues& clues : table.columns()) {
        const std::string& heading = draft.table.header()[clues.index];
        const ColumnInfo* column = columnMeant(draft.kind, heading);
        if (clues.isOpen && heading.starts_with(ownPrefix)) {
            table.settleAs(clues, "");
        }
        // A column that no words stand for has only its standard name.
        const bool isByName =
            column != nullptr && (column->isRead() || (column->use == ColumnUse::Layout && column->words.empty()));
        // Without an id of that very name, "Customer" is the id or the name.
        const bool isLabel = isByName && column->name == "customer" && !named.contains(columnNamed(draft.kind, "id"));
        if (!clues.isOpen || !isByName || isLabel || answered.contains(column) ||
            column->name == table.doubtfulName()) {
            continue;
        }
        // "Capacity (kg)" and "Capacity (m3)" are told apart by their words.
        const bool isOneOfSeveral = named.count(column) > 1 && !Heading(heading).remark.empty();
        const bool mayMisfit = column->kind() != ValueKind::Text && !clues.values.isEmpty();
        if (!isOneOfSeveral && (!mayMisfit || clues.fits(*column))) {
            table.settle(clues, column->name);
            draft.sources[clues.index].isStandard = true;
        }
    }
}

void settleByHeadings(Evidence& table, ModelKind model, const Table* matrix) {
    HeadingSettler(table, model, matrix).settleAll();
}

} // namespace routewright
