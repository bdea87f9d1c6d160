#include "io/import/interpretation.h"

#include "domain/names.h"
#include "domain/settings_table.h"
#include "io/import/answers.h"
#include "io/import/limits.h"
#include "io/import/steps.h"
#include "io/recognition/recognise.h"

#include <fmt/core.h>

#include <ranges>

namespace routewright {
namespace {

struct Preset {
    ModelKind model;
    bool hasLayovers; ///< All dates then lie on one clock.
};

Preset presetOf(const SheetDrafts& drafts, std::string_view given) {
    SheetDrafts settings;
    TableSet tables;
    if (drafts.contains(TableKind::Settings)) {
        settings.insert(*drafts.find(TableKind::Settings));
        recogniseColumns(settings, ModelKind::Standard);
        tables.put(TableKind::Settings, settings.begin()->second.table);
    }
    const ModelKind model = fromWord<ModelKind>(matchKey(given.empty() ? settingText(tables, "model") : given))
                                .value_or(ModelKind::Standard);
    const auto layovers = fromWord<Layovers>(matchKey(settingText(tables, "layovers")));
    return {model, layovers ? layovers == Layovers::Allowed : model == ModelKind::Longhaul};
}

/// What no step has taken up is the user's own, or a limit that cannot be planned.
void closeColumns(SheetDraft& draft) {
    for (int column = 0; column < draft.table.columnCount() && !isSquareMatrix(draft.kind, draft.table); ++column) {
        const ColumnInfo* info = columnMeant(draft.kind, draft.table.meanings()[column]);
        if (info != nullptr && info->use == ColumnUse::Unplanned) {
            draft.ask(column,
                      fmt::format("{} seems to be {}, which cannot be planned yet.", draft.quotedHeading(column),
                                  info->title),
                      "");
        }
        if (info != nullptr && info->use > ColumnUse::Address && !draft.isAnswered(column)) {
            draft.table.setMeaning(column, "");
        }
        const SheetDraft::Source* source = draft.sourceOf(column);
        const bool wasUsed =
            source == nullptr || (!source->meaning.empty() && (info == nullptr || info->use == ColumnUse::Layout));
        const bool isAsked = std::ranges::contains(draft.questions, draft.origins[column], &Question::column);
        if ((wasUsed || isAsked) && draft.table.meanings()[column].empty()) {
            draft.table.setMeaning(column, std::string(usedMeaning));
        }
    }
    std::ranges::sort(draft.questions, {}, &Question::column);
}

void takeSteps(SheetDrafts& drafts, Preset preset) {
    const auto forEach = [&](void (*step)(SheetDraft&)) {
        for (SheetDraft& draft : drafts | std::views::values) {
            step(draft);
        }
    };
    std::ranges::for_each(std::array{clearBlankMarks, leaveOutOtherRows, refuseErrorCells, takeUnitsFromNeighbours,
                                     splitPairs, makeDatesPlain},
                          forEach);
    takeDegreesForPositions(drafts);
    makeClocksPlain(drafts, preset.hasLayovers);
    forEach(settleDecimalMark);
    SheetDraft* jobs = draftOf(drafts, TableKind::Customers);
    if (jobs != nullptr) {
        foldOrderLines(*jobs);
    }
    separateDaysFromTimes(drafts, preset.hasLayovers);
    std::ranges::for_each(std::array{joinWindows, openAroundClosures, completeBreaks, countTrips}, forEach);
    findDepots(drafts, preset.model);
    if (jobs != nullptr) {
        joinShipments(*jobs,
                      drafts.contains(TableKind::Drivers) && drafts.at(TableKind::Drivers).has("volume_capacity"));
        leaveOutUnchosenOrders(*jobs);
    }
    forEach(makeListsPlain);
    forEach(giveIds);
    keepDepotIdsApart(drafts);
    spellSkillsAlike(drafts);
    forEach(switchOffAbsentDrivers);
    holdMatrixAgainstPositions(drafts);
    forEach(closeColumns);
}

/// Returns whether any changed.
bool retitle(Table& table, const Interpretation& again, TableKind kind) {
    const Interpretation::Provenance& provenance = again.provenance.at(kind);
    bool hasChanged = false;
    for (int column = 0; column < table.columnCount(); ++column) {
        const auto place = std::ranges::find(provenance.origins, column) - provenance.origins.begin();
        const std::string& meaning = table.meanings()[column];
        const std::string& found = again.tables.find(kind)->meanings()[place];
        const ColumnInfo* info = columnMeant(kind, meaning);
        const bool isOwn = info == nullptr || info->use > ColumnUse::Address;
        const bool isAsked = std::ranges::any_of(again.questions, [&](const Question& question) {
            return question.table == kind && question.column == column;
        });
        const bool isSame = isOwn
                                ? columnMeant(kind, provenance.sources[column].meaning) == nullptr
                                : columnMeant(kind, found) == info && Heading(found).remark == Heading(meaning).remark;
        const std::string heading = isOwn ? std::string(ownPrefix) + table.header()[column] : meaning;
        if ((isAsked || !isSame) && heading != table.header()[column]) {
            table.setHeading(column, heading);
            hasChanged = true;
        }
    }
    return hasChanged;
}

} // namespace

Interpretation interpret(Sheets sheets, std::span<const ColumnAnswer> answers, std::string_view model) {
    Interpretation result;
    SheetDrafts drafts;
    for (auto& [kind, table] : sheets) {
        drafts.emplace(kind, SheetDraft(kind, std::move(table)));
    }
    applyAnswers(answers, drafts, result.problems);
    const Preset chosen = presetOf(drafts, model);
    recogniseColumns(drafts, chosen.model);
    takeSteps(drafts, chosen);
    for (auto& [kind, draft] : drafts) {
        std::ranges::move(draft.takeProblems(), std::back_inserter(result.problems));
        if (std::optional<Problem> refusal = limitPassed(draft.table, kind)) {
            result.problems.push_back(std::move(*refusal));
            continue;
        }
        std::ranges::move(draft.questions, std::back_inserter(result.questions));
        result.tables.put(kind, std::move(draft.table));
        if (sheets.contains(kind)) {
            result.provenance[kind] = {std::move(draft.sources), std::move(draft.origins)};
        }
    }
    return result;
}

TableSet tablesOf(Interpretation interpretation, Problems& problems) {
    std::ranges::move(interpretation.problems, std::back_inserter(problems));
    std::ranges::move(problemsOf(interpretation), std::back_inserter(problems));
    return std::move(interpretation.tables);
}

Sheets sheetsOf(const TableSet& tables) {
    Sheets sheets;
    for (const TableKind kind : allTableKinds) {
        if (const Table* table = tables.find(kind); table != nullptr && kind != TableKind::Matrix) {
            sheets.emplace(kind, *table);
        }
    }
    // A heading that is given up may let another column take its role.
    constexpr int mostRounds = 5;
    bool hasChanged = true;
    for (int round = 0; hasChanged && round < mostRounds; ++round) {
        const Interpretation again = interpret(sheets);
        hasChanged = false;
        for (auto& [kind, table] : sheets) {
            hasChanged = (again.provenance.contains(kind) && retitle(table, again, kind)) || hasChanged;
        }
    }
    // A matrix may be huge, and has no columns of the user's own to keep apart.
    if (const Table* given = tables.find(TableKind::Matrix)) {
        Table& matrix = sheets.emplace(TableKind::Matrix, *given).first->second;
        for (int column = 0; const ColumnInfo* role : rolesOf(TableKind::Matrix, matrix)) {
            matrix.setHeading(column, role != nullptr ? matrix.meanings()[column] : matrix.header()[column]);
            ++column;
        }
    }
    return sheets;
}

} // namespace routewright
