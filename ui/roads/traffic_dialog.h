#pragma once

#include "planning/traffic_edits.h"

#include <QDialog>

class QComboBox;
class QLabel;

namespace routewright::ui {

class Document;
class Loader;
class SpeedChart;

/// Edits the traffic table as curves, and takes it over as one step to undo.
class TrafficDialog : public QDialog {
    Q_OBJECT

public:
    /// There must be a scenario.
    TrafficDialog(const Document& document, Loader& loader, QWidget* parent);

    /// In place of all curves, from files of planned and actual times.
    void fitTo(const QStringList& files);

private:
    [[nodiscard]] QLayout* makeChoosers(const Scenario& scenario);
    [[nodiscard]] QLayout* makeButtons();
    /// That of the chosen zone and days, or else the one that holds in its place.
    void showChosen();
    void keepShown();
    void listCurves();
    void say(const QString& text, bool isError = false);
    void take(const QString& step, const std::vector<planning::TrafficCurve>& curves);

    Loader* loader_;
    std::vector<planning::TrafficCurve> curves_;
    QComboBox* zone_;
    QComboBox* days_;
    SpeedChart* chart_;
    QLabel* message_;
};

} // namespace routewright::ui
