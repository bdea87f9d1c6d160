#include "tests/support/fingerprint.h"

#include "domain/wording.h"

#include <QStringList>

namespace routewright::testing {

QString fingerprintOf(const Scenario& scenario) {
    QStringList lines;
    const auto add = [&](const std::string& name, std::initializer_list<double> values) {
        lines << QString::fromStdString(name);
        for (const double value : values) {
            lines.back() += ' ' + QString::number(value, 'g', 9);
        }
    };
    for (const Place& place : scenario.places) {
        add(place.key, {place.position.x, place.position.y});
    }
    for (const Depot& depot : scenario.depots) {
        add(depot.name, {depot.hours.earliest.value, depot.hours.latest.value});
    }
    for (const Recharger& recharger : scenario.rechargers) {
        add(recharger.name, {recharger.power.value});
    }
    for (const Job& job : scenario.jobs) {
        add(job.name + " " + scenario.days[job.day] + " " + joined(job.skills),
            {job.demand.value, job.volume.value, job.collect.value, job.delivery.service.value,
             job.delivery.window.earliest.value, job.delivery.window.latest.value, job.revenue.value,
             job.required ? 1.0 : 0.0, job.carrierCost.value_or(Cost(-1)).value, job.orderedAt.value});
    }
    for (const Driver& driver : scenario.drivers) {
        add(driver.id,
            {1.0 * driver.count, driver.capacity.value, driver.shift.earliest.value, driver.shift.latest.value,
             driver.tariff.fixed.value, driver.tariff.perDistance.value, driver.tariff.perMinute.value,
             driver.battery.value, driver.consumption.value, driver.worksOn.front() ? 1.0 : 0.0});
    }
    for (const std::vector<PastOrder>& day : scenario.history) {
        for (const PastOrder& order : day) {
            add("past", {order.position.x, order.position.y, order.orderedAt.value, order.demand.value});
        }
        add("day", {});
    }
    const auto places = static_cast<int>(scenario.places.size());
    for (int cell = 0; cell < places * places; ++cell) {
        if (const auto leg =
                scenario.hasMatrix() ? scenario.profiles[0].matrix->find(cell / places, cell % places) : std::nullopt) {
            add("leg", {1.0 * cell, leg->distance.value, leg->duration.value});
        }
    }
    const Settings& settings = scenario.settings;
    add("settings",
        {1.0 * static_cast<int>(settings.model), settings.speed, settings.maxLeg.value, settings.waves.first.value});
    return lines.join('\n');
}

} // namespace routewright::testing
