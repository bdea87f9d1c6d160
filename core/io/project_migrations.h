#pragma once

#include "io/project_file.h"

/// The chain of steps from each version of the project file to the next. A step never changes once it is released.
namespace routewright {

inline constexpr int projectVersion = 5;

/// For each stored table of a file of that version.
void migrateTable(int version, TableKind kind, Table& table);

/// For the whole, once its tables are migrated.
void migrateProject(int version, Project& project);

} // namespace routewright
