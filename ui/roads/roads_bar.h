#pragma once

#include "ui/roads/road_getter.h"

#include <QTimer>
#include <QWidget>

class QLabel;
class QProgressBar;
class QToolButton;

namespace routewright::ui {

/// A bar below the map that says when distances are estimates, or places lie beyond the roads, and gets the roads.
class RoadsBar : public QWidget {
    Q_OBJECT

public:
    RoadsBar(Document& document, Loader& loader, QWidget* parent = nullptr);

    /// For a menu, where they are at hand even while the bar is hidden.
    [[nodiscard]] QList<QAction*> menuActions() const { return {get_, changeAddress_}; }

private:
    /// A button without a title is hidden, and so is the bar without a text.
    struct Face {
        QString text;
        QString detail;
        QString proceed;
        QString dismiss;
        const char* role = "";
    };

    void addButtons(Loader& loader);
    void follow(Document::Changes changes);
    [[nodiscard]] Face idleFace() const;
    [[nodiscard]] Face face() const;
    void refresh();

    Document* document_;
    RoadGetter getter_;
    QLabel* text_;
    QLabel* detail_;
    QProgressBar* progress_;
    QAction* get_;
    QAction* changeAddress_;
    QToolButton* proceed_ = nullptr;
    QToolButton* options_ = nullptr;
    QToolButton* dismiss_ = nullptr;
    QTimer ticker_;
    std::vector<int> beyond_; ///< Places.
    bool isDismissed_ = false;
};

} // namespace routewright::ui
