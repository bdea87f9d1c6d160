#pragma once

#include "maps/map_view.h"
#include "ui/document/document.h"
#include "ui/map/scene_builder.h"

class QComboBox;
class QVBoxLayout;

namespace routewright::ui {

/// The map, its buttons and the choosers of day and driver, tied to the document.
class MapPanel : public QWidget {
    Q_OBJECT

public:
    explicit MapPanel(Document& document, QWidget* parent = nullptr);

    [[nodiscard]] maps::MapView* view() const { return view_; }

    [[nodiscard]] const BuiltScene& built() const { return built_; }
    /// Below the zoom buttons.
    void addTool(QAction* action);
    /// Below the map.
    void addBar(QWidget* bar);

protected:
    void changeEvent(QEvent* event) override;

private:
    void addControls();
    void follow(Document::Changes changes);
    void listDays();
    void listDrivers();
    void rebuildScene();

    Document* document_;
    maps::MapView* view_;
    QComboBox* days_;
    QComboBox* drivers_;
    QVBoxLayout* buttons_;
    BuiltScene built_;
    bool showsGroup_ = false;
};

} // namespace routewright::ui
