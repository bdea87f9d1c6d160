#pragma once

#include <QScrollArea>

class QLabel;
class QPushButton;
class QVBoxLayout;

namespace routewright::ui {

/// The samples, the recent scenarios, and the way to one's own tables.
class StartPage : public QScrollArea {
    Q_OBJECT

public:
    explicit StartPage(QWidget* parent = nullptr);

    void setRecent(const QStringList& paths);

    /// Offers the way back to what is open. Empty if nothing is.
    void setOpenTitle(const QString& title);

signals:
    void sampleChosen(const QString& path, const QString& title);
    void recentChosen(const QString& path);
    void folderWanted();
    void importWanted();
    void fileWanted();
    void returnWanted();

private:
    QLayout* makeIntroduction();
    QLayout* makeCards();

    QVBoxLayout* recent_;
    QLabel* recentHeading_;
    QPushButton* return_;
};

} // namespace routewright::ui
