#include "ui/import/remembered_choices.h"

#include "domain/feature.h"
#include "io/recognition/draft.h"
#include "io/recognition/table_names.h"
#include "ui/document/descriptions.h"
#include "ui/window/preferences.h"

#include <algorithm>

namespace routewright::ui {
namespace {

/// A square matrix has thousands, and none is asked about but the first.
constexpr int mostRecalled = 200;

QStringList toQtList(const std::vector<std::string>& texts) {
    QStringList list;
    std::ranges::transform(texts, std::back_inserter(list), toQt);
    return list;
}

QStringList sorted(QStringList list) {
    list.sort();
    return list;
}

/// A column may have been left out only because its limit could not be planned, so that answer ends with a new rule.
QStringList ignoring() {
    return {toQt(ignoredMeaning), QString::number(features().size())};
}

/// A column without a heading of its own is known only by its place among these very headings.
QStringList keyOf(TableKind kind, const std::vector<std::string>& headings, int column) {
    const std::string& heading = headings[column];
    const bool isTelling =
        !heading.empty() && heading != headingByPlace(column) && std::ranges::count(headings, heading) == 1;
    return QStringList{QString(), toQt(nameOf(kind))} +
           (isTelling ? QStringList(toQt(heading)) : toQtList(headings) << QString::number(column));
}

} // namespace

std::optional<TableKind> rememberedKind(const std::vector<std::string>& headings) {
    const QStringList stored =
        preferences::columnMapping(sorted(toQtList(headings))) + preferences::columnMapping(toQtList(headings));
    return tableNamed(stored.value(0).toStdString()).transform([](TableName name) { return name.kind; });
}

void rememberKind(const std::vector<std::string>& headings, TableKind kind) {
    preferences::setColumnMapping(sorted(toQtList(headings)), {toQt(nameOf(kind))});
}

std::map<int, std::string> rememberedAnswers(TableKind kind, const std::vector<std::string>& headings) {
    // The first release stored a whole header: the table's name, and then what each heading became.
    const QStringList whole = preferences::columnMapping(toQtList(headings));
    std::map<int, std::string> answers;
    for (int column = 0; column < std::min(mostRecalled, static_cast<int>(headings.size())); ++column) {
        const std::string became = whole.value(column + 1, toQt(headings[column])).toStdString();
        if (const QStringList own = preferences::columnMapping(keyOf(kind, headings, column)); !own.isEmpty()) {
            if (own.front() != toQt(ignoredMeaning) || own == ignoring()) {
                answers[column] = own == ignoring() ? "" : own.front().toStdString();
            }
        } else if (became != headings[column] && whole.front() == toQt(nameOf(kind))) {
            answers[column] = became.starts_with(ownPrefix) ? "" : became;
        }
    }
    return answers;
}

void rememberAnswer(TableKind kind, const std::vector<std::string>& headings, int column, const std::string& meaning) {
    preferences::setColumnMapping(keyOf(kind, headings, column),
                                  meaning.empty() ? ignoring() : QStringList(toQt(meaning)));
}

} // namespace routewright::ui
