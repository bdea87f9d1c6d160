#pragma once

#include "io/workbook/package.h"
#include "io/workbook/sheet_builder.h"

/// One reader a format. Each throws Unreadable.
namespace routewright::workbook {

void readXlsx(Package& package, SheetBuilder& sheets);
void readOds(Package& package, SheetBuilder& sheets);
void readXls(const std::filesystem::path& file, SheetBuilder& sheets);

} // namespace routewright::workbook
