#include "commands.h"

#include <CLI/CLI.hpp>

#include <exception>
#include <iostream>

namespace routewright::cli {
namespace {

void addScenarioOptions(CLI::App& command, ScenarioArguments& arguments, const std::string& name = "SCENARIO") {
    command.add_option(name, arguments.path, "A folder of CSV tables, or a public benchmark file")
        ->required()
        ->type_name("");
    command.add_option("--model", arguments.model, "The model, in place of the scenario's own")->type_name("MODEL");
    command.add_option("--set", arguments.settings, "A setting, in place of the scenario's own; may be repeated")
        ->type_name("KEY=VALUE")
        ->allow_extra_args(false);
}

CLI::App* addSolve(CLI::App& app, SolveArguments& arguments) {
    CLI::App* command = app.add_subcommand("solve", "Plan routes. Ctrl-C keeps the best plan so far.");
    SolveOptions& options = arguments.options;
    addScenarioOptions(*command, arguments.scenario);
    command
        ->add_option("--method", options.method,
                     "auto (default: search, and a bound if affordable), search, exact, or milp in longhaul")
        ->type_name("METHOD");
    command->add_option("--time-limit", options.timeLimitSeconds, "Stop after this long (default 30)")
        ->type_name("SECONDS");
    command->add_option("--iterations", options.iterations, "Stop after so many a thread; such a run repeats exactly")
        ->type_name("N");
    command->add_option("--threads", options.threads, "Default: every core")->type_name("N");
    command->add_option("--memory-limit", options.memoryLimitMegabytes, "For a proof (default 2048)")->type_name("MB");
    command->add_option("--seed", options.seed, "Default: 1")->type_name("N");
    command->add_option("--out", arguments.outFolder, "Write stops.csv, routes.csv, unserved.csv and plan.json here")
        ->type_name("FOLDER");
    command->add_flag("--json", arguments.json, "Print plan.json");
    return command;
}

CLI::App* addGenerate(CLI::App& app, GenerateArguments& arguments) {
    CLI::App* command =
        app.add_subcommand("generate", "Write a random scenario, as a model's paper describes its own.");
    command->require_subcommand(1);
    CLI::App* model = command->add_subcommand("longhaul", "Shipments round markets, four truck types, and carriers.");
    longhaul::Recipe& recipe = arguments.longhaul;
    const auto addCount = [&](const std::string& name, auto& count, int least, int most, const std::string& help) {
        model->add_option(name, count, help)->type_name("N")->check(CLI::Range(least, most).description(""));
    };
    addCount("--shipments", recipe.shipments, 1, 50'000, "Default: 50");
    addCount("--rechargers", recipe.rechargers, 0, 5000, "Default: one for three shipments, up to 40");
    addCount("--trucks", recipe.trucksOfEachType, 1, 10'000, "Of each type (default 5)");
    addCount("--days", recipe.days, 1, 30, "Of deliveries (default 3)");
    model->add_option("--radius", recipe.radius, "Of the markets round the depot (default 450)")
        ->type_name("MILES")
        ->check(CLI::Range(1, 5000).description(""));
    model->add_flag("--allow-waiting", recipe.allowsWaiting, "The paper forbids it");
    model->add_option("--seed", recipe.seed, "Default: 1")->type_name("N");
    model->add_option("--out", arguments.outFolder, "A new folder")->type_name("FOLDER")->required();
    return command;
}

ExitStatus run(int argc, char** argv) {
    CLI::App app("Routewright plans delivery routes from spreadsheets.", "routewright-cli");
    app.set_version_flag("--version", "routewright-cli " ROUTEWRIGHT_VERSION);
    app.footer("Exit status: 0 a complete plan, 1 a partial plan or a failed check, 2 bad input.");
    app.require_subcommand(0, 1);

    SolveArguments solveArguments;
    const CLI::App* solveCommand = addSolve(app, solveArguments);

    CheckArguments checkArguments;
    CLI::App* checkCommand = app.add_subcommand("check", "List every rule that a plan breaks, and its cost.");
    addScenarioOptions(*checkCommand, checkArguments.scenario);
    checkCommand->add_option("PLAN", checkArguments.planFile, "A plan.json")->required()->type_name("");

    ConvertArguments convertArguments;
    CLI::App* convertCommand = app.add_subcommand("convert", "Write a scenario as a folder of CSV tables.");
    addScenarioOptions(*convertCommand, convertArguments.scenario, "IN");
    convertCommand->add_option("OUT", convertArguments.outFolder, "A new folder")->required()->type_name("");

    GenerateArguments generateArguments;
    const CLI::App* generateCommand = addGenerate(app, generateArguments);

    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? ExitStatus::Success : ExitStatus::BadInput;
    }
    if (solveCommand->parsed()) {
        return runSolve(solveArguments);
    }
    if (checkCommand->parsed()) {
        return runCheck(checkArguments);
    }
    if (convertCommand->parsed()) {
        return runConvert(convertArguments);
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
        std::cerr << "error: " << error.what() << '\n';
        return static_cast<int>(ExitStatus::Incomplete);
    }
}
