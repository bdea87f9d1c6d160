#pragma once

#include "solver/shift/corridors.h"
#include "solver/shift/route_label.h"

#include <functional>

namespace routewright::shift {

using Show = std::function<void(const RouteLabel&)>;

/// What the choice of pauses needs to know of the rest of the route.
struct Ahead {
    Duration opens; ///< The last time at which the next stop could keep the vehicle waiting.
    // From there, at most.
    Duration driving = Duration::unlimited();
    Duration work = Duration::unlimited();
    bool isEnd = false;
    Energy need; ///< On arrival, for the cheapest way on.
};

/// Takes a label along a hop, by each choice of breaks and layovers.
class Driving {
public:
    /// Both must outlive it.
    Driving(const Formulation& formulation, int type, const Terms& terms);

    /// One that `fearsTheWorst` takes the hop to be as slow as traffic ever makes it.
    void drive(RouteLabel label, const Hop& hop, const Ahead& ahead, bool fearsTheWorst, const Show& arrive) const;

    /// Under legal hours, each pause that is worth taking on arrival, before so long a visit. `wait` is how long the
    /// label could be kept waiting. `show` is told if the visit calls for the pause, rather than the wait.
    void pauseOnArrival(const RouteLabel& label, Duration visit, Duration wait, const Ahead& ahead,
                        const std::function<void(const RouteLabel&, bool)>& show) const;

    /// For a label that has made so long a visit. False if that breaks the legal hours.
    [[nodiscard]] bool countVisit(RouteLabel& label, Duration length, bool isEnd) const;

    /// In the US, waiting and service count towards the break. This adds what they lack, if that is worth a try.
    [[nodiscard]] bool completeBreak(RouteLabel& label, const RouteLabel& arrived, const Ahead& ahead) const;

    /// The least lengths at which a break counts for more, rising, and none below the shortest.
    [[nodiscard]] HoursSpent::Lengths breakLengths(const RouteLabel& label, Duration shortest) const;

    struct BreakChoice {
        Duration length;
        int number = search::none;    ///< Among the driver's breaks.
        bool mayWait = false;         ///< Before it.
        int recharger = search::none; ///< Its place.
    };
    /// Returns how long it may be drawn out to. None if it cannot be taken.
    std::optional<Duration> takeBreak(RouteLabel& label, const BreakChoice& choice) const;
    /// Shows the label after it, if it can be taken. Where shifts are daily, it may end in either of the next two.
    void takeLayover(RouteLabel label, bool mayWait, int recharger, const Show& show) const;

private:
    void takeOwnBreaksOnArrival(const RouteLabel& label,
                                const std::function<void(const RouteLabel&, bool)>& show) const;
    void driveWithLayovers(const RouteLabel& label, const Way& way, Duration opens, const Show& arrive) const;
    void driveLegally(const RouteLabel& label, const Way& way, const Ahead& ahead, const Show& arrive) const;
    /// The label's own breaks that fall on so much of the way.
    void driveToOwnBreaks(const RouteLabel& label, Duration stretch, const Way& way, const Ahead& ahead,
                          const Show& arrive) const;
    /// As many in a row as can help to pass the time until then.
    void layOverUntil(const RouteLabel& label, Duration opens, const Show& show) const;
    /// False if it cannot end when it must.
    [[nodiscard]] bool rest(RouteLabel& label, const Step& layover) const;
    [[nodiscard]] bool mayRunOutOfTime(const RouteLabel& label, const Hop& hop, Duration charging) const;
    /// Leaves the rest of the way.
    [[nodiscard]] bool driveOn(RouteLabel& label, Way& way, Duration time) const;
    [[nodiscard]] Duration drivingUntilBreak(const RouteLabel& label) const;
    [[nodiscard]] Duration drivingUntilLayover(const RouteLabel& label) const;
    [[nodiscard]] bool keepsStint(RouteLabel& label) const;

    const Scenario* scenario_;
    const Driver* driver_;
    const Terms* terms_;
    HoursRule rule_;
    const LegalHours* legal_;
};

} // namespace routewright::shift
