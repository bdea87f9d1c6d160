#include "solver/scheduling/events.h"

#include "solver/plan_builder.h"
#include "travel/travel.h"

namespace routewright::scheduling {
namespace {

/// Follows a truck, and writes down what happens.
class Logbook {
public:
    Logbook(const Scenario& scenario, const Driver& driver, const Truck& truck, Duration leaves)
        : scenario_(&scenario), driver_(&driver), truck_(&truck), place_(truck.start.place), now_(leaves) {
        events_.push_back({EventKind::Start, solver::terminalId(scenario, driver, place_), now_.value, now_.value});
    }

    /// Up to the start of the service.
    void follow(const Passage& passage, Duration rest, Duration stay, int target, Duration starts) {
        layoversLeft_ = passage.layovers;
        layover_ = rest / std::max(passage.layovers, 1);
        for (size_t call = 0; call < passage.rechargers.size(); ++call) {
            const Recharger& recharger = truck_->rechargers[passage.rechargers[call]];
            driveTo(recharger.place);
            const Duration charging(std::exchange(used_, {}).value / recharger.power.value);
            add(EventKind::Recharge, recharger.id, call + 1 < passage.rechargers.size() ? charging : charging + stay);
        }
        driveTo(target);
        work(positivePart(starts - now_ - layover_ * layoversLeft_));
        while (layoversLeft_ > 0) {
            takeLayover();
        }
        // The timetable has the last word on rounding.
        now_ = starts;
    }

    void serve(Event event) {
        worked_ += Duration(event.end - event.start);
        now_ = Duration(event.end);
        events_.push_back(std::move(event));
    }

    void end() { add(EventKind::End, solver::terminalId(*scenario_, *driver_, place_), {}); }

    [[nodiscard]] std::vector<Event> events() && { return std::move(events_); }

private:
    void add(EventKind kind, std::string at, Duration length) {
        events_.push_back({kind, std::move(at), now_.value, (now_ + length).value});
        now_ += length;
    }

    void takeLayover() {
        add(EventKind::Layover, {}, layover_);
        worked_ = {};
        --layoversLeft_;
    }

    void work(Duration time) {
        while (layoversLeft_ > 0 && worked_ + time > truck_->maxWork + Duration(1e-4)) {
            const Duration left = positivePart(truck_->maxWork - worked_);
            now_ += left;
            time -= left;
            takeLayover();
        }
        now_ += time;
        worked_ += time;
    }

    void driveTo(int place) {
        const Leg leg = legBetween(*scenario_, truck_->mobility, std::exchange(place_, place), place).value_or(Leg{});
        used_ += truck_->consumption * leg.distance;
        work(leg.duration);
    }

    const Scenario* scenario_;
    const Driver* driver_;
    const Truck* truck_;
    int place_;
    Duration now_;
    Duration worked_;
    Energy used_;
    int layoversLeft_ = 0;
    Duration layover_;
    std::vector<Event> events_;
};

} // namespace

std::vector<Event> eventsOf(const Formulation& formulation, const Truck& truck, int type, const Itinerary& itinerary,
                            const Timetable& timetable) {
    const size_t calls = itinerary.passages.size() - 1;
    Logbook logbook(formulation.scenario(), formulation.driverOf(type), truck, timetable.starts.front());
    const auto follow = [&](size_t index) {
        logbook.follow(itinerary.passages[index], timetable.rests[index], timetable.stays[index],
                       itinerary.nodes[index + 1].place, timetable.starts[index + 1]);
    };
    for (size_t index = 0; index < calls; ++index) {
        follow(index);
        logbook.serve(solver::serviceEvent(formulation, itinerary.nodes[index + 1].call, timetable.starts[index + 1]));
    }
    if (formulation.driverOf(type).endPlace) {
        follow(calls);
        logbook.end();
    }
    return std::move(logbook).events();
}

} // namespace routewright::scheduling
