#include "commands.h"
#include "console.h"
#include "domain/names.h"
#include "domain/printable.h"
#include "io/cache_folder.h"
#include "roads/watch.h"

#include <CLI/CLI.hpp>

#include <exception>
#include <iostream>
#include <map>
#include <sstream>

namespace routewright::cli {
namespace {

void addScenarioOptions(CLI::App& command, ScenarioArguments& arguments, const std::string& name = "SCENARIO") {
    command.add_option(name, arguments.path, "A folder of tables, a workbook, a project or a public benchmark file")
        ->required()
        ->type_name("");
    command.add_option("--model", arguments.model, "The model, in place of the scenario's own")->type_name("MODEL");
    command.add_option("--set", arguments.settings, "A setting, in place of the scenario's own; may be repeated")
        ->type_name("KEY=VALUE")
        ->allow_extra_args(false);
    command.add_option("--depot", arguments.depot, "One depot, in place of any table of them")
        ->type_name("LAT,LON")
        ->delimiter(',')
        ->allow_extra_args(false);
    CLI::Option* vans =
        command.add_option("--vans", arguments.vans, "So many alike, in place of any drivers")->type_name("N");
    command.add_option("--capacity", arguments.capacity, "Of each of those vans")->type_name("LOAD")->needs(vans);
    command
        .add_option("--map", arguments.maps, "Read the column with that heading as one of those that `columns` lists")
        ->type_name("HEADING=COLUMN")
        ->allow_extra_args(false);
    command.add_option("--ignore", arguments.ignored, "Plan without the column with that heading")
        ->type_name("HEADING")
        ->allow_extra_args(false);
    command.add_option("--encoding", arguments.encoding, "Of text files, as in windows-1250 (default: detected)")
        ->type_name("NAME");
}

void addSolveOptions(CLI::App* command, SolveOptions& options) {
    command
        ->add_option("--method", options.method,
                     "auto (default: search, and a bound if affordable), search or exact; some models also have "
                     "milp, dive, rules, gbd or bdd")
        ->type_name("METHOD");
    command->add_option("--policy", options.policy, "In dispatch: lookahead (default), myopic, adaptive or min-travel")
        ->type_name("POLICY");
    options.cacheFolder = usualCacheFolder();
    command
        ->add_option("--cache", options.cacheFolder,
                     "Keeps road legs and what dispatch learns (default ~/.cache/routewright)")
        ->type_name("FOLDER");
    command->add_option("--time-limit", options.timeLimitSeconds, "Stop after this long (default 30)")
        ->type_name("SECONDS");
    command->add_option("--iterations", options.iterations, "Stop after so many a thread; such a run repeats exactly")
        ->type_name("N");
    command->add_option("--threads", options.threads, "Default: every core")->type_name("N");
    command->add_option("--memory-limit", options.memoryLimitMegabytes, "For a proof (default 2048)")->type_name("MB");
    command->add_option("--seed", options.seed, "Default: 1")->type_name("N");
}

CLI::App* addSolve(CLI::App* command, SolveArguments& arguments) {
    addScenarioOptions(*command, arguments.scenario);
    addSolveOptions(command, arguments.options);
    command->add_option("--out", arguments.outFolder, "Write stops.csv, routes.csv, unserved.csv and plan.json here")
        ->type_name("FOLDER");
    command->add_option("--format", arguments.exports.formats, "For --out: any of csv (default), xlsx, geojson and gpx")
        ->type_name("A,B")
        ->delimiter(',')
        ->allow_extra_args(false);
    const auto addMark = [&](const std::string& name, char& mark, const std::map<std::string, char>& marks,
                             const std::string& help) {
        command
            ->add_option_function<std::string>(
                name, [&mark, marks](const std::string& word) { mark = marks.at(word); }, help)
            ->type_name("WORD")
            ->check(CLI::IsMember(marks).description(""));
    };
    addMark("--separator", arguments.exports.separator, {{"comma", ','}, {"semicolon", ';'}, {"tab", '\t'}},
            "Of CSV: comma (default), semicolon or tab");
    addMark("--decimal", arguments.exports.decimalMark, {{"point", '.'}, {"comma", ','}},
            "Of CSV: point (default) or comma");
    command->add_flag("--json", arguments.json, "Print plan.json");
    return command;
}

void addReplanning(CLI::App& command, SolveArguments& arguments) {
    CLI::Option* from =
        command.add_option("--from", arguments.from, "Start from a plan.json, a project or a list of stops")
            ->type_name("PLAN");
    CLI::Option* moves =
        command.add_option("--max-moves", arguments.mostMoves, "At most so many of its stops change driver")
            ->type_name("N")
            ->check(CLI::Range(0, 1'000'000).description(""))
            ->needs(from);
    command.add_flag("--keep-order", arguments.keepsOrder, "Keep its routes, and only fit in the jobs without one")
        ->needs(from)
        ->excludes(moves);
    command
        .add_option("--like", arguments.like, "Keep the drivers, days and times of an earlier week's plan or project")
        ->type_name("PLAN")
        ->excludes(from);
}

CLI::App* addSweep(CLI::App& app, SweepArguments& arguments) {
    CLI::App* command = app.add_subcommand("sweep", "Solve for each combination of values. Run it again to resume.");
    addScenarioOptions(*command, arguments.scenario);
    command
        ->add_option("--vary", arguments.axes,
                     "A setting or a column, as in speed=40,50 or count=80%,100%; may be repeated")
        ->type_name("KEY=A,B,C")
        ->allow_extra_args(false);
    command->add_option("--study", arguments.study, "A ready-made one; with neither option, they are listed")
        ->type_name("NAME");
    addSolveOptions(command, arguments.options);
    command->add_option("--out", arguments.outFolder, "Write results.csv and a project for each point here")
        ->required()
        ->type_name("FOLDER");
    return command;
}

CLI::App* addWave(CLI::App& app, WaveArguments& arguments) {
    CLI::App* command = app.add_subcommand("wave", "Decide one wave of dispatch, given when each rider is back.");
    command->add_option("--day", arguments.day, "As the orders have it (default: the last)")->type_name("DAY");
    command->add_option("--at", arguments.time, "The wave's time (default: that of the day's last order)")
        ->type_name("TIME");
    command->add_option("--back", arguments.returns, "In place of that row's back_at; may be repeated")
        ->type_name("DRIVER=TIME|TIME...")
        ->allow_extra_args(false);
    command->add_option("--waiting", arguments.waiting, "An order that an earlier wave postponed; may be repeated")
        ->type_name("ID")
        ->allow_extra_args(false);
    return addSolve(command, arguments.solve);
}

CLI::App* addTraffic(CLI::App& app, TrafficArguments& arguments) {
    CLI::App* command = app.add_subcommand("traffic", "Fit speeds by the hour to planned and actual times.");
    command->add_option("STOPS", arguments.files, "Plans' stops.csv, with actual_arrival and actual_departure added")
        ->required()
        ->type_name("");
    command->add_option("--out", arguments.out, "A new traffic.csv")->required()->type_name("FILE");
    return command;
}

CLI::App* addRoads(CLI::App& app, RoadsArguments& arguments) {
    CLI::App* command = app.add_subcommand("roads", "Download the roads round the stops. Run it again to resume.");
    addScenarioOptions(*command, arguments.scenario);
    command->add_option("--out", arguments.out, "A new file (default: one in ~/.local/share/routewright/roads)")
        ->type_name("FILE.osm.pbf");
    command->add_option("--from", arguments.address, "A mirror of Geofabrik's server")->type_name("URL");
    arguments.cacheFolder = usualCacheFolder();
    command->add_option("--cache", arguments.cacheFolder, "Keeps the whole download (default ~/.cache/routewright)")
        ->type_name("FOLDER");
    command->add_flag("--yes", arguments.acceptsAnySize, "Even if it is more than 1 GB");
    return command;
}

template <class Count>
void addCount(CLI::App& model, const std::string& name, Count& count, int least, int most, const std::string& help) {
    model.add_option(name, count, help)->type_name("N")->check(CLI::Range(least, most).description(""));
}

void addAmount(CLI::App& model, const std::string& name, double& amount, const std::string& unit,
               std::pair<double, double> range, const std::string& help) {
    model.add_option(name, amount, help)->type_name(unit)->check(CLI::Range(range.first, range.second).description(""));
}

void addRecipe(CLI::App& model, longhaul::Recipe& recipe) {
    addCount(model, "--shipments", recipe.shipments, 1, 50'000, "Default: 50");
    addCount(model, "--rechargers", recipe.rechargers, 0, 5000, "Default: one for three shipments, up to 40");
    addCount(model, "--trucks", recipe.trucksOfEachType, 1, 10'000, "Of each type (default 5)");
    addCount(model, "--days", recipe.days, 1, 30, "Of deliveries (default 3)");
    addAmount(model, "--radius", recipe.radius, "MILES", {1, 5000}, "Of the markets round the depot (default 450)");
    model.add_flag("--allow-waiting", recipe.allowsWaiting, "The paper forbids it");
}

void addRecipe(CLI::App& model, consistent::Recipe& recipe) {
    addCount(model, "--customers", recipe.customers, 1, 10'000, "Default: 30");
    addCount(model, "--days", recipe.days, 2, 31, "Default: 5");
    addCount(model, "--drivers", recipe.drivers, 1, 10'000, "Default: enough for the busiest day, with some to spare");
    addCount(model, "--max-arrival-spread", recipe.spread, 0, 1440, "In minutes (default 55)");
    addCount(model, "--max-drivers-per-customer", recipe.driversPerCustomer, 1, 31, "Default: 3");
    addAmount(model, "--max-route-novelty", recipe.novelty, "SHARE", {0.01, 1}, "Default: 0.8");
    addAmount(model, "--frequency", recipe.frequency, "SHARE", {0.01, 1},
              "The chance that a customer orders on a day (default 0.7)");
    model.add_flag("--fixed-departure", recipe.fixesDeparture, "All leave at the start of the shift");
}

void addRecipe(CLI::App& model, crowd::Recipe& recipe) {
    addCount(model, "--customers", recipe.customers, 1, 50'000, "Default: 24");
    addCount(model, "--outside-jobs", recipe.outsideJobs, 0, 10'000, "Default: 5");
    addCount(model, "--depots", recipe.depots, 1, 500, "Default: 3");
    addCount(model, "--vans", recipe.vans, 0, 20'000, "Default: one for four customers");
    addCount(model, "--occasional", recipe.occasional, 0, 10'000, "Drivers (default: one for six customers)");
    addAmount(model, "--radius", recipe.radius, "KM", {0.1, 1000}, "Of the customers' disc (default 15)");
    addAmount(model, "--depot-radius", recipe.depotRadius, "KM", {0, 1000}, "Of the depots' disc (default 9)");
    addAmount(model, "--offset", recipe.offset, "KM", {0, 1000}, "Between their centres (default 0)");
    addAmount(model, "--stock-share", recipe.stockShare, "SHARE", {0.01, 1},
              "Of the depots that stock an order (default 0.5)");
    addAmount(model, "--van-cost", recipe.vanCost, "COST", {0, 1000}, "For a kilometre (default 0.1)");
    addAmount(model, "--occasional-cost", recipe.occasionalCost, "COST", {0, 1000}, "For a kilometre (default 0.13)");
}

void addRecipe(CLI::App& model, flexible::Recipe& recipe) {
    addCount(model, "--customers", recipe.customers, 1, 50'000, "Default: 30");
    addCount(model, "--depots", recipe.depots, 1, 500, "Default: 1");
    addCount(model, "--vans", recipe.vans, 1, 20'000, "Default: one for three customers, and one for each depot");
    addAmount(model, "--price", recipe.price, "COST", {0, 10'000}, "Of an hour's delay (default 0.5)");
    addAmount(model, "--max-flex", recipe.maxFlex, "MINUTES", {0, 1440}, "The longest delay (default 60)");
    addAmount(model, "--vehicle-cost", recipe.vehicleCost, "COST", {0, 100'000}, "Default: 99");
    model.add_flag("--may-decline", recipe.mayDecline, "Customers who do not pay their way are declined");
}

void addRecipe(CLI::App& model, dispatch::Recipe& recipe) {
    addCount(model, "--riders", recipe.riders, 1, 10'000, "Default: 59");
    addCount(model, "--waves", recipe.waves, 1, 50, "Of a day, with a peak in every ten (default 10)");
    addCount(model, "--days", recipe.days, 1, 100, "To plan (default 3)");
    addCount(model, "--history-days", recipe.historyDays, 0, 100, "To learn from (default 20)");
    addAmount(model, "--scale", recipe.scale, "FACTOR", {0.01, 20}, "On the paper's 30 to 50 customers a wave");
}

CLI::App* addGenerate(CLI::App& app, GenerateArguments& arguments) {
    CLI::App* command =
        app.add_subcommand("generate", "Write a random scenario, as a model's paper describes its own.");
    command->require_subcommand(1);
    const auto addModel = [&](ModelKind kind, auto& recipe, const std::string& help) {
        CLI::App* model = command->add_subcommand(std::string(wordFor(kind)), help);
        addRecipe(*model, recipe);
        model->add_option("--seed", recipe.seed, "Default: 1")->type_name("N");
        model->add_option("--out", arguments.outFolder, "A new folder")->type_name("FOLDER")->required();
        model->callback([&arguments, kind] { arguments.model = kind; });
    };
    addModel(ModelKind::Longhaul, arguments.longhaul, "Shipments round markets, four truck types, and carriers.");
    addModel(ModelKind::Consistent, arguments.consistent, "A week of deliveries and collections from one depot.");
    addModel(ModelKind::Crowd, arguments.crowd,
             "Depots with different stock, vans, occasional drivers and outside jobs.");
    addModel(ModelKind::Flexible, arguments.flexible, "Customers who ask for one moment, and wait for a discount.");
    addModel(ModelKind::Dispatch, arguments.dispatch, "Days of orders in waves round one store, with history.");
    return command;
}

ExitStatus run(int argc, char** argv) {
    CLI::App app("Routewright plans delivery routes from spreadsheets.", "routewright-cli");
    app.set_version_flag("--version", "routewright-cli " ROUTEWRIGHT_VERSION);
    app.footer("Exit status: 0 a complete plan, 1 a partial plan or a failed check, 2 bad input.");
    app.require_subcommand(0, 1);

    SolveArguments solveArguments;
    CLI::App* solveCommand =
        addSolve(app.add_subcommand("solve", "Plan routes. Ctrl-C keeps the best plan so far."), solveArguments);
    addReplanning(*solveCommand, solveArguments);

    SweepArguments sweepArguments;
    const CLI::App* sweepCommand = addSweep(app, sweepArguments);

    WaveArguments waveArguments;
    const CLI::App* waveCommand = addWave(app, waveArguments);

    CheckArguments checkArguments;
    CLI::App* checkCommand = app.add_subcommand("check", "List every rule that a plan breaks, and its cost.");
    addScenarioOptions(*checkCommand, checkArguments.scenario);
    checkCommand->add_option("PLAN", checkArguments.planFile, "A plan.json")->required()->type_name("");
    checkCommand->add_option("--like", checkArguments.like, "As it was given to solve")->type_name("PLAN");

    ConvertArguments convertArguments;
    CLI::App* convertCommand =
        app.add_subcommand("convert", "Write a scenario as CSV tables, a workbook or a project.");
    addScenarioOptions(*convertCommand, convertArguments.scenario, "IN");
    convertCommand->add_option("OUT", convertArguments.out, "A new folder, .xlsx or .routewright file")
        ->required()
        ->type_name("");

    RoadsArguments roadsArguments;
    const CLI::App* roadsCommand = addRoads(app, roadsArguments);

    TrafficArguments trafficArguments;
    const CLI::App* trafficCommand = addTraffic(app, trafficArguments);

    TemplateArguments templateArguments;
    CLI::App* templateCommand = app.add_subcommand("template", "Write a model's tables with a few example rows.");
    templateCommand->add_option("MODEL", templateArguments.model, "Such as standard")->required()->type_name("");
    templateCommand->add_option("OUT", templateArguments.out, "A new .xlsx file or folder")->required()->type_name("");

    const CLI::App* columnsCommand = app.add_subcommand("columns", "List the columns that each table may have.");

    GenerateArguments generateArguments;
    const CLI::App* generateCommand = addGenerate(app, generateArguments);

    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        std::ostringstream complaint;
        const int status = app.exit(error, std::cout, complaint);
        printAside(complaint.view());
        return status == 0 ? ExitStatus::Success : ExitStatus::BadInput;
    }
    const SolveOptions& options = sweepCommand->parsed()  ? sweepArguments.options
                                  : waveCommand->parsed() ? waveArguments.solve.options
                                                          : solveArguments.options;
    secureCache(options.cacheFolder);
    const roads::Watch watch({.onProgress = showLoading, .cacheFolder = options.cacheFolder});
    if (solveCommand->parsed()) {
        return runSolve(solveArguments);
    }
    if (sweepCommand->parsed()) {
        return runSweep(sweepArguments);
    }
    if (waveCommand->parsed()) {
        return runWave(waveArguments);
    }
    if (checkCommand->parsed()) {
        return runCheck(checkArguments);
    }
    if (convertCommand->parsed()) {
        return runConvert(convertArguments);
    }
    if (roadsCommand->parsed()) {
        return runRoads(roadsArguments);
    }
    if (trafficCommand->parsed()) {
        return runTraffic(trafficArguments);
    }
    if (templateCommand->parsed()) {
        return runTemplate(templateArguments);
    }
    if (columnsCommand->parsed()) {
        return runColumns();
    }
    if (generateCommand->parsed()) {
        return runGenerate(generateArguments);
    }
    std::cerr << app.help();
    return ExitStatus::BadInput;
}

} // namespace
} // namespace routewright::cli

int main(int argc, char** argv) {
    using routewright::cli::ExitStatus;
    try {
        return static_cast<int>(routewright::cli::run(argc, argv));
    } catch (const std::exception& error) {
        std::cerr << "error: " << routewright::printable(error.what()) << '\n';
        return static_cast<int>(ExitStatus::Incomplete);
    }
}
