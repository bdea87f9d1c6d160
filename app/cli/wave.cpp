#include "api/load_tables.h"
#include "check/audit.h"
#include "console.h"
#include "dispatch/live.h"
#include "domain/printable.h"
#include "domain/scenario_index.h"
#include "domain/wording.h"
#include "io/text/days.h"
#include "io/text/strings.h"
#include "io/text/times.h"
#include "solve.h"
#include "summary.h"

#include <fmt/core.h>

namespace routewright::cli {
namespace {

using dispatch::LiveWave;
using dispatch::Returns;

std::expected<Duration, Problem> timeFrom(std::string_view text, std::string_view flag) {
    const auto time = parseTime(text);
    if (!time || time->minutes < Duration()) {
        return std::unexpected(Problem{.message = fmt::format("{} in {} is not a time.", inQuotes(text), flag),
                                       .remedy = "Write it as 11:30 or 1:15 PM."});
    }
    return time->minutes;
}

std::expected<LiveWave, Problem> chooseWave(const Scenario& scenario, const WaveArguments& arguments) {
    const WaveRules& rules = scenario.settings.waves;
    std::vector<LiveWave> waves = dispatch::liveWavesOf(scenario);
    const Day day(arguments.day.empty() ? scenario.days.back() : arguments.day);
    std::erase_if(waves, [&](const LiveWave& wave) { return Day(scenario.days[wave.day]) != day; });
    if (waves.empty()) {
        return std::unexpected(Problem{.message = fmt::format("There are no orders on {}.", inQuotes(arguments.day)),
                                       .remedy = "Give --day as the day column has it, or leave it out."});
    }
    if (arguments.time.empty()) {
        return waves.back();
    }
    return timeFrom(arguments.time, "--at").and_then([&](Duration time) -> std::expected<LiveWave, Problem> {
        const auto timeOf = [&](const LiveWave& wave) { return clockText(rules.timeOf(wave.number)); };
        if (!arguments.waiting.empty() && !std::ranges::contains(waves, rules.waveOf(time), &LiveWave::number)) {
            waves.push_back({waves.front().day, rules.waveOf(time)});
        }
        const auto found = std::ranges::find(waves, rules.waveOf(time), &LiveWave::number);
        if (found == waves.end() || rules.timeOf(found->number) > time + Duration(0.5)) {
            return std::unexpected(
                Problem{.message = fmt::format("No wave with orders falls at {}.", clockText(time)),
                        .remedy = fmt::format("Use one of: {}.", joined(waves | std::views::transform(timeOf)))});
        }
        return *found;
    });
}

std::expected<Returns, Problem> chooseReturns(const Scenario& scenario, const WaveArguments& arguments) {
    Returns returns = dispatch::returnsOf(scenario);
    std::vector<bool> isGiven(returns.size());
    const ScenarioIndex ids(scenario);
    for (const std::string_view argument : arguments.returns) {
        const size_t equals = argument.rfind('=');
        const auto row = static_cast<size_t>(ids.driver(argument.substr(0, equals)).value_or(-1));
        if (equals == std::string_view::npos || row >= returns.size()) {
            return std::unexpected(
                Problem{.message = fmt::format("--back {} does not name a driver and times.", inQuotes(argument)),
                        .remedy = fmt::format("Write it as in --back '{}=11:40|11:52'.", scenario.drivers.front().id)});
        }
        if (!isGiven[row]) {
            isGiven[row] = true;
            returns[row].clear();
        }
        for (const std::string_view item : splitAtAny(argument.substr(equals + 1), "|")) {
            const std::expected<Duration, Problem> time = timeFrom(item, "--back");
            if (!time) {
                return std::unexpected(time.error());
            }
            returns[row].push_back(*time);
        }
        if (const int count = scenario.drivers[row].count; std::ssize(returns[row]) > count) {
            return std::unexpected(
                Problem{.message = fmt::format("--back has {} for {} of {}.", counted(std::ssize(returns[row]), "time"),
                                               counted(count, "rider"), inQuotes(scenario.drivers[row].id)),
                        .remedy = "Give one time for each rider who is out."});
        }
    }
    return returns;
}

std::expected<std::set<std::string>, Problem> chooseWaiting(const Scenario& scenario, const LiveWave& wave,
                                                            const WaveArguments& arguments) {
    const ScenarioIndex ids(scenario);
    for (const std::string& id : arguments.waiting) {
        const std::optional<int> job = ids.job(id, scenario.days[wave.day]);
        if (scenario.settings.waves.postponing == Postponing::Never) {
            return std::unexpected(Problem{.message = "No order can be waiting, as postponing is never.",
                                           .remedy = "Set postponing to if_needed, or leave --waiting out."});
        }
        if (!job || !dispatch::mayWaitFor(scenario, scenario.jobs[*job], wave)) {
            return std::unexpected(
                Problem{.message = fmt::format("--waiting {} is no order of that day from before the wave at {}.",
                                               inQuotes(id), clockText(scenario.settings.waves.timeOf(wave.number))),
                        .remedy = "Keep a waiting order in the table, and give the time of the next wave with --at."});
        }
    }
    return std::set(arguments.waiting.begin(), arguments.waiting.end());
}

std::string forTheShell(std::string_view word) {
    return printable(shellQuoted(word));
}

std::string reportOf(const Scenario& scenario, const Plan& plan, int wave) {
    const WaveRules& rules = scenario.settings.waves;
    const ScenarioIndex ids(scenario);
    std::string text = fmt::format("The wave of {} leaves at {}.\n", counted(std::ssize(scenario.jobs), "order"),
                                   clockText(rules.departureOf(wave)));
    for (const Route& route : plan.routes) {
        text += fmt::format("  {}:",
                            printable(driverLabel(scenario.drivers[ids.driver(route.driver).value_or(0)], route.unit)));
        for (const Event& event : std::span(route.events).subspan(1)) {
            const std::string time = clockText(Duration(event.start));
            text += event.kind == EventKind::End ? fmt::format(" back at {}\n", time)
                                                 : fmt::format(" {} at {},", printable(event.at), time);
        }
    }
    const std::set<std::string> postponed = dispatch::postponedIn(plan);
    text += postponed.empty() ? "" : fmt::format("  Keep for a later wave: {}\n", printable(joined(postponed)));
    text += summaryOf(scenario, plan) + "For the next wave:";
    const Returns returns = dispatch::returnsAfter(scenario, plan);
    for (size_t row = 0; row < returns.size(); ++row) {
        text += " --back " + forTheShell(scenario.drivers[row].id + "=" + dispatch::returnsText(returns[row]));
    }
    for (const std::string& id : postponed) {
        text += " --waiting=" + forTheShell(id);
    }
    return text + "\n";
}

} // namespace

ExitStatus runWave(const WaveArguments& arguments) {
    ScenarioArguments source = arguments.solve.scenario;
    source.model = source.model.empty() ? "dispatch" : source.model;
    LoadResult loaded = load(source);
    if (!hasErrors(loaded.problems) && loaded.scenario->settings.model != ModelKind::Dispatch) {
        loaded.problems.push_back({.message = "Only the dispatch model has waves.", .remedy = "Leave --model out."});
    }
    int number = 0;
    if (!hasErrors(loaded.problems)) {
        const std::expected<LiveWave, Problem> wave = chooseWave(*loaded.scenario, arguments);
        const std::expected<Returns, Problem> returns = chooseReturns(*loaded.scenario, arguments);
        const auto waiting =
            wave.and_then([&](const LiveWave& chosen) { return chooseWaiting(*loaded.scenario, chosen, arguments); });
        if (!waiting || !returns) {
            loaded.problems.push_back(waiting ? returns.error() : waiting.error());
        } else {
            number = wave->number;
            // Its warnings would only be of the orders that it leaves out.
            LoadResult own = loadTables(dispatch::tablesOfWave(*loaded.scenario, *wave, *returns, *waiting));
            loaded = {own.scenario, std::move(hasErrors(own.problems) ? own.problems : loaded.problems)};
        }
    }
    return solveAndReport(
        loaded, arguments.solve,
        [&](const Scenario& scenario, const Plan& plan) { return reportOf(scenario, plan, number); },
        [&](const Plan& plan) { return dispatch::upToWave(*loaded.scenario, plan, number); });
}

} // namespace routewright::cli
