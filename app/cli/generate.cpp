#include "console.h"
#include "domain/wording.h"
#include "io/table_files.h"

#include <fmt/core.h>

namespace routewright::cli {
namespace {

/// The tables, and how much is in them.
std::pair<TableSet, std::string> generated(const GenerateArguments& arguments) {
    if (arguments.model == ModelKind::Consistent) {
        return {generate(arguments.consistent), counted(arguments.consistent.customers, "customer")};
    }
    if (arguments.model == ModelKind::Crowd) {
        return {generate(arguments.crowd), counted(arguments.crowd.customers + arguments.crowd.outsideJobs, "job")};
    }
    if (arguments.model == ModelKind::Flexible) {
        return {generate(arguments.flexible), counted(arguments.flexible.customers, "customer")};
    }
    if (arguments.model == ModelKind::Dispatch) {
        return {generate(arguments.dispatch), counted(arguments.dispatch.days, "day")};
    }
    return {generate(arguments.longhaul), counted(arguments.longhaul.shipments, "shipment")};
}

} // namespace

ExitStatus runGenerate(const GenerateArguments& arguments) {
    const auto [tables, size] = generated(arguments);
    if (const auto written = writeTables(tables, arguments.outFolder); !written) {
        printProblems({written.error()});
        return ExitStatus::BadInput;
    }
    printNote(fmt::format("Wrote {} to {}", size, std::filesystem::absolute(arguments.outFolder).string()));
    return ExitStatus::Success;
}

} // namespace routewright::cli
