#include "ui/import/question_list.h"

#include "ui/document/descriptions.h"
#include "ui/tables/table_model.h"
#include "ui/widgets/roles.h"

#include <QGridLayout>
#include <QLabel>
#include <QPushButton>
#include <QScrollBar>

#include <ranges>

namespace routewright::ui {
namespace {

/// The others follow as these are answered.
constexpr int mostShown = 40;

/// A question about a unit or an order of dates has a second answer, beside the guess.
std::string otherReadingOf(const Question& question) {
    const Heading guess(question.guess);
    const std::string name(guess.name.substr(0, guess.name.find(' ')));
    if (guess.remark.empty() || name == "skills") {
        return {};
    }
    if (isAmong(guess.remark, "dmy mdy")) {
        return meaningOf(name, guess.remark == "dmy" ? "mdy" : "dmy");
    }
    return guess.remark == "hhmm" ? meaningOf(name, "min") : name;
}

QString answerText(TableKind kind, const std::string& meaning, bool isAboutUnit) {
    const ColumnInfo* column = columnMeant(kind, meaning);
    if (column == nullptr) {
        return QuestionList::tr("Plan without it");
    }
    const QHash<QString, QString> units{{QString(), QuestionList::tr("As it stands")},
                                        {QStringLiteral("dmy"), QuestionList::tr("Day first")},
                                        {QStringLiteral("mdy"), QuestionList::tr("Month first")},
                                        {QStringLiteral("hhmm"), QuestionList::tr("Clock times")},
                                        {QStringLiteral("min"), QuestionList::tr("Minutes")},
                                        {QStringLiteral("s"), QuestionList::tr("Seconds")},
                                        {QStringLiteral("h"), QuestionList::tr("Hours")},
                                        {QStringLiteral("m"), QuestionList::tr("Metres")},
                                        {QStringLiteral("/min"), QuestionList::tr("For each minute")},
                                        {QStringLiteral("mi"), QuestionList::tr("Miles")}};
    if (isAboutUnit) {
        return units.value(toQt(Heading(meaning).remark), toQt(meaning));
    }
    return column->holds == Holds::Window ? QuestionList::tr("Keep to the longest")
                                          : QuestionList::tr("Read as %1").arg(toQt(meaning));
}

} // namespace

QuestionList::QuestionList(QWidget* parent) : QScrollArea(parent) {
    setObjectName(QStringLiteral("questions"));
    setAccessibleName(tr("Questions"));
    setWidgetResizable(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setFrameShape(NoFrame);
}

void QuestionList::setQuestions(const std::vector<Question>& questions) {
    auto* page = new QWidget;
    setRole(page, "panel");
    auto* layout = new QGridLayout(page);
    layout->setContentsMargins(0, 0, 8, 0);
    layout->setColumnStretch(1, 1);
    int row = 0;
    const auto addButton = [&](int place, const QString& text, const char* role, const char* name,
                               const Question& question, const auto& action) {
        auto* button = new QPushButton(text);
        button->setObjectName(QLatin1StringView(name) + QString::number(row));
        button->setAccessibleDescription(toQt(question.text));
        button->setAutoDefault(false);
        setRole(button, role);
        // The list is made anew in answer, so the button must be done with its click first.
        connect(button, &QPushButton::clicked, this, action, Qt::QueuedConnection);
        layout->addWidget(button, row, place);
    };
    for (const Question& question : questions | std::views::take(mostShown)) {
        const auto answer = [this, &question](const std::string& meaning) {
            return
                [this, choice = Staging::Choice{question.table, question.column, meaning}] { emit answered({choice}); };
        };
        const std::string other = otherReadingOf(question);
        QLabel* text = makeLabel("", toQt(question.text));
        text->setWordWrap(true);
        layout->addWidget(makeLabel("muted", titleOf(question.table)), row, 0);
        layout->addWidget(text, row, 1);
        addButton(2, answerText(question.table, question.guess, !other.empty()), "", "guess", question,
                  answer(question.guess));
        if (!question.guess.empty()) {
            addButton(3, answerText(question.table, other, true), "", "other", question, answer(other));
        }
        addButton(4, tr("Read as…"), "", "choose", question,
                  [this, kind = question.table, column = question.column] { emit columnWanted(kind, column); });
        ++row;
    }
    layout->setRowStretch(row, 1);
    const int scrolled = verticalScrollBar()->value();
    setWidget(page);
    verticalScrollBar()->setValue(scrolled);
    setVisible(!questions.empty());
    fitHeight();
}

void QuestionList::resizeEvent(QResizeEvent* event) {
    QScrollArea::resizeEvent(event);
    fitHeight();
}

/// So that a few questions leave their room to the sheet.
void QuestionList::fitHeight() {
    if (widget() != nullptr) {
        setMaximumHeight(std::max(widget()->heightForWidth(viewport()->width()), widget()->minimumSizeHint().height()));
    }
}

std::vector<Staging::Choice> suggestionsFor(std::span<const Question> questions) {
    std::vector<Staging::Choice> choices;
    for (const Question& question : questions) {
        choices.push_back({question.table, question.column, question.guess});
    }
    return choices;
}

} // namespace routewright::ui
