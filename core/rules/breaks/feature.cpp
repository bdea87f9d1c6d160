#include "rules/definition.h"

namespace routewright::rules {
namespace {

// clang-format off
constexpr auto breakColumns = std::to_array<ColumnInfo>({
    {"break_latest", drivers, TimeOfDay, M::Time, Limit, "the latest start of the break",
     "break until/before/close; time window driver",
     "A break starts between these times. It is not needed if the route is over by the latest, or leaves once a break "
     "at the earliest would be. Lists give up to eight breaks."},
    {"break_earliest", drivers, TimeOfDay, M::Time, Limit, "the earliest start of the break",
     "break from/open; time window driver", ""},
    {"break_window", drivers, Window, M::None, Layout, "the window for the break",
     "break window | ~break; time window from until driver meal", "Both in one cell."},
    {"break_duration", drivers, Span, M::Time, Limit, "the length of the break",
     "break duration/minutes/size | ~break; time duration minimum driver required",
     "The shortest that the break may be. It may fall anywhere, on the road too."},
});

constexpr auto restColumns = std::to_array<ColumnInfo>({
    {"break_after", drivers, Span, M::Time, Limit, "the longest time without a break",
     "break after/once; time duration maximum driver required",
     "At most this long passes without a pause of `break_duration`, or of the first in its list."},
});
// clang-format on

constexpr size_t mostBreaks = 8;

void readBreaks(const SheetRow& row, Driver& driver) {
    const std::vector<Cell> lengths = row["break_duration"].items();
    const std::vector<Cell> firsts = row["break_earliest"].items();
    const std::vector<Cell> lasts = row["break_latest"].items();
    const Cell after = row["break_after"];
    const auto headingOf = [&](std::string_view column) { return row.sheet->headingOf(column); };
    const bool isWanted = !firsts.empty() || !lasts.empty() || !after.isBlank();
    if (lengths.size() == 1 && lengths.front().duration() == Duration()) {
        return;
    }
    if (lengths.empty()) {
        if (isWanted) {
            row["break_duration"].fail("The break has no length.", "Enter its minutes, or 0 for no break.");
        }
        return;
    }
    if (lasts.empty() && (after.isBlank() || !firsts.empty())) {
        row["break_duration"].fail("Nothing says by when the break is due.",
                                   fmt::format("Fill in {}{}.", headingOf("break_latest"),
                                               firsts.empty() ? " or " + headingOf("break_after") : ""));
        return;
    }
    if (lengths.size() > mostBreaks || (lengths.size() != lasts.size() && (!lasts.empty() || lengths.size() > 1)) ||
        (!firsts.empty() && firsts.size() != lasts.size())) {
        row["break_duration"].fail(
            fmt::format("There are {} for {}.", counted(std::ssize(lengths), "length"),
                        counted(std::ssize(lasts), "window")),
            fmt::format("Give up to {} breaks, each with a length, an earliest and a latest start, separated by |.",
                        mostBreaks));
        return;
    }
    for (size_t index = 0; index < lasts.size(); ++index) {
        const TimeWindow window =
            row.sheet->window(firsts.empty() ? lasts[index].part("") : firsts[index], lasts[index]);
        driver.breaks.push_back({lengths[index].duration().value_or(Duration()), withinShift(window, driver.shift)});
    }
    std::erase_if(driver.breaks, [](const Break& own) { return own.length == Duration(); });
    driver.breakAfter = after.duration().value_or(Duration::unlimited());
    driver.restLength = driver.breakAfter.isLimited() ? lengths.front().duration().value_or(Duration()) : Duration();
    if (constexpr Duration likelyHours(12);
        driver.breakAfter <= likelyHours && driver.restLength >= driver.breakAfter) {
        after.fail(
            fmt::format("{} is read as minutes, so the driver would do little but pause.", inQuotes(after.text())),
            "Write hours as in 4:30.");
    } else if (driver.breakAfter < Duration(1) || (driver.breakAfter.isLimited() && driver.restLength == Duration())) {
        after.fail("The break, or the time between two, is no time at all.", "Correct it, or clear the cell.");
    }
}

void objectToBreaks(const Scenario& scenario, Problems& problems) {
    if (scenario.settings.waiting == Waiting::Forbidden && scenario.hasDriver(&Driver::takesBreaks)) {
        problems.push_back(settingProblem(
            scenario.tables, "waiting", "A plan cannot have both breaks and a ban on waiting.",
            legalHours.isIn(scenario)
                ? "Allow waiting. Legal hours need breaks; for the paper's rule in their place, set max_work to 14:00."
                : "Allow waiting, or do without the breaks."));
    }
}

/// Where break_after meets other breaks and the length of the day, a release or a price for delays, where on a leg to
/// pause is a trade that the labels settle by a rule of thumb.
bool areBreaksEntangled(const Scenario& scenario) {
    const bool movesTimes = scenario.settings.lateCost || scenario.hasDiscounts() || release.isIn(scenario);
    return scenario.hasDriver([&](const Driver& driver) {
        const bool mindsLength =
            driver.maxDuration.isLimited() || !driver.dutyPay.isFree() || scenario.settings.balanceCost > 0;
        return driver.breakAfter.isLimited() && (movesTimes || std::ssize(driver.breaks) > (mindsLength ? 0 : 1));
    });
}

/// A break is no work, so under max_work it may do what waiting may not.
constexpr std::array breakCaveats{Caveat{&hours}, Caveat{&battery, Proof::Relaxed}, Caveat{&loading, Proof::Relaxed},
                                  Caveat{&consistency, Proof::Relaxed}};

} // namespace

constinit const Feature breaks{.title = "breaks by the clock",
                               .columns = breakColumns,
                               .readDriver = readBreaks,
                               .isUsed =
                                   [](const Scenario& scenario) {
                                       return scenario.hasDriver(
                                           [](const Driver& driver) { return !driver.breaks.empty(); });
                                   },
                               .areAlike = agreeIn<&Driver::breaks>,
                               .object = objectToBreaks,
                               .checks = &checking::breakChecks,
                               .proof = Proof::Exact,
                               .caveats = breakCaveats,
                               .conflict = &layovers};

constinit const Feature breakAfter{.title = "break_after",
                                   .columns = restColumns,
                                   .isUsed =
                                       [](const Scenario& scenario) {
                                           return scenario.hasDriver(
                                               [](const Driver& driver) { return driver.breakAfter.isLimited(); });
                                       },
                                   .areAlike = agreeIn<&Driver::breakAfter, &Driver::restLength>,
                                   .proof = Proof::Exact,
                                   .caveats = breakCaveats};

constinit const Feature entangledBreaks{.title =
                                            "break_after together with other breaks, releases or prices for delays",
                                        .isUsed = areBreaksEntangled,
                                        .proof = Proof::Relaxed,
                                        .isKeptInDispatch = true};

} // namespace routewright::rules
