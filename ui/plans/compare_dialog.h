#pragma once

#include "planning/differences.h"
#include "ui/document/work.h"
#include "ui/map/scene_builder.h"

#include <QDialog>

class QComboBox;
class QGridLayout;
class QLabel;

namespace routewright::maps {
class MapView;
}

namespace routewright::ui {

class RowList;

/// Two plans side by side: their figures, their maps, and the stops that differ. It does not follow the document.
class CompareDialog : public QDialog {
    Q_OBJECT

public:
    CompareDialog(NamedPlan before, NamedPlan after, QWidget* parent);

private:
    struct Side {
        NamedPlan named;
        maps::MapView* map = nullptr;
        BuiltScene built;
        std::vector<Subject> differing; ///< For each difference, its job here, if there is one.
    };
    struct Found {
        std::vector<planning::Difference> differences;
        std::array<std::vector<Subject>, 2> jobs;
    };

    [[nodiscard]] static Found compare(const ShownPlan& before, const ShownPlan& after);
    [[nodiscard]] RowList* makeFigures() const;
    void addMap(int column);
    void showDifferences(Found found);
    void drawMaps();
    void showStop(int difference);

    std::array<Side, 2> sides_;
    QGridLayout* layout_;
    QComboBox* days_;
    QLabel* summary_;
    RowList* list_;
    std::vector<planning::Difference> differences_;
};

} // namespace routewright::ui
