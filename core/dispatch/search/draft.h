#pragma once

#include "dispatch/wave.h"
#include "search/index_set.h"
#include "search/random.h"

namespace routewright::dispatch {

/// A decision in the making. It notes which trips change, so that another draft can follow it, or it the other, at
/// the cost of those alone. Between edits every trip keeps its limits.
class Draft {
public:
    static constexpr int none = -1;

    /// With every order left over. It counts absences at `reach` later waves. The wave must outlive it.
    Draft(const Wave& wave, int reach);

    [[nodiscard]] Score score() const { return {wave_->urgencyOf(leftOver_), cost_}; }
    [[nodiscard]] const std::vector<int>& absences() const { return absences_; }
    [[nodiscard]] Decision decision() const;

    /// None for an order that is left over.
    [[nodiscard]] int slotOf(int order) const { return slotOf_[order]; }
    [[nodiscard]] std::span<const int> stopsIn(int slot) const { return slots_[slot].stops; }
    [[nodiscard]] std::vector<int>& leftOver() { return leftOver_; }

    /// What one more absence at each later wave is taken to cost from now on.
    void setPrices(std::span<const double> prices);
    void limitRiders(int most);

    /// All of its orders must be left over.
    void add(const Trip& trip);

    // After these, mend() must come before anything else.
    void remove(int slot, int position, int count);
    void reverse(int slot, int first, int last);
    void exchangeTails(int slot, int position, int otherSlot, int otherPosition);

    /// Brings the changed trips up to date. One that now breaks a limit gives up all its orders.
    void mend();

    /// Where it costs least, but for a few places that are skipped at random. False if it fits nowhere.
    bool insert(int order, search::Random& random);

    /// Hands changed trips to other vehicle types, where that costs no more.
    void reassign(search::Random& random);

    /// Becomes like `other`, from which it differs only by the changes that `changed`, one of the two, has noted.
    void follow(const Draft& other, Draft& changed);

private:
    /// How a stop takes a later start.
    struct Slack {
        double room = 0;  ///< The most by which it may start later.
        double idle = 0;  ///< The rider's wait at its door.
        int nextIdle = 0; ///< The position of the next stop with a wait, or the trip's size.
    };

    struct Slot {
        int vehicleType = none;
        std::vector<int> stops;
        std::vector<double> starts;
        std::vector<Slack> slacks; ///< Only where the wave has windows.
        TripFigures figures;
    };

    struct Place {
        double cost = infinity;
        int slot = none; ///< None for a new trip of `vehicle type`.
        int position = 0;
        int vehicleType = none;
    };

    [[nodiscard]] double priceOf(const VehicleType& vehicleType, double duration) const {
        return vehicleType.isOwn && prices_.size() > 1 ? prices_[std::min(wave_->wavesMissed(duration), reach())] : 0;
    }
    [[nodiscard]] int reach() const { return static_cast<int>(absences_.size()); }
    [[nodiscard]] double costIn(int vehicleType, std::span<const int> stops, const TripFigures& trip) const;
    [[nodiscard]] bool hasRiderFree(int vehicleType, bool replacesOwn) const;
    void offerPlacesIn(int slot, int order, Place& best, search::Random& random) const;
    void offerPlacesAmongWindows(int slot, int order, Place& best, search::Random& random) const;
    void offerPlacesAmongClosures(int slot, int order, Place& best, search::Random& random) const;
    /// Returns the sum of the stops' delays from that position on, and leaves that of the trip's return.
    static double passOn(std::span<const Slack> slacks, int position, double& delay);
    /// The place's cost is without the price of the delay to the trip's return.
    void offer(Place place, double delay, Place& best, search::Random& random) const;
    bool pairWithALeftover(int order);
    void reassign(int slot, search::Random& random);
    [[nodiscard]] int freeSlot();

    /// Takes the slot out of the totals, for a change.
    Slot& open(int slot);
    void close(int slot);
    void noteSlacks(Slot& trip) const;
    void count(const Slot& slot, int sign);

    const Wave* wave_;
    int mostRiders_;
    std::vector<Slot> slots_;
    int slotsInUse_ = 0; ///< Those after them are empty.
    std::vector<int> slotOf_;
    std::vector<int> leftOver_;
    std::vector<int> sent_; ///< By vehicle type.
    int ridersSent_ = 0;
    std::vector<int> absences_;
    double cost_ = 0;
    std::vector<double> prices_{0}; ///< Of a trip, by the waves that it misses.
    search::IndexSet changed_;
    search::IndexSet open_;
};

} // namespace routewright::dispatch
