#include "io/project_file.h"

#include "io/exports/plan_json.h"
#include "io/extract_path.h"
#include "io/import/limits.h"
#include "io/project_migrations.h"
#include "io/text/checksum.h"
#include "io/text/files.h"
#include "io/text/strings.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace routewright {
namespace {

using Json = nlohmann::ordered_json;

constexpr std::string_view formatName = "routewright-project";
constexpr std::string_view contentKey = R"("content":)";

/// Deeper nesting is in no project, and would overflow the stack when it is copied.
constexpr int deepest = 16;

constexpr std::array<std::string_view, 4> originWords{"solved", "edited", "carried", "loaded"};

struct Damage : std::runtime_error {
    using std::runtime_error::runtime_error;
};

void expect(bool holds, const char* what) {
    if (!holds) {
        throw Damage(what);
    }
}

void expectShallow(std::string_view text) {
    // The parser keeps keys in order, and so compares each with all before it.
    constexpr int mostKeys = 200;
    std::array<int, deepest + 2> keys{};
    int depth = 0;
    bool isInText = false;
    for (size_t at = 0; at < text.size(); at += isInText && text[at] == '\\' ? 2 : 1) {
        isInText = isInText != (text[at] == '"');
        depth += isInText ? 0
                          : static_cast<int>(text[at] == '[' || text[at] == '{') -
                                static_cast<int>(text[at] == ']' || text[at] == '}');
        expect(depth <= deepest, "it is nested too deeply");
        if (!isInText && depth >= 0) {
            keys.at(depth + 1) = 0;
            keys.at(depth) += text[at] == ':' ? 1 : 0;
            expect(keys.at(depth) <= mostKeys, "a part has too many keys");
        }
    }
}

Json tableJson(const Table& table) {
    Json rows = Json::array();
    Json numbers = Json::array();
    for (int row = 0; row < table.rowCount(); ++row) {
        rows.push_back(table.row(row));
        numbers.push_back(table.rowNumber(row));
    }
    return {{"file", table.file()},
            {"semicolons", table.isSemicolonSeparated()},
            {"header_number", table.headerNumber()},
            {"header", table.header()},
            {"read_as", table.meanings()},
            {"row_numbers", std::move(numbers)},
            {"rows", std::move(rows)}};
}

/// Those that differ from `base`. Null stands for one that only the base has.
Json tablesJson(const TableSet& tables, const TableSet& base) {
    Json json = Json::object();
    for (const TableKind kind : allTableKinds) {
        const auto jsonOf = [&](const TableSet& set) {
            return set.find(kind) != nullptr ? tableJson(*set.find(kind)) : Json();
        };
        if (tables.find(kind) == base.find(kind)) {
            continue;
        }
        if (Json own = jsonOf(tables); own != jsonOf(base)) {
            json[nameOf(kind)] = std::move(own);
        }
    }
    return json;
}

int rowNumberFrom(const Json& json) {
    expect(json.is_number_unsigned() && json > 0 && json < 1'000'000'000, "a row's number is out of range");
    return json;
}

Table tableFrom(const Json& json, TableKind kind, int version) {
    Table table(json.at("file"), json.at("header").get<std::vector<std::string>>(),
                rowNumberFrom(json.at("header_number")));
    table.setSemicolonSeparated(json.at("semicolons"));
    if (json.contains("read_as")) {
        const auto meanings = json.at("read_as").get<std::vector<std::string>>();
        expect(std::ssize(meanings) == table.columnCount(), "a table does not say what each column is");
        for (int column = 0; column < table.columnCount(); ++column) {
            table.setMeaning(column, meanings[column]);
        }
    }
    migrateTable(version, kind, table);
    const Json& rows = json.at("rows");
    const Json& numbers = json.at("row_numbers");
    expect(table.columnCount() > 0 && rows.is_array() && rows.size() == numbers.size(), "a table is incomplete");
    for (size_t row = 0; row < rows.size(); ++row) {
        auto cells = rows[row].get<std::vector<std::string>>();
        expect(std::ssize(cells) == table.columnCount(), "a row is not as wide as its header");
        table.addRow(std::move(cells), rowNumberFrom(numbers.at(row)));
    }
    expect(!limitPassed(table, kind), "a table is too large");
    return table;
}

TableSet tablesFrom(const Json& json, const TableSet& base, int version) {
    expect(json.is_object(), "its tables are missing");
    const auto isNamed = [&](TableKind kind) { return json.contains(nameOf(kind)); };
    expect(std::ranges::count_if(allTableKinds, isNamed) == std::ssize(json), "it has a table of no known kind");
    // Starting from the base keeps its tables shared, so that they are not written twice.
    const bool dropsAny = std::ranges::any_of(json, &Json::is_null);
    TableSet tables = dropsAny ? TableSet() : base;
    for (const TableKind kind : allTableKinds) {
        if (isNamed(kind) && !json.at(nameOf(kind)).is_null()) {
            tables.put(kind, tableFrom(json.at(nameOf(kind)), kind, version));
        } else if (dropsAny && !isNamed(kind) && base.find(kind) != nullptr) {
            tables.put(kind, *base.find(kind));
        }
    }
    return tables;
}

Json planJson(const KeptPlan& kept, const TableSet& base) {
    return {{"name", kept.name},
            {"origin", originWords.at(std::to_underlying(kept.origin))},
            {"tables", tablesJson(kept.tables, base)},
            {"plan", Json::parse(toJson(kept.plan))}};
}

KeptPlan planFrom(const Json& json, const TableSet& base, const std::string& file, int version) {
    std::expected<Plan, Problem> plan = parsePlan(json.at("plan").dump(), file);
    expect(plan.has_value(), "a plan is incomplete");
    const auto* origin = std::ranges::find(originWords, json.value("origin", "solved"));
    expect(origin != originWords.end(), "a plan has an unknown origin");
    return {json.at("name"), tablesFrom(json.at("tables"), base, version), std::move(plan).value_or(Plan()),
            static_cast<PlanOrigin>(origin - originWords.begin())};
}

Json studyJson(const KeptStudy& study, const TableSet& base) {
    Json axes = Json::array();
    for (const KeptStudy::Axis& axis : study.axes) {
        axes.push_back({{"key", axis.key}, {"values", axis.values}});
    }
    Json points = Json::array();
    for (const KeptStudy::Point& point : study.points) {
        points.push_back(point.solved
                             ? Json{{"objective", point.objective}, {"solved", planJson(*point.solved, study.tables)}}
                             : Json{{"obstacle", point.obstacle}});
    }
    return {{"tables", tablesJson(study.tables, base)},
            {"axes", std::move(axes)},
            {"method", study.method},
            {"policy", study.policy},
            {"seconds_each", study.secondsEach},
            {"points", std::move(points)}};
}

KeptStudy studyFrom(const Json& json, const TableSet& base, const std::string& file, int version) {
    KeptStudy study{.tables = tablesFrom(json.at("tables"), base, version),
                    .method = json.at("method"),
                    .policy = json.at("policy"),
                    .secondsEach = json.at("seconds_each")};
    double combinations = 1;
    for (const Json& axis : json.at("axes")) {
        study.axes.push_back({axis.at("key"), axis.at("values").get<std::vector<std::string>>()});
        combinations *= static_cast<double>(study.axes.back().values.size());
    }
    const Json& points = json.at("points");
    expect(!study.axes.empty() && combinations > 0 && static_cast<double>(points.size()) <= combinations,
           "a study's points do not fit its values");
    for (const Json& point : points) {
        study.points.push_back(
            point.contains("solved")
                ? KeptStudy::Point{planFrom(point.at("solved"), study.tables, file, version), point.at("objective")}
                : KeptStudy::Point{.obstacle = point.at("obstacle")});
    }
    return study;
}

Project projectFrom(const Json& content, const std::string& file, int version) {
    Project project{.tables = tablesFrom(content.at("tables"), {}, version),
                    .showsLastPlan = content.value("shows_last_plan", true)};
    expect(content.at("plans").is_array(), "its plans are missing");
    for (const Json& kept : content.at("plans")) {
        project.plans.push_back(planFrom(kept, project.tables, file, version));
    }
    for (const Json& study : content.value("studies", Json::array())) {
        project.studies.push_back(studyFrom(study, project.tables, file, version));
    }
    migrateProject(version, project);
    return project;
}

} // namespace

void changeTables(Project& project, const TablesChange& ofAll, const TablesChange& ofPlans) {
    const TableSet before = project.tables;
    ofAll(project.tables);
    const auto change = [&](TableSet& tables) {
        if (tables == before) {
            tables = project.tables;
        } else {
            ofAll(tables);
        }
        if (ofPlans) {
            ofPlans(tables);
        }
    };
    for (KeptPlan& kept : project.plans) {
        change(kept.tables);
    }
    for (KeptStudy& study : project.studies) {
        change(study.tables);
        for (KeptStudy::Point& point : study.points) {
            if (point.solved) {
                change(point.solved->tables);
            }
        }
    }
}

bool isProject(const std::filesystem::path& file) {
    return lowerCase(file.extension().string()) == projectEnding;
}

std::string projectText(const Project& project) {
    Json content{{"tables", tablesJson(project.tables, {})},
                 {"plans", Json::array()},
                 {"shows_last_plan", project.showsLastPlan}};
    for (const KeptPlan& kept : project.plans) {
        content["plans"].push_back(planJson(kept, project.tables));
    }
    for (const KeptStudy& study : project.studies) {
        content["studies"].push_back(studyJson(study, project.tables));
    }
    const std::string rest = content.dump(-1, ' ', false, Json::error_handler_t::replace) + "}";
    return fmt::format(R"({{"format":"{}","version":{},"checksum":"{}",{}{})", formatName, projectVersion,
                       checksumOf(rest), contentKey, rest) +
           "\n";
}

std::expected<Project, Problem> parseProject(std::string_view text, const std::string& file) {
    Problem problem{.file = file, .remedy = "It was left as it is. Open a backup, or import the tables anew."};
    try {
        expectShallow(text);
        const Json json = Json::parse(text);
        expect(json.is_object() && json.value("format", "") == formatName, "it is no Routewright project");
        expect(json.at("version").is_number_unsigned() && json.at("version") >= 1, "it has no version");
        if (json.at("version") > projectVersion) {
            problem.message = fmt::format(
                "A newer Routewright saved this project, in version {} of the format. This one reads up to {}.",
                json.at("version").dump(), projectVersion);
            problem.remedy = "It was left as it is. Open it with the newer program.";
            return std::unexpected(problem);
        }
        // Of the bytes, which a later library might write otherwise.
        const size_t content = std::min(text.find(contentKey), text.size() - contentKey.size()) + contentKey.size();
        expect(!json.contains("checksum") || json.at("checksum") == checksumOf(trimmed(text.substr(content))),
               "its checksum does not match");
        return projectFrom(json.at("content"), file, json.at("version"));
    } catch (const Json::exception&) {
        problem.message = "The project is damaged: it is cut short, or a part is missing.";
    } catch (const Damage& damage) {
        problem.message = fmt::format("The project is damaged: {}.", damage.what());
    }
    return std::unexpected(problem);
}

std::expected<Project, Problem> readProject(const std::filesystem::path& file) {
    Problems problems;
    const std::optional<std::string> text = readTextFile(file, problems, "UTF-8");
    if (!text) {
        problems.front().remedy = "It was left as it is. Check its name, or open a backup.";
        return std::unexpected(problems.front());
    }
    return parseProject(*text, file.filename()).transform([&](Project&& project) {
        changeTables(project, [&](TableSet& tables) { tables = withExtractFoundFrom(file.parent_path(), tables); });
        return std::move(project);
    });
}

std::expected<void, Problem> writeProject(const std::filesystem::path& file, const Project& project) {
    return writeFile(file, projectText(project));
}

} // namespace routewright
