#include "domain/load_columns.h"

#include "domain/headings.h"

#include <array>
#include <map>
#include <mutex>

namespace routewright {
namespace {

constexpr std::string_view anyName = "NAME";

std::string loadColumnOf(const Scenario& scenario, int kind, std::string_view first, std::string_view ofVolume) {
    return kind < firstFurtherKind ? std::string(kind == weightKind ? first : ofVolume)
                                   : std::string(first) + "_" + scenario.furtherLoads[kind - firstFurtherKind];
}

/// Columns are passed by their addresses, so each lasts for good.
const ColumnInfo* lastingColumn(const ColumnInfo& pattern, std::string_view prefix, const std::string& load) {
    struct Entry {
        std::string title;
        ColumnInfo column;
    };
    static std::mutex mutex;
    static std::map<std::string, Entry> columns;
    const std::scoped_lock lock(mutex);
    const auto [found, isNew] = columns.try_emplace(std::string(prefix) + load);
    auto& [title, column] = found->second;
    if (isNew) {
        title = pattern.title;
        title.replace(title.find(anyName), anyName.size(), load);
        std::ranges::replace(title, '_', ' ');
        column = pattern;
        column.name = found->first;
        column.title = title;
        column.use = ColumnUse::Limit;
    }
    return &column;
}

/// Its words, folded and joined by underscores.
std::string foldedLoadName(std::string_view name) {
    std::string folded;
    for (size_t from = 0; from < name.size();) {
        const size_t until = std::min(name.find_first_of(" _-", from), name.size());
        const std::string word = foldedName(name.substr(from, until - from));
        folded += (folded.empty() || word.empty() ? "" : "_") + word;
        from = until + 1;
    }
    return folded;
}

} // namespace

const ColumnInfo* furtherLoadColumn(TableKind table, std::string_view name) {
    const size_t gap = name.find('_');
    if (gap == std::string_view::npos) {
        return nullptr;
    }
    const std::string prefix = foldedName(name.substr(0, gap)) + "_";
    const std::span<const ColumnInfo* const> all = columnsOf(table);
    const auto pattern = std::ranges::find(all, prefix + std::string(anyName), &ColumnInfo::name);
    const std::string load = pattern == all.end() ? "" : foldedLoadName(name.substr(gap + 1));
    return load.empty() ? nullptr : lastingColumn(**pattern, prefix, load);
}

std::string_view loadNameOf(const ColumnInfo& column) {
    return column.measure == Measure::FurtherLoad ? column.name.substr(column.name.find('_') + 1) : "";
}

std::string demandColumnOf(const Scenario& scenario, int kind) {
    return loadColumnOf(scenario, kind, "demand", "volume");
}

std::string collectColumnOf(const Scenario& scenario, int kind) {
    return loadColumnOf(scenario, kind, "collect", "volume");
}

std::string capacityColumnOf(const Scenario& scenario, int kind) {
    return loadColumnOf(scenario, kind, "capacity", "volume_capacity");
}

std::string capacityHeadingOf(const Scenario& scenario, int kind) {
    return headingOf(TableKind::Drivers, scenario.tables.find(TableKind::Drivers), capacityColumnOf(scenario, kind));
}

} // namespace routewright
