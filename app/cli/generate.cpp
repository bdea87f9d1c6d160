#include "console.h"
#include "domain/wording.h"
#include "io/table_files.h"

#include <fmt/core.h>

namespace routewright::cli {

ExitStatus runGenerate(const GenerateArguments& arguments) {
    const bool isWeek = arguments.model == ModelKind::Consistent;
    const TableSet tables =
        isWeek ? consistent::generate(arguments.consistent) : longhaul::generate(arguments.longhaul);
    if (const auto written = writeTables(tables, arguments.outFolder); !written) {
        printProblems({written.error()});
        return ExitStatus::BadInput;
    }
    fmt::println(stderr, "Wrote {} to {}",
                 isWeek ? counted(arguments.consistent.customers, "customer")
                        : counted(arguments.longhaul.shipments, "shipment"),
                 std::filesystem::absolute(arguments.outFolder).string());
    return ExitStatus::Success;
}

} // namespace routewright::cli
