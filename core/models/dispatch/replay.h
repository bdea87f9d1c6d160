#pragma once

#include "domain/scenario.h"
#include "models/dispatch/policy.h"
#include "models/pins.h"
#include "routewright/plan.h"

#include <set>

namespace routewright::dispatch {

/// The simulator: one day, wave by wave. It hands out each wave's situation, and carries out what was decided.
class Replay {
public:
    /// The scenario must outlive it.
    Replay(const Scenario& scenario, int day);

    /// With orders.
    [[nodiscard]] int wavesLeft() const { return static_cast<int>(waves_.size()); }

    /// Of the next wave.
    [[nodiscard]] Situation situation() const;

    /// For that situation's wave.
    void carryOut(const Wave& wave, Decision decision);

    /// Adds the trips so far, their cost, and the orders left over.
    void addTo(Plan& plan) const;

private:
    struct Rider {
        int row = 0;
        int unit = 1;
        Duration back;
    };

    /// A squad and its members, as indices into the riders, the longest back first.
    struct Muster {
        Squad squad;
        std::vector<int> members;
    };

    [[nodiscard]] Duration departure() const { return scenario_->settings.waves.departureOf(waves_.begin()->first); }
    [[nodiscard]] bool isReady(const Rider& rider, Duration leaves) const;
    [[nodiscard]] Squad limitsOf(const Rider& rider, double longestOfAny) const;
    [[nodiscard]] std::vector<Muster> muster(const Wave& wave) const;
    [[nodiscard]] Rider& hire();
    void send(Rider& rider, const Wave& wave, const Trip& trip);

    const Scenario* scenario_;
    int day_;
    PinBook pins_;
    std::set<std::array<int, 3>> engagements_; ///< The row, unit and wave of each pinned order.
    std::map<int, std::vector<int>> waves_;    ///< The jobs of each that is still to come.
    std::vector<Rider> riders_;
    std::vector<Rider> hired_;
    Plan plan_;
};

} // namespace routewright::dispatch
