#include "console.h"
#include "domain/names.h"
#include "domain/wording.h"
#include "io/import/starter.h"
#include "io/table_files.h"

#include <fmt/core.h>

namespace routewright::cli {

ExitStatus runTemplate(const TemplateArguments& arguments) {
    const std::optional<ModelKind> model = fromWord<ModelKind>(arguments.model);
    if (!model) {
        printProblems({{.message = fmt::format("There is no model {}.", inQuotes(arguments.model)),
                        .remedy = fmt::format("Use one of: {}.", joined(wordsFor<ModelKind>))}});
        return ExitStatus::BadInput;
    }
    if (const auto written = writeTables(templateFor(*model), arguments.out); !written) {
        printProblems({written.error()});
        return ExitStatus::BadInput;
    }
    printNote(fmt::format("Wrote {}", std::filesystem::absolute(arguments.out).string()));
    return ExitStatus::Success;
}

} // namespace routewright::cli
