#pragma once

#include "dispatch/policy.h"
#include "dispatch/roster.h"
#include "routewright/plan.h"

namespace routewright::dispatch {

/// A wave that is up for a decision.
struct Call {
    Situation situation;
    std::vector<std::vector<Rider>> members; ///< Of its vehicle types.
};

/// The simulator: one day, wave by wave. It hands out each wave's situation, carries out what was decided, and keeps
/// the orders that found no rider for as long as a later wave could take them.
class Replay {
public:
    /// `jobs` are those of the day. Its backlog must be delivered by the `curfew`. The scenario must outlive it.
    Replay(const Scenario& scenario, int day, std::span<const int> jobs, Duration curfew = Duration::unlimited());

    /// Goes on to the next wave that has orders to decide on. False if there is none. In haste, it takes up only a few
    /// of the waiting orders for each rider.
    bool advance(bool isInHaste);

    [[nodiscard]] const WaveOrders& orders() const { return orders_; }
    /// After this one, with new orders.
    [[nodiscard]] int wavesAhead() const { return static_cast<int>(arrivals_.size()); }
    /// The orders that would wait for a later wave after that decision.
    [[nodiscard]] int backlogAfter(const Decision& decision) const;

    /// Without steps, and so only for a decision in haste.
    [[nodiscard]] Call outline() const;
    /// None if it had to stop first.
    [[nodiscard]] std::optional<Call> call(const std::function<bool()>& mustStop) const;

    /// For a day's first call, with no waves ahead: true if no plan of the day does better by postponing than the best
    /// decision that serves as many as this one.
    [[nodiscard]] bool gainsNothingByPostponing(const Wave& wave, const Decision& decision) const;

    void carryOut(const Call& call, Decision decision);

    /// Adds the trips so far, their cost, and the orders left over.
    void addTo(Plan& plan) const;

private:
    [[nodiscard]] const WaveRules& rules() const { return scenario_->settings.waves; }
    /// From that wave on, the first that could take the job on a trip of its own.
    [[nodiscard]] std::optional<int> chanceOf(int job, int wave) const;
    [[nodiscard]] std::optional<int> nextWave() const;
    void gather(bool isInHaste);
    [[nodiscard]] Call callOf(Wave wave, double longestTrip) const;
    [[nodiscard]] std::vector<int> urgencies() const;
    [[nodiscard]] Route routeOf(const Trip& trip) const;
    /// Until its next chance from that wave on. Without one, the job is left over.
    void postpone(int job, int wave);

    const Scenario* scenario_;
    int day_;
    Roster roster_;
    std::map<int, std::vector<int>> arrivals_;  ///< The jobs of each wave that is still to come.
    std::map<int, std::vector<int>> postponed_; ///< By the wave of their next chance.
    /// Those whose wave has come, for as long as no wave has room for them: pinned ones first, and then the oldest.
    std::set<std::tuple<bool, int, int>> queue_;
    WaveOrders orders_;
    std::vector<bool> canWait_; ///< By order of this wave.
    Plan plan_;
};

} // namespace routewright::dispatch
