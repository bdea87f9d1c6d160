#include "console.h"

#include "domain/wording.h"

#include <fmt/core.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <system_error>

namespace routewright::cli {

void printProblems(const Problems& problems) {
    constexpr std::array labels{"note", "warning", "error"};
    for (const Problem& problem : problems) {
        fmt::println(stderr, "{}: {}", labels[static_cast<size_t>(problem.severity)], describe(problem));
    }
}

void printResult(std::string_view text) {
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
        throw std::system_error(errno, std::generic_category(), "The output cannot be written");
    }
}

LoadResult load(const ScenarioArguments& arguments) {
    SettingOverrides overrides;
    for (const std::string& setting : arguments.settings) {
        const size_t equals = setting.find('=');
        if (equals == std::string::npos) {
            return {.problems = {{.message = fmt::format("--set {} has no value.", inQuotes(setting)),
                                  .remedy = "Write KEY=VALUE, as in --set speed=40."}}};
        }
        overrides.emplace_back(setting.substr(0, equals), setting.substr(equals + 1));
    }
    if (!arguments.model.empty()) {
        overrides.emplace_back("model", arguments.model);
    }
    return loadScenario(arguments.path, overrides);
}

} // namespace routewright::cli
