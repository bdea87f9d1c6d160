#pragma once

#include "dispatch/live.h"
#include "ui/solve/solve_runner.h"

#include <QDialog>
#include <QTimer>

class QComboBox;
class QLabel;
class QPushButton;

namespace routewright::ui {

class ReturnsTable;

/// Decides one wave of the open scenario, given when each rider is back. The wave is a document of its own, so the plan
/// in the main window stays. When the scenario is opened anew with more orders, the riders' times and
/// the postponed orders stay too.
class LiveDialog : public QDialog {
    Q_OBJECT

public:
    /// It decides by the method and the policy of `settings`.
    LiveDialog(const Document& source, const SolveRunner& settings, QWidget* parent = nullptr);
    ~LiveDialog() override;
    Q_DISABLE_COPY_MOVE(LiveDialog)

    [[nodiscard]] const Document& wave() const { return wave_; }

protected:
    void hideEvent(QHideEvent* event) override;

private:
    /// The orders that the last wave to be sent has postponed.
    struct Backlog {
        std::string day;
        int wave = 0; ///< The one after it.
        std::set<std::string> ids;
    };

    [[nodiscard]] QLayout* makeControls();
    void listWaves();
    /// With the waves that have orders, and the one that the backlog waits for.
    void fillChooser();
    [[nodiscard]] int waitingFor(const dispatch::LiveWave& wave) const;
    [[nodiscard]] const dispatch::LiveWave& chosenWave() const;
    /// Drops any decision. False if the riders' times cannot be read.
    bool openWave();
    void decide();
    void dropLaterTrips();
    void send();
    void showState();

    const Document* source_;
    const SolveRunner* settings_;
    Document wave_;
    SolveRunner runner_{wave_};
    std::vector<dispatch::LiveWave> waves_;
    Backlog backlog_;
    QString fault_;
    bool isSent_ = false;
    QWidget* views_;
    QComboBox* chooser_;
    ReturnsTable* returns_;
    QLabel* state_;
    QPushButton* decide_;
    QPushButton* send_;
    QPushButton* export_;
    QTimer ticker_;
};

} // namespace routewright::ui
