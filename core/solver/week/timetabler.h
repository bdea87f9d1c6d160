#pragma once

#include "solver/plain_scheduler.h"
#include "solver/shift/itinerary.h"
#include "solver/week/week.h"

#include <functional>
#include <limits>

namespace routewright::week {

struct Timetable : solver::Timetable {
    bool isFound = true; ///< If not, the times are only those on the direct legs.
    search::Confinement confinement;
};

[[nodiscard]] std::vector<TourView> viewsOf(std::span<const Tour> tours);

/// Times several routes together, so that each keeps its own limits and each customer's spread is kept.
///
/// Every limit says that one time is at least another plus a constant, so the earliest times are the longest paths in a
/// graph, and there are none if it has a cycle of positive length. The earliest times are also the least late.
class Timetabler {
public:
    /// For a stop, when it may start for the sake of routes that are not being timed.
    using Outside = std::function<TimeWindow(int stop)>;

    /// Added to every upper limit, so that rounding cannot turn a tight cycle into a positive one.
    static constexpr Duration usualRounding{2e-7};

    explicit Timetabler(const Week& week) : week_(&week), anchors_(week.siteCount(), none) {}

    /// False if there are no such times, or none were found in so many passes over the graph.
    [[nodiscard]] bool solve(std::span<const TourView> tours, const Outside& outside = {},
                             int mostPasses = std::numeric_limits<int>::max());

    /// For a plan that is to be shown: with no more allowance for rounding than it needs, and if need be with more than
    /// any search takes.
    [[nodiscard]] bool solveSnugly(std::span<const TourView> tours);

    /// After solve(): leaves as late as ends no route later and adds no lateness, which saves waiting.
    void trimWaiting(std::span<const TourView> tours);

    /// After solve(), for the tour at that index.
    void read(int index, const TourView& tour, Timetable& times) const;
    /// Of delays, and of paid time.
    [[nodiscard]] Cost latenessCost(std::span<const TourView> tours) const;
    /// Likewise. It has no driver yet.
    [[nodiscard]] solver::Trip tripOf(int index, const Tour& tour) const;

private:
    /// So long after a vertex's time. Without waiting, one vertex serves a whole route.
    struct Moment {
        int vertex = 0;
        Duration offset;
    };

    /// The second is at least so long after the first.
    void require(Moment first, Moment second, Duration gap);
    void confine(Moment moment, TimeWindow window);
    void addTour(const TourView& tour, const Outside& outside);
    /// False if it has none.
    bool addItinerary(const TourView& tour, const Outside& outside);
    void addStart(int stop, Moment start, const Outside& outside);
    [[nodiscard]] shift::Timetable stepTimesOf(size_t tour) const;
    void tieToCustomer(int stop, Moment start);
    [[nodiscard]] Duration timeOf(Moment moment) const { return Duration(-distances_[moment.vertex]) + moment.offset; }
    bool findEarliest(int mostPasses);
    /// Puts the earliest times off until each leg can be driven at its hour.
    bool followTraffic(int mostPasses);
    void trimWaitingInTraffic();

    const Week* week_;
    Duration rounding_ = usualRounding;
    bool isSnug_ = false;
    int vertexCount_ = 0;
    std::vector<std::pair<int, int>> edges_;
    std::vector<double> lengths_; ///< Negated, for the sake of shortest paths.
    std::vector<double> distances_;
    std::vector<Moment> moments_; ///< Each tour's departure, stops and end.
    std::vector<size_t> firstMoments_;
    std::vector<Moment> stepMoments_; ///< The start and the end of each step of each itinerary.
    /// By tour, where they have itineraries: the schedule, and the first of its step moments.
    std::vector<std::pair<std::shared_ptr<const shift::Schedule>, size_t>> itineraries_;
    std::vector<int> anchors_; ///< By site: the vertex at which its spread begins.
};

} // namespace routewright::week
