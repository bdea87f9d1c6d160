#include "solver/scheduling/best_schedule.h"

namespace routewright::scheduling {
namespace {

Itinerary itineraryOf(const Course& course, std::span<const Move> moves) {
    Itinerary itinerary{.nodes = course.nodes()};
    Energy used;
    for (const auto& [path, layovers] : moves) {
        Passage& passage = itinerary.passages.emplace_back(passageOf(*path, used, layovers));
        for (const Refill* refill = path->last; refill != nullptr; refill = refill->previous) {
            passage.rechargers.insert(passage.rechargers.begin(), refill->recharger);
        }
        used = path->recharges() ? path->energyOut : used + path->energyIn;
    }
    return itinerary;
}

} // namespace

void BestSchedule::begin(Care care) {
    care_ = care;
    stepsLeft_ = allowanceFor(care).steps;
}

bool BestSchedule::isStopped(int work) {
    constexpr int workBetweenPolls = 4096;
    workSincePoll_ += work;
    if (workSincePoll_ >= workBetweenPolls) {
        workSincePoll_ = 0;
        isStopped_ = isStopped_ || (care_ != Care::Quick && *mustStop_ && (*mustStop_)());
    }
    return isStopped_;
}

void BestSchedule::offer(std::span<const Move> moves, Cost least) {
    constexpr int stepsOfAnItinerary = 10;
    constexpr int stepsOfASimplex = 1000;
    const Truck& truck = course_->truck();
    takeSteps(stepsOfAnItinerary);
    Itinerary found = itineraryOf(*course_, moves);
    if (truck.accepts && !truck.accepts(found)) {
        return;
    }
    Cost cost = least;
    if (!truck.hasPlainLateness()) {
        cost = travelCost(truck, found) + latenessCost(truck, found, earlyTimetable(truck, found));
        if (care_ != Care::Quick && cost > least + Cost(1e-9) && truck.mayWait && truck.countsWork) {
            takeSteps(stepsOfASimplex);
            cost = min(cost, travelCost(truck, found) + leastLatenessCost(truck, found));
        }
    }
    if (cost < toBeat_) {
        best_ = {.cost = cost, .itinerary = std::move(found)};
        toBeat_ = min(ceiling_, cost - (cost + truck.layoverCost) * 4e-7 - Cost(1e-9));
    }
}

} // namespace routewright::scheduling
