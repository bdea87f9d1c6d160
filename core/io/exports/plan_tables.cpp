#include "io/exports/plan_tables.h"

#include "check/duty_log.h"
#include "check/flexible_figures.h"
#include "check/haul_figures.h"
#include "check/wave_figures.h"
#include "domain/names.h"
#include "domain/wording.h"
#include "io/exports/export_cells.h"
#include "io/text/times.h"
#include "travel/traffic.h"
#include "travel/travel.h"

#include <fmt/core.h>

#include <algorithm>

namespace routewright {
namespace {

template <class Tag>
std::string amountCell(Quantity<Tag> amount) {
    return numberText(amount.value, 3);
}

void addFurtherLoads(const Scenario& scenario, Cells& header) {
    for (const std::string& name : scenario.furtherLoads) {
        header.push_back("load_" + name);
    }
}

std::pair<std::string, std::string> positionHeadings(const Scenario& scenario) {
    return scenario.planar ? std::pair("x", "y") : std::pair("lat", "lon");
}

std::pair<std::string, std::string> positionCells(const Scenario& scenario, Position position) {
    const std::string x = numberText(position.x, 8);
    const std::string y = numberText(position.y, 8);
    return scenario.planar ? std::pair(x, y) : std::pair(y, x);
}

std::string activityOf(const LogEntry& entry, const Event& event) {
    if (entry.status == DutyStatus::OnDuty && entry.start.value < event.start - 1e-6) {
        return "wait";
    }
    return std::string(entry.status == DutyStatus::Driving ? "" : wordFor(event.kind));
}

/// In traffic, the leg to that event at a factor of 1, which traffic is fitted against.
void addUsualDrive(Cells& cells, const Scenario& scenario, const Route& planned, const RouteFigures& route,
                   size_t event) {
    if (!scenario.traffic) {
        return;
    }
    if (event == 0 || planned.events[event].isOnTheRoad()) {
        cells.emplace_back();
        return;
    }
    const int from = route.events[event - 1].place;
    const int to = route.events[event].place;
    const Mobility mobility = scenario.drivers[route.driver].mobility;
    const double top = scenario.traffic->topFactors[scenario.traffic->zoneOf(mobility.profile, from, to)];
    cells.push_back(amountCell(legBetween(scenario, mobility, from, to).value_or(Leg()).duration * top));
}

} // namespace

Table stopsTable(const Scenario& scenario, const Plan& plan, const Audit& audit) {
    const auto [firstAxis, secondAxis] = positionHeadings(scenario);
    Cells header{"route",   "driver",   "unit",     "day",    "sequence",    "kind",      "id",    "name",
                 firstAxis, secondAxis, "arrival",  "wait",   "start",       "departure", "late",  "load",
                 "volume",  "battery",  "distance", "worked", "cost_to_add", "charging",  "setup", "trip"};
    addFurtherLoads(scenario, header);
    header.insert(header.end(), {"energy", "energy_cost"});
    header.insert(header.end(), scenario.traffic ? 1 : 0, "usual_drive");
    const OwnColumns customers(scenario, TableKind::Customers, header);
    const OwnColumns depots(scenario, TableKind::Depots, header);
    const OwnColumns rechargers(scenario, TableKind::Rechargers, header);
    Table table("stops.csv", std::move(header));
    for (size_t index = 0; index < plan.routes.size(); ++index) {
        const Route& route = plan.routes[index];
        int trip = 1;
        for (size_t sequence = 0; sequence < route.events.size(); ++sequence) {
            const Event& event = route.events[sequence];
            const EventFigures& figures = audit.routes[index].events[sequence];
            const auto [first, second] = positionCells(scenario, positionOf(scenario, figures));
            Cells cells{std::to_string(index + 1),
                        route.driver,
                        std::to_string(route.unit),
                        route.day,
                        std::to_string(sequence),
                        std::string(wordFor(event.kind)),
                        event.at,
                        nameAt(scenario, figures),
                        first,
                        second,
                        timeCell(scenario, figures.arrival.value),
                        amountCell(figures.wait),
                        timeCell(scenario, event.start),
                        timeCell(scenario, event.end),
                        amountCell(figures.lateness),
                        amountCell(figures.loads[weightKind]),
                        amountCell(figures.loads[volumeKind]),
                        figures.charge.isLimited() ? amountCell(figures.charge) : "",
                        amountCell(figures.distance),
                        amountCell(figures.worked),
                        event.costToAdd ? amountCell(Cost(*event.costToAdd)) : "",
                        figures.recharger ? amountCell(chargingAt(scenario, audit.routes[index], sequence)) : "",
                        amountCell(figures.setup),
                        std::to_string(trip += event.kind == EventKind::Reload ? 1 : 0)};
            std::ranges::transform(figures.loads | std::views::drop(firstFurtherKind), std::back_inserter(cells),
                                   amountCell<LoadTag>);
            cells.push_back(figures.recharger ? amountCell(figures.energy) : "");
            cells.push_back(
                figures.recharger ? amountCell(scenario.rechargers[*figures.recharger].price * figures.energy) : "");
            addUsualDrive(cells, scenario, route, audit.routes[index], sequence);
            customers.append(cells, figures.job);
            depots.append(cells, figures.depot);
            rechargers.append(cells, figures.recharger);
            table.addRow(std::move(cells));
        }
    }
    return table;
}

Table routesTable(const Scenario& scenario, const Plan& plan, const Audit& audit) {
    Cells header{"route",    "driver", "unit",     "day",       "from",     "to",      "start",
                 "end",      "stops",  "distance", "duration",  "driving",  "service", "wait",
                 "load",     "volume", "cost",     "revenue",   "layovers", "resting", "recharges",
                 "charging", "parked", "trips",    "reloading", "breaks",   "paid",    "overtime"};
    addFurtherLoads(scenario, header);
    header.insert(header.end(), {"energy", "energy_cost", "co2"});
    std::vector<std::vector<std::string_view>> broken(plan.routes.size());
    for (const Violation& violation : audit.violations) {
        if (violation.route >= 0) {
            broken[violation.route].push_back(violation.message);
        }
    }
    header.resize(header.size() + (audit.violations.empty() ? 0 : 1), "broken_rules");
    const OwnColumns drivers(scenario, TableKind::Drivers, header);
    Table table("routes.csv", std::move(header));
    for (size_t index = 0; index < plan.routes.size(); ++index) {
        const Route& route = plan.routes[index];
        const RouteFigures& figures = audit.routes[index];
        const Event& first = route.events.front();
        const Event& last = route.events.back();
        Cells cells{std::to_string(index + 1),
                    route.driver,
                    std::to_string(route.unit),
                    route.day,
                    first.at,
                    last.at,
                    timeCell(scenario, first.start),
                    timeCell(scenario, last.end),
                    std::to_string(figures.deliveries),
                    amountCell(figures.distance),
                    amountCell(Duration(last.end - first.start)),
                    amountCell(figures.driving),
                    amountCell(figures.service),
                    amountCell(figures.waiting),
                    amountCell(figures.peakLoad(weightKind)),
                    amountCell(figures.peakLoad(volumeKind)),
                    amountCell(figures.costs.spent()),
                    amountCell(figures.costs.revenue),
                    std::to_string(figures.layovers),
                    amountCell(figures.resting),
                    std::to_string(figures.recharges),
                    amountCell(figures.charging),
                    amountCell(parkedOn(scenario, route, figures)),
                    std::to_string(figures.trips.size()),
                    amountCell(figures.reloading),
                    amountCell(figures.pausing),
                    amountCell(figures.paid),
                    amountCell(figures.overtime)};
        for (int kind = firstFurtherKind; kind < scenario.loadKindCount(); ++kind) {
            cells.push_back(amountCell(figures.peakLoad(kind)));
        }
        const std::optional<double> co2 = co2Of(scenario, figures);
        cells.insert(cells.end(), {amountCell(figures.energyUsed), amountCell(figures.costs.energy),
                                   co2 ? numberText(*co2, 3) : ""});
        if (!audit.violations.empty()) {
            cells.push_back(joined(broken[index], " "));
        }
        drivers.append(cells, figures.driver);
        table.addRow(std::move(cells));
    }
    return table;
}

Table unservedTable(const Scenario& scenario, const Plan& plan, const Audit& audit) {
    const auto [firstAxis, secondAxis] = positionHeadings(scenario);
    Cells header{"id",    "name",   "day",    firstAxis,      secondAxis,   "outcome",
                 "cause", "reason", "remedy", "carrier_cost", "cost_to_add"};
    const OwnColumns customers(scenario, TableKind::Customers, header);
    Table table("unserved.csv", std::move(header));
    for (size_t index = 0; index < plan.unserved.size(); ++index) {
        const Leftover& leftover = plan.unserved[index];
        const int row = audit.leftoverJobs[index];
        const Job& job = scenario.jobs[row];
        const auto [first, second] = positionCells(scenario, scenario.places[job.delivery.place].position);
        Cells cells{job.id,
                    job.name,
                    leftover.day,
                    first,
                    second,
                    std::string(wordFor(leftover.outcome)),
                    std::string(wordFor(leftover.cause)),
                    leftover.reason,
                    leftover.remedy,
                    leftover.outcome == Outcome::Outsourced ? amountCell(job.carrierCost.value_or(Cost())) : "",
                    leftover.costToAdd ? amountCell(Cost(*leftover.costToAdd)) : ""};
        customers.append(cells, row);
        table.addRow(std::move(cells));
    }
    return table;
}

Table offersTable(const Scenario& scenario, const Plan& plan, const Audit& audit) {
    Cells header{"id",    "name", "day",         "route",    "driver", "unit",         "latest",
                 "start", "rate", "flexibility", "discount", "fee",    "share_of_fee", "gain"};
    const OwnColumns customers(scenario, TableKind::Customers, header);
    Table table("offers.csv", std::move(header));
    for (const OfferMade& made : offersOf(scenario, audit)) {
        const Job& job = scenario.jobs[made.job];
        const Route& route = plan.routes[made.route];
        Cells cells{job.id,
                    job.name,
                    route.day,
                    std::to_string(made.route + 1),
                    route.driver,
                    std::to_string(route.unit),
                    timeCell(scenario, job.delivery.window.latest.value),
                    timeCell(scenario, route.events[made.event].start),
                    numberText(hourly(made.offer.rate), 6),
                    amountCell(made.delay),
                    amountCell(made.offer.discount),
                    made.shareOfFee ? amountCell(job.revenue) : "",
                    made.shareOfFee ? numberText(*made.shareOfFee, 4) : "",
                    amountCell(made.gain())};
        customers.append(cells, made.job);
        table.addRow(std::move(cells));
    }
    return table;
}

Table wavesTable(const Scenario& scenario, const Plan& plan, const Audit& audit) {
    const WaveRules& rules = scenario.settings.waves;
    Table table("waves.csv",
                {"day", "wave", "departure", "orders", "unserved", "available", "still_out", "sent", "third_party",
                 "mean_delivery_time", "longest_delivery_time", "cost", "postponed", "delivered"});
    for (const WaveFigures& wave : wavesOf(scenario, plan, audit)) {
        const int served = wave.delivered;
        table.addRow({scenario.days[wave.day], timeCell(scenario, rules.timeOf(wave.number).value),
                      timeCell(scenario, rules.departureOf(wave.number).value), std::to_string(wave.orders),
                      std::to_string(wave.unserved), std::to_string(wave.available), std::to_string(wave.stillOut),
                      std::to_string(wave.sent), std::to_string(wave.hired),
                      served > 0 ? amountCell(wave.costs.deliveryTimes / served) : "",
                      served > 0 ? amountCell(wave.longestDelivery) : "", amountCell(wave.costs.spent()),
                      std::to_string(wave.postponed), std::to_string(wave.delivered)});
    }
    return table;
}

Table logTable(const Scenario& scenario, const Plan& plan, const Audit& audit) {
    constexpr std::array statuses{"off_duty", "driving", "on_duty"};
    Table table("log.csv",
                {"route", "driver", "unit", "day", "log_day", "status", "start", "end", "duration", "kind", "id"});
    for (size_t index = 0; index < plan.routes.size(); ++index) {
        const Route& route = plan.routes[index];
        for (const LogDay& day : dailyLogOf(route, audit.routes[index])) {
            const std::string date = scenario.firstDate ? dateText(*scenario.firstDate + std::chrono::days(day.number))
                                                        : std::to_string(day.number + 1);
            const double midnight = minutesPerDay * day.number;
            for (const LogEntry& entry : day.entries) {
                const Event* event = entry.event >= 0 ? &route.events[entry.event] : nullptr;
                table.addRow({std::to_string(index + 1), route.driver, std::to_string(route.unit), route.day, date,
                              statuses.at(std::to_underlying(entry.status)), clockCell(entry.start.value - midnight),
                              clockCell(entry.end.value - midnight), amountCell(entry.end - entry.start),
                              event != nullptr ? activityOf(entry, *event) : "", event != nullptr ? event->at : ""});
            }
        }
    }
    return table;
}

Table fleetsTable(const Scenario& scenario, const Plan& plan, const Audit& audit) {
    Table table("fleets.csv", {"fleet", "shipments", "distance", "cost", "energy", "energy_cost", "co2"});
    for (const auto& [name, share] :
         std::views::zip(std::array{"electric", "diesel", "carrier"}, sharesOf(scenario, plan, audit))) {
        table.addRow({name, std::to_string(share.shipments), amountCell(share.distance), amountCell(share.cost),
                      amountCell(share.energy), amountCell(share.energyCost),
                      share.co2 ? numberText(*share.co2, 3) : ""});
    }
    return table;
}

} // namespace routewright
