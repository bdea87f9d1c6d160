#pragma once

#include <QWidget>

class QComboBox;
class QLabel;

namespace routewright::ui {

/// A titled combo box, with a line of help for whatever is chosen.
class ExplainedChoice : public QWidget {
    Q_OBJECT

public:
    ExplainedChoice(const QString& name, const QString& title, QWidget* parent = nullptr);

protected:
    [[nodiscard]] QComboBox& choice() const { return *choice_; }
    void addChoice(const QString& title, const QVariant& value, const QString& help);

private:
    void explain();

    QComboBox* choice_;
    QLabel* help_;
};

} // namespace routewright::ui
