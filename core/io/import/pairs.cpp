#include "io/text/pairs.h"

#include "domain/word_lists.h"
#include "domain/wording.h"
#include "io/import/steps.h"
#include "io/recognition/heading_words.h"
#include "io/text/times.h"

#include <fmt/core.h>

#include <algorithm>
#include <ranges>

namespace routewright {
namespace {

struct Pairing {
    std::string_view both;
    std::string_view first;
    std::string_view second;
    std::string_view several{}; ///< Where a cell may hold several.
};

constexpr auto pairings =
    std::to_array<Pairing>({{"position", "lat", "lon"},
                            {"pickup_position", "pickup_lat", "pickup_lon"},
                            {"start_position", "start_lat", "start_lon"},
                            {"window", "earliest", "latest", "windows"},
                            {"next_window", "next_earliest", "next_latest"},
                            {"break_window", "break_earliest", "break_latest", "break_window"},
                            {"pickup_window", "pickup_earliest", "pickup_latest", "pickup_windows"},
                            {"hours", "open", "close"},
                            {"shift", "shift_start", "shift_end"}});

double lengthOf(const Halves& window) {
    const auto minutesOf = [](const std::string& text, double open) {
        return parseTime(text).transform([](const ParsedTime& time) { return time.minutes.value; }).value_or(open);
    };
    return minutesOf(window.second, minutesPerDay) - minutesOf(window.first, 0);
}

/// A date before the window goes to its start.
std::vector<Halves> datedWindowsIn(std::string_view text) {
    std::vector<Halves> windows = windowsIn(text);
    if (const std::optional<LocalDate> date = windows.empty() ? localDateIn(text) : std::nullopt) {
        windows = windowsIn(date->rest);
        for (Halves& window : windows) {
            window.first.insert(0, fmt::format("{} ", text.substr(0, text.size() - date->rest.size())));
        }
    }
    return windows;
}

class Splitter {
public:
    Splitter(SheetDraft& draft, int column, const Pairing& pairing)
        : draft_(&draft), column_(column), pairing_(pairing), isWindow_(!pairing.first.ends_with("lat")) {}

    void split() {
        if (takeAsSeveral()) {
            return;
        }
        Table& table = draft_->table;
        std::vector<Halves> values;
        values.reserve(table.rowCount());
        for (int row = 0; row < table.rowCount(); ++row) {
            values.push_back(table.cell(row, column_).empty() ? Halves() : halvesIn(row));
        }
        if (!isWindow_ && isLongitudeFirst(values)) {
            std::swap(pairing_.first, pairing_.second);
        }
        // Where a part is lost, the drivers still get the cell as it was.
        const int first = column_ + (severalCount_ > 0 ? 1 : 0);
        if (severalCount_ > 0) {
            tellOfSeveral();
            draft_->insertColumn(first, std::string(pairing_.first), "");
        }
        table.setMeaning(first, std::string(pairing_.first));
        draft_->insertColumn(first + 1,
                             fmt::format("{} ({})", table.header()[column_], isWindow_ ? "until" : pairing_.second),
                             std::string(pairing_.second));
        table.setHeading(first, fmt::format("{} ({})", table.header()[column_], isWindow_ ? "from" : pairing_.first));
        for (int row = 0; row < table.rowCount(); ++row) {
            table.setCell(row, first, std::move(values[row].first));
            table.setCell(row, first + 1, std::move(values[row].second));
        }
    }

private:
    /// The column stays whole. Bare figures become clock times, since that column would take them for minutes.
    bool takeAsSeveral() {
        Table& table = draft_->table;
        const auto rows = std::views::iota(0, pairing_.several.ends_with("windows") ? table.rowCount() : 0);
        const auto countIn = [&](int row) { return windowsIn(table.cell(row, column_)).size(); };
        if (std::ranges::none_of(rows, [&](int row) { return countIn(row) > 1; }) || draft_->has(pairing_.several)) {
            return false;
        }
        for (const int row : rows) {
            if (const std::string& text = table.cell(row, column_); !text.contains(':') && countIn(row) > 0) {
                table.setCell(row, column_, joined(windowsIn(text) | std::views::transform(windowCell), "|"));
            }
        }
        table.setMeaning(column_, std::string(pairing_.several));
        return true;
    }

    Halves halvesIn(int row) {
        const std::string& text = draft_->table.cell(row, column_);
        std::vector<Halves> found = isWindow_ ? datedWindowsIn(text) : std::vector<Halves>();
        if (std::optional<Halves> point = isWindow_ ? std::nullopt : pointIn(text)) {
            found.push_back(std::move(*point));
        }
        if (found.empty()) {
            draft_->report(Severity::Error, row, column_,
                           fmt::format("{} is not {}.", inQuotes(text),
                                       isWindow_ ? "a start and an end" : "a latitude and a longitude"),
                           isWindow_ ? "Write it as 8:00-12:00, or clear the cell." : "Write it as 50.85, 4.35.");
            return {};
        }
        if (found.size() == 1) {
            return std::move(found.front());
        }
        if (pairing_.several == pairing_.both) {
            return {joined(found | std::views::keys, "|"), joined(found | std::views::values, "|")};
        }
        firstSeveral_ = severalCount_++ == 0 ? row : firstSeveral_;
        return *std::ranges::max_element(found, {}, lengthOf);
    }

    /// As the heading says, or as a first figure beyond 90 shows.
    [[nodiscard]] bool isLongitudeFirst(const std::vector<Halves>& values) const {
        const HeadingWords heading(draft_->table.header()[column_]);
        const auto placeOf = [&](const char* senses) {
            return std::ranges::find_if(heading.words, [&](const auto& word) { return word.has(senses); });
        };
        if (placeOf("lat y") != heading.words.end() && placeOf("lon x") != heading.words.end()) {
            return placeOf("lon x") < placeOf("lat y");
        }
        return 2 * std::ranges::count_if(values,
                                         [](const Halves& halves) {
                                             return std::abs(
                                                        parseNumber(halves.first, DecimalMark::Point).value_or(0)) > 90;
                                         }) >
               std::ssize(values);
    }

    void tellOfSeveral() {
        const std::string finding =
            fmt::format("{} has several windows in {}, as in {}.", draft_->quotedHeading(column_),
                        counted(severalCount_, "row"), inQuotes(draft_->table.cell(firstSeveral_, column_)));
        if (draft_->isAnswered(column_)) {
            draft_->report(Severity::Warning, -1, column_, finding + " The longest of each is planned.",
                           "To use another, change that row's start and end.");
        } else {
            draft_->ask(column_, finding + " Only one can be planned here: the longest.", std::string(pairing_.both));
        }
    }

    SheetDraft* draft_;
    int column_;
    Pairing pairing_;
    bool isWindow_;
    int severalCount_ = 0;
    int firstSeveral_ = 0;
};

} // namespace

void splitPairs(SheetDraft& draft) {
    for (const Pairing& pairing : pairings) {
        const std::vector<int> columns =
            isSquareMatrix(draft.kind, draft.table) ? std::vector<int>() : draft.findAll(pairing.both);
        // From the right, since each gets a new neighbour.
        for (const int column :
             columns | std::views::take(isAmong(pairing.both, "next_window break_window") ? columns.size() : 1) |
                 std::views::reverse) {
            Splitter(draft, column, pairing).split();
        }
    }
}

} // namespace routewright
