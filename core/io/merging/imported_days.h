#pragma once

#include "io/scenario/sheet.h"

namespace routewright {

/// The open day that each imported job falls on. Two labels for one day would be planned apart, and so book each
/// driver twice.
class ImportedDays {
public:
    /// `usualDay` is for jobs that name none, where several are open.
    ImportedDays(Sheet& open, Sheet& imported, const std::string& usualDay);

    /// As the open table first spells it, or as the imported one does if it is a new day.
    [[nodiscard]] const std::string& labelOf(int importedRow) const { return imported_[importedRow]; }
    [[nodiscard]] const std::string& openLabelOf(int openRow) const { return open_[openRow]; }

    /// On what a planner might not expect, given how many jobs were added under each label.
    [[nodiscard]] Problems remarks(const std::map<std::string, int>& added) const;

private:
    std::string file_;
    std::vector<std::string> open_;
    std::vector<std::string> imported_;
    std::vector<std::string> openDays_;
    std::vector<std::string> guesses_;
};

} // namespace routewright
