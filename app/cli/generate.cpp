#include "console.h"
#include "domain/wording.h"
#include "io/table_files.h"

#include <fmt/core.h>

namespace routewright::cli {

ExitStatus runGenerate(const GenerateArguments& arguments) {
    if (const auto written = writeTables(longhaul::generate(arguments.longhaul), arguments.outFolder); !written) {
        printProblems({written.error()});
        return ExitStatus::BadInput;
    }
    fmt::println(stderr, "Wrote {} to {}", counted(arguments.longhaul.shipments, "shipment"),
                 std::filesystem::absolute(arguments.outFolder).string());
    return ExitStatus::Success;
}

} // namespace routewright::cli
