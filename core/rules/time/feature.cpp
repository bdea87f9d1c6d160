#include "rules/definition.h"

namespace routewright::rules {
namespace {

// clang-format off
constexpr auto timeColumns = std::to_array<ColumnInfo>({
    {"service", jobs, Span, M::Time, Limit, "the time on site",
     "service time/duration/minutes | duration | stop/customer/place time/minutes | ~service | ~minutes | ?time; job"
     " time duration service place street shift",
     "How long the visit takes."},
    {"earliest", jobs, TimeOfDay, M::Time, Limit, "the start of the window",
     "from/open/ready/after | not before | minimum time/window/arrival; job time window date service arrival open "
     "from full not daypart",
     "When the service may start."},
    {"latest", jobs, TimeOfDay, M::Time, Limit, "the end of the window",
     "until/close/due/before | not after | maximum time/window/arrival; job time window date service arrival open "
     "from until close full not daypart", ""},
    {"window", jobs, Window, M::None, Layout, "the time window",
     "from until | window | ~time/open; job time window service arrival open place daypart",
     "Both in one cell, as in `8:00-12:00`."},
    {"open", depots, TimeOfDay, M::Time, Limit, "the opening time",
     "open/from/ready/minimum; depot time window open from", "No route leaves before `open` or arrives after `close`."},
    {"close", depots, TimeOfDay, M::Time, Limit, "the closing time",
     "close/until/due/maximum; depot time window open close date", ""},
    {"hours", depots, Window, M::None, Layout, "the opening hours",
     "from until | window | ~time/open/shift; depot time window open", "Both in one cell."},
    {"shift_start", drivers, TimeOfDay, M::Time, Limit, "the start of the shift",
     "from/open/ready/minimum/departure; vehicle driver shift time window date day available route from departure",
     "The route lies between these times."},
    {"shift_end", drivers, TimeOfDay, M::Time, Limit, "the end of the shift",
     "until/close/due | ~return/arrival; vehicle driver shift time window date day available route until return "
     "arrival", ""},
    {"shift", drivers, Window, M::None, Layout, "the shift",
     "from until | window | ~shift/time/available; vehicle driver shift time available", "Both in one cell."},
    {"max_duration", drivers, Span, M::Time, Limit, "the longest route",
     "maximum duration/time/shift/minutes | duration | ?time/shift; vehicle driver route shift time duration day",
     "The longest time from leaving to finishing, waiting included."},
});
// clang-format on

constexpr std::array timeSettings{
    SettingInfo{.key = "waiting",
                .title = "Waiting",
                .help = "Standing idle once on the road.",
                .choices = choicesAt<&Settings::waiting>("Allowed|Forbidden")},
    SettingInfo{.key = "departure",
                .title = "Departure",
                .help = "Leaving later can save waiting.",
                .choices = choicesAt<&Settings::departure>("Whenever is best|At the shift's start"),
                .isOffered = isOutsideDispatch}};

void readVisit(const SheetRow& row, Job& job) {
    job.delivery.window = row.sheet->window(row.row, "earliest", "latest");
    job.delivery.service = row["service"].duration().value_or(Duration());
}

void readShift(const SheetRow& row, Driver& driver) {
    driver.shift = row.sheet->window(row.row, "shift_start", "shift_end");
    driver.maxDuration = row["max_duration"].duration().value_or(Duration::unlimited());
}

} // namespace

constinit const Feature times{.title = "windows and shifts",
                              .columns = timeColumns,
                              .settings = timeSettings,
                              .readJob = readVisit,
                              .readDriver = readShift,
                              .areAlike = agreeIn<&Driver::shift, &Driver::dailyShifts, &Driver::maxDuration>,
                              .checks = &checking::timeChecks,
                              .proof = Proof::Exact,
                              .isKeptInDispatch = true};

} // namespace routewright::rules
