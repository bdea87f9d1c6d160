#include "ui/problems/problem_list.h"

#include "check/week_figures.h"
#include "domain/repeats.h"
#include "domain/scenario_index.h"
#include "ui/document/descriptions.h"
#include "ui/tables/table_model.h"
#include "ui/theme/theme.h"
#include "ui/widgets/roles.h"

#include <QApplication>
#include <QClipboard>
#include <QDialog>
#include <QDialogButtonBox>
#include <QLabel>
#include <QPushButton>
#include <QVBoxLayout>

#include <algorithm>
#include <ranges>

namespace routewright::ui {
namespace {

QIcon iconFor(Severity severity) {
    static const std::array icons{themedIcon(QStringLiteral("note"), &Theme::muted),
                                  themedIcon(QStringLiteral("warning"), &Theme::warning),
                                  themedIcon(QStringLiteral("error"), &Theme::danger)};
    return icons[static_cast<size_t>(severity)];
}

Subject subjectOf(const Problem& problem, const Scenario& scenario) {
    for (const TableKind kind : shownTables) {
        const Table* table = scenario.tables.find(kind);
        if (table != nullptr && table->file() == problem.file) {
            const auto rows = std::views::iota(0, table->rowCount());
            const auto found = std::ranges::find(rows, problem.row, [&](int row) { return table->rowNumber(row); });
            if (found != rows.end()) {
                return {.table = kind, .row = *found};
            }
        }
    }
    return {};
}

QString placeOf(const Problem& problem) {
    QStringList parts{toQt(problem.file)};
    if (problem.row > 0) {
        parts << ProblemList::tr("row %1").arg(problem.row);
    }
    if (!problem.column.empty()) {
        parts << toQt(problem.column);
    }
    return parts.join(QStringLiteral(", "));
}

void addReassignments(std::vector<ListRow>& rows, const ShownPlan& plan) {
    if (plan.plan.reassigned.empty()) {
        return;
    }
    const ScenarioIndex ids(*plan.scenario);
    for (const Reassignment& moved : plan.plan.reassigned) {
        const std::optional<int> job = ids.job(moved.id, moved.day);
        QStringList names{toQt(moved.id), job ? toQt(plan.scenario->jobs[*job].name) : QString(), toQt(moved.day)};
        names.removeAll(QString());
        const QString change = moved.to.empty()
                                   ? ProblemList::tr("Taken from %1.").arg(toQt(moved.from))
                                   : ProblemList::tr("Moved from %1 to %2.").arg(toQt(moved.from), toQt(moved.to));
        rows.push_back({{names.join(QStringLiteral(" · ")), change + u' ' + toQt(moved.reason),
                         ProblemList::tr("Tell the drivers, or undo the re-plan.")},
                        iconFor(Severity::Note),
                        {.row = job.value_or(-1)}});
    }
}

void addChanges(std::vector<ListRow>& rows, const ShownPlan& plan) {
    const std::array titles{ProblemList::tr("Another driver: %1 in place of %2."),
                            ProblemList::tr("Other days: %1 in place of %2."),
                            ProblemList::tr("Another time: %1 in place of %2.")};
    for (const auto& [job, change] : changesOf(*plan.scenario, plan.plan, plan.audit)) {
        rows.push_back({{labelOf(change.id, plan.scenario->jobs[job].name),
                         titles.at(std::to_underlying(change.kind)).arg(toQt(change.planned), toQt(change.usual)),
                         ProblemList::tr("Tell the customer.")},
                        iconFor(Severity::Note),
                        {.row = job}});
    }
}

} // namespace

ProblemList::ProblemList(QWidget* parent) : RowList({{tr("Where"), 30}, {tr("What")}, {tr("Remedy")}}, parent) {
    setAccessibleName(tr("Problems"));
    setWordWrap(true);
    setEmptyText(tr("No problems."));
}

void ProblemList::paintEvent(QPaintEvent* event) {
    // Only the rows on the screen are measured: there may be thousands.
    for (int row = std::max(0, rowAt(0)); row < model()->rowCount() && rowViewportPosition(row) < viewport()->height();
         ++row) {
        if (const int height = sizeHintForRow(row) + 8; rowHeight(row) != height) {
            setRowHeight(row, height);
        }
    }
    RowList::paintEvent(event);
}

std::vector<ListRow> rowsFor(Problems problems, const Scenario* scenario) {
    problems = withRepeatsFolded(std::move(problems));
    std::ranges::stable_sort(problems, std::greater(), &Problem::severity);
    std::vector<ListRow> rows;
    for (const Problem& problem : problems) {
        rows.push_back({{placeOf(problem), toQt(problem.message), toQt(problem.remedy)},
                        iconFor(problem.severity),
                        scenario != nullptr ? subjectOf(problem, *scenario) : Subject{}});
    }
    return rows;
}

std::vector<ListRow> rowsFor(const ShownPlan& plan) {
    std::vector<ListRow> rows;
    for (const Violation& broken : plan.audit.violations) {
        QStringList names;
        Subject subject = Subject::ofRoute(broken.route);
        if (broken.route >= 0) {
            names << routeTitle(plan, broken.route);
        }
        if (broken.route >= 0 && broken.event >= 0) {
            names << eventTitle(plan, broken.route, broken.event);
            subject.row = plan.audit.routes[broken.route].events[broken.event].job.value_or(-1);
        }
        rows.push_back({{names.join(QStringLiteral(" · ")), brokenRuleText(broken),
                         ProblemList::tr("Move a stop, undo, or re-plan. You may also export it as it is.")},
                        iconFor(Severity::Error),
                        subject});
    }
    for (size_t index = 0; index < plan.plan.unserved.size(); ++index) {
        const Leftover& leftover = plan.plan.unserved[index];
        const int job = plan.audit.leftoverJobs[index];
        if (leftover.outcome == Outcome::Unserved) {
            QStringList names{toQt(leftover.id), toQt(plan.scenario->jobs[job].name), toQt(leftover.day)};
            names.removeAll(QString());
            rows.push_back({{names.join(QStringLiteral(" · ")), toQt(leftover.reason), toQt(leftover.remedy)},
                            iconFor(Severity::Error),
                            {.row = job}});
        }
    }
    addReassignments(rows, plan);
    addChanges(rows, plan);
    return rows;
}

void showProblemsDialog(QWidget* parent, const QString& headline, const QString& explanation,
                        const Problems& problems) {
    auto* dialog = new QDialog(parent);
    dialog->setObjectName(QStringLiteral("problemsDialog"));
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(ProblemList::tr("Problems"));
    setRole(dialog, "panel");
    auto* list = new ProblemList;
    list->setRows(rowsFor(problems));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    const QPushButton* copy = buttons->addButton(ProblemList::tr("Copy the list"), QDialogButtonBox::ActionRole);
    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    QObject::connect(copy, &QPushButton::clicked, dialog, [problems] {
        QString text;
        for (const Problem& problem : problems) {
            text += toQt(describe(problem)) + u'\n';
        }
        QApplication::clipboard()->setText(text);
    });
    buttons->button(QDialogButtonBox::Close)->setDefault(true);

    auto* layout = new QVBoxLayout(dialog);
    layout->setContentsMargins(18, 16, 18, 14);
    layout->addWidget(makeLabel("title", headline));
    layout->addWidget(makeLabel("muted", explanation));
    layout->addWidget(list, 1);
    layout->addWidget(buttons);
    dialog->resize(940, std::clamp(190 + (40 * static_cast<int>(problems.size())), 260, 520));
    dialog->open();
}

} // namespace routewright::ui
