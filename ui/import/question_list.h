#pragma once

#include "ui/import/staging.h"

#include <QScrollArea>

namespace routewright::ui {

/// What the import must be told, each question with its likeliest answers as buttons.
class QuestionList : public QScrollArea {
    Q_OBJECT

public:
    explicit QuestionList(QWidget* parent = nullptr);

    void setQuestions(const std::vector<Question>& questions);

signals:
    void answered(const std::vector<routewright::ui::Staging::Choice>& choices);
    /// The user wants to see the column, and give it another role.
    void columnWanted(routewright::TableKind kind, int column);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void fitHeight();
};

/// Each question's best guess.
[[nodiscard]] std::vector<Staging::Choice> suggestionsFor(std::span<const Question> questions);

} // namespace routewright::ui
