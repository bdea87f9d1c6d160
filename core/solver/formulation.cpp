#include "solver/formulation.h"

#include "rules/all.h"
#include "solver/task_terms.h"
#include "travel/travel.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <tuple>

namespace routewright::solver {
namespace {

constexpr Load loadTolerance(1e-9);

std::vector<Ramp> delayCostOf(const Job& job, const Settings& settings) {
    const std::array lateness{FlexStep{Duration::unlimited(), settings.lateCost.value_or(perHour<Cost>(0))}};
    std::vector<Ramp> ramps;
    FlexStep before;
    for (const FlexStep& step : job.flexSteps.empty() ? std::span<const FlexStep>(lateness) : job.flexSteps) {
        const Rate<Cost, Duration> rise{step.price.value - before.price.value};
        if (rise.value > 0 && job.delivery.window.latest.isLimited()) {
            ramps.push_back({job.delivery.window.latest + before.upTo, rise * before.upTo, rise});
        }
        before = step;
    }
    return ramps;
}

bool usesAny(const Scenario& scenario, std::initializer_list<const Feature*> features) {
    return std::ranges::any_of(features, [&](const Feature* feature) { return feature->isIn(scenario); });
}

} // namespace

bool goesToCarrier(const Job& job) {
    return job.carrierCost && (job.required || *job.carrierCost < job.revenue);
}

Formulation::Formulation(const Scenario& scenario, const Deadline& deadline)
    : scenario_(&scenario),
      legs_(scenario, deadline),
      instance_{.typicalLegs = &legs_.typical()},
      pins_(scenario),
      linksDays_(usesAny(scenario, {&rules::consistency, &rules::patterns})),
      isTimedByLabels_(scenario.settings.allowsLayovers() || scenario.hasBatteries() ||
                       (linksDays_ && scenario.hasOccasionalDrivers())),
      searchesShifts_(
          usesAny(scenario, {&rules::furtherLoads, &rules::windows, &rules::setup, &rules::release, &rules::reloads,
                             &rules::breaks, &rules::breakAfter, &rules::dutyPay, &rules::traffic})),
      hasShiftRules_(searchesShifts_ || usesAny(scenario, {&rules::legalHours, &rules::chargeLimits,
                                                           &rules::partialCharging, &rules::plugs})),
      hasShortenedLegs_(scenario.hasBatteries() && scenario.hasMatrix()),
      pricesChanges_(usesAny(scenario, {&rules::usualDrivers, &rules::usualDays})) {
    for (int row = 0; row < std::ssize(scenario.drivers); ++row) {
        addRowUnits(row);
    }
    addTypes();
    addTasks();
    weighTasks();
    hasLocks_ = std::ranges::any_of(ranks_, [](int rank) { return rank != unlocked; });
    if (scenario.hasOccasionalDrivers()) {
        for (const Depot& depot : scenario.depots) {
            addCall({.place = depot.place, .window = depot.hours, .windows = depot.days});
        }
    }
    completeInstance(instance_, scenario, deadline);
    instance_.hasNarrowWindows = scenario.hasDiscounts() && areWindowsNarrow();
    breakTiesByDistance();
    boundRouteCount();
}

int Formulation::taskOfJob(int job) const {
    const auto found = std::ranges::lower_bound(jobs_, job);
    return found != jobs_.end() && *found == job ? static_cast<int>(found - jobs_.begin()) : search::none;
}

std::vector<int> Formulation::limitedLoads() const {
    std::vector<int> kinds;
    for (int kind = 0; kind < scenario_->loadKindCount(); ++kind) {
        if (scenario_->hasJob([&](const Job& job) { return job.demandOf(kind) + job.collectOf(kind) > Load(); }) &&
            scenario_->hasDriver([&](const Driver& driver) { return driver.capacityOf(kind).isLimited(); })) {
            kinds.push_back(kind);
        }
    }
    return kinds;
}

/// A pin counts for more than all priorities together, and a point of priority for more than all tasks.
void Formulation::weighTasks() {
    const auto jobs = instance_.tasks | std::views::transform([this](const search::Task& task) -> const Job& {
                          return jobAt(task.delivery);
                      });
    const bool hasPriorities = rules::priority.isIn(*scenario_);
    // Small weights suit the proof's linear programs.
    const int divisor = std::max(
        1, std::ranges::fold_left(jobs, 0, [](int common, const Job& job) { return std::gcd(common, job.priority); }));
    const auto pointsOf = [&](const Job& job) -> search::Urgency { return hasPriorities ? job.priority / divisor : 0; };
    const search::Urgency pinned = std::ranges::fold_left(jobs | std::views::transform(pointsOf), 1, std::plus());
    instance_.urgencyStep = std::ssize(instance_.tasks) + 1;
    for (auto [task, job] : std::views::zip(instance_.tasks, jobs)) {
        task.urgency = ((pointsOf(job) + (scenario_->isPinned(job) ? pinned : 0)) * instance_.urgencyStep) + 1;
    }
}

TimeWindow Formulation::departureWindow(int type) const {
    const Driver& driver = driverOf(type);
    const Duration first = scenario_->firstChanceOf(driver);
    return {first, scenario_->settings.departure == Departure::ShiftStart ? first : Duration::unlimited()};
}

Duration Formulation::latestEnd(int type) const {
    const Driver& driver = driverOf(type);
    return min(driver.shift.latest,
               driver.endDepot ? scenario_->depots[*driver.endDepot].hours.latest : Duration::unlimited());
}

void Formulation::addRowUnits(int row) {
    const Driver& driver = scenario_->drivers[row];
    RowUnits rest{.row = row, .isPinnedTo = pins_.names(row, 0)};
    for (int unit = 1; unit <= driver.count && rest.units.size() < scenario_->jobs.size(); ++unit) {
        if (driver.isPresent(unit) && !pins_.names(row, unit)) {
            rest.units.push_back(unit);
        }
    }
    if (!rest.units.empty()) {
        rowUnits_.push_back(std::move(rest));
    }
    for (const int unit : pins_.namedUnitsOf(row)) {
        if (driver.isPresent(unit)) {
            rowUnits_.push_back({row, {unit}, true});
        }
    }
}

void Formulation::addTypes() {
    const int mostUseful = static_cast<int>(scenario_->jobs.size());
    typesByUnits_.assign(rowUnits_.size(), std::vector(scenario_->days.size(), search::none));
    for (int day = 0; day < std::ssize(scenario_->days); ++day) {
        const int firstOfDay = static_cast<int>(instance_.types.size());
        for (int index = 0; index < std::ssize(rowUnits_); ++index) {
            const RowUnits& units = rowUnits_[index];
            const Driver& driver = scenario_->drivers[units.row];
            if (!driver.worksOn[day]) {
                continue;
            }
            int type = units.isPinnedTo ? static_cast<int>(instance_.types.size()) : firstOfDay;
            while (type < std::ssize(instance_.types) &&
                   (firstUnitsOf(type).isPinnedTo || !areAlike(scenario_->drivers[firstUnitsOf(type).row], driver))) {
                ++type;
            }
            if (type == std::ssize(instance_.types)) {
                instance_.types.push_back({.day = day,
                                           .startPlace = driver.startPlace,
                                           .endPlace = driver.endPlace.value_or(anywhere()),
                                           .legs = &legs_.of(driver.mobility),
                                           .tariff = driver.tariff,
                                           .mostReloads = driver.maxTrips - 1});
                // Driving and service are always paid time, and moves are ranked by the tariff.
                instance_.types.back().tariff.perMinute.value += driver.dutyPay.perMinute.value;
                rowUnitsByType_.emplace_back();
                Driver& own = driversByType_.emplace_back(driver);
                // Without layovers, recharges or breaks, all of a route is work.
                if (!scenario_->settings.allowsLayovers() && !driver.isElectric() && !driver.takesBreaks()) {
                    own.maxDuration = min(own.maxDuration, scenario_->settings.maxWork);
                }
            }
            int& count = instance_.types[type].count;
            count = std::min(count + static_cast<int>(units.units.size()), mostUseful);
            rowUnitsByType_[type].push_back(index);
            typesByUnits_[index][day] = type;
        }
    }
}

int Formulation::typeOf(int row, int unit, int day) const {
    const auto typeOfUnits = [&](const RowUnits& units) {
        return std::ranges::binary_search(units.units, unit) ? typesByUnits_[&units - rowUnits_.data()][day]
                                                             : search::none;
    };
    // A row's first team may have any of its units. Each other has one, and they rise.
    const auto rowUnits = std::ranges::equal_range(rowUnits_, row, {}, &RowUnits::row);
    if (rowUnits.empty() || typeOfUnits(rowUnits.front()) != search::none) {
        return rowUnits.empty() ? search::none : typeOfUnits(rowUnits.front());
    }
    const auto named = std::ranges::lower_bound(rowUnits.begin() + 1, rowUnits.end(), unit, {},
                                                [](const RowUnits& units) { return units.units.front(); });
    return named == rowUnits.end() ? search::none : typeOfUnits(*named);
}

void Formulation::addTasks() {
    const std::vector<Job>& jobs = scenario_->jobs;
    const std::vector<TimeWindow> usualTimes = usualTimesByCustomer(*scenario_);
    const auto deliveryOf = [&](const Job& job) {
        return usualTimes.empty() ? std::optional(job.delivery) : confined(job.delivery, usualTimes[job.customerKey()]);
    };
    std::vector<std::vector<int>> types(jobs.size());
    std::ranges::transform(jobs, types.begin(), [&](const Job& job) {
        const std::optional<Visit> delivery = deliveryOf(job);
        return delivery ? typesFor(job, *delivery) : std::vector<int>();
    });
    std::vector<std::vector<std::vector<int>>> patterns;
    for (const Recurrence& recurrence : scenario_->recurrences) {
        const auto all = patterns.emplace_back(servablePatterns(*scenario_, recurrence, types)) | std::views::join;
        for (const int job : recurrence.jobs) {
            types[job].resize(std::ranges::contains(all, job) ? types[job].size() : 0);
        }
    }
    for (int job = 0; job < std::ssize(jobs); ++job) {
        if (!types[job].empty()) {
            addTask(job, deliveryOf(jobs[job]).value_or(Visit()), std::move(types[job]));
        }
    }
    std::ranges::for_each(patterns, std::bind_front(&Formulation::addAlternatives, this));
}

void Formulation::addAlternatives(const std::vector<std::vector<int>>& patterns) {
    if (patterns.empty()) {
        return;
    }
    search::Alternatives own;
    for (const int job : scenario_->jobsOfRow(patterns.front().front())) {
        if (const int task = taskOfJob(job); task != search::none) {
            instance_.tasks[task].alternatives = static_cast<int>(instance_.alternatives.size());
            own.tasks.push_back(task);
        }
    }
    for (const std::vector<int>& jobs : patterns) {
        search::Alternatives::Option& option = own.options.emplace_back();
        for (const int job : jobs) {
            option |= 1ULL << static_cast<size_t>(std::ranges::find(own.tasks, taskOfJob(job)) - own.tasks.begin());
        }
    }
    std::ranges::sort(own.options);
    instance_.alternatives.push_back(std::move(own));
}

std::vector<int> Formulation::typesFor(const Job& job, const Visit& delivery) const {
    std::vector<int> types;
    const auto hoursOf = [&](int type) {
        const Driver& driver = driverOf(type);
        return std::tie(driver.startPlace, driver.endPlace, driver.shift.earliest, driver.shift.latest,
                        driver.maxDuration, driver.mobility);
    };
    // The vehicles of a large fleet mostly differ in other things than their hours.
    int timed = search::none;
    bool isInTime = false;
    // Where every job is pinned, as in a re-plan, there are as many types as drivers.
    const Pin pin = job.pin.value_or(Pin{});
    const int own = pin.unit > 0 ? typeOf(pin.driver, pin.unit, job.day) : search::none;
    const int end = pin.unit > 0 ? own + 1 : static_cast<int>(instance_.types.size());
    for (int type = std::max(own, 0); type < end; ++type) {
        if (!mayServe(type, job)) {
            continue;
        }
        if (timed == search::none || hoursOf(type) != hoursOf(timed)) {
            timed = type;
            isInTime = mayBeInTime(type, job, delivery);
        }
        if (isInTime) {
            types.push_back(type);
        }
    }
    return types;
}

void Formulation::addTask(int job, const Visit& delivery, std::vector<int> types) {
    const Job& details = scenario_->jobs[job];
    search::Task task{.day = details.day,
                      .required = details.required && !details.carrierCost,
                      .omissionCost = goesToCarrier(details) ? details.carrierCost.value_or(Cost()) : details.revenue,
                      .types = std::move(types),
                      .size = max(details.demand, details.collect).value,
                      .window = delivery.window};
    if (details.pickup) {
        task.pickup = static_cast<int>(instance_.stops.size());
        addStop(*details.pickup, {.openPairs = 1}, details);
        ranks_.push_back(rankOf(details, true));
    }
    task.delivery = static_cast<int>(instance_.stops.size());
    addStop(delivery, {.deliveries = 1, .openPairs = details.pickup ? -1 : 0}, details);
    ranks_.push_back(rankOf(details, false));
    delayCosts_.back() = delayCostOf(details, scenario_->settings);
    pricesDelays_ = pricesDelays_ || !delayCosts_.back().empty();
    instance_.tasks.push_back(std::move(task));
    jobs_.push_back(job);
}

void Formulation::addCall(const Visit& visit, Duration longestDelay, Duration release) {
    const std::vector<TimeWindow> open = visit.openTimes(longestDelay);
    windows_.insert(windows_.end(), open.begin(), open.end());
    firstWindows_.push_back(windows_.size());
    visits_.push_back({.place = visit.place,
                       .window = visit.window,
                       .service = visit.service,
                       .setup = visit.setup,
                       .daily = visit.daily});
    releases_.push_back(release);
    hasReleases_ = hasReleases_ || release > Duration();
}

void Formulation::addStop(const Visit& visit, search::Usage usage, const Job& job) {
    usage.work = visit.service;
    instance_.stops.push_back({.place = visit.place, .task = static_cast<int>(instance_.tasks.size()), .usage = usage});
    addCall(visit, usage.deliveries > 0 ? job.longestDelay(scenario_->settings) : Duration(), job.release);
    delayCosts_.emplace_back();
}

bool Formulation::mayServe(int type, const Job& job) const {
    const Driver& driver = driverOf(type);
    const bool countsAtOnce = scenario_->settings.loadRule == LoadRule::Total;
    const auto fits = [&](int kind) {
        const Load demand = job.demandOf(kind);
        return (countsAtOnce ? demand + job.collectOf(kind) : max(demand, job.collectOf(kind))) <=
               driver.capacityOf(kind) + loadTolerance;
    };
    const bool isStocked = job.pickup || !driver.homeDepot || job.isStockedAt(*driver.homeDepot);
    const auto hasSkill = [&](const std::string& skill) { return std::ranges::contains(driver.skills, skill); };
    return instance_.types[type].day == job.day && isStocked &&
           std::ranges::all_of(std::views::iota(0, scenario_->loadKindCount()), fits) &&
           std::ranges::all_of(job.skills, hasSkill) &&
           pins_.mayTake(firstUnitsOf(type).row, firstUnitsOf(type).units.front(), job);
}

/// False only if no route at all can be in time. Where a detour may be quicker, driving is taken to cost no time.
bool Formulation::mayBeInTime(int type, const Job& job, const Visit& delivery) const {
    const bool directIsQuickest = detoursNeverPay(*scenario_);
    int place = instance_.types[type].startPlace;
    Duration now = max(departureWindow(type).earliest, driverOf(type).isOccasional() ? Duration() : job.release);
    Duration work;
    const auto reach = [&](const Visit& visit, Duration longestDelay = {}) {
        const Duration driving = directIsQuickest ? legsOf(type)(place, visit.place).duration : Duration();
        const Duration start = visit.firstStartFrom(now + driving);
        now = start + visit.service;
        work += driving + visit.service;
        place = visit.place;
        return start.isLimited() && start <= visit.window.latest + longestDelay + timeRounding &&
               (visit.windows.empty() || !visit.openTimes(longestDelay).empty());
    };
    return (!job.pickup || reach(*job.pickup)) && reach(delivery, job.longestDelay(scenario_->settings)) &&
           reach({.place = instance_.types[type].endPlace, .window = {.latest = latestEnd(type)}}) &&
           work <= driverOf(type).maxDuration + timeRounding;
}

/// Where driving is free, any order of stops would do; a price too small to matter makes the search prefer short ones.
void Formulation::breakTiesByDistance() {
    Distance reach(1);
    for (const search::Task& task : instance_.tasks) {
        reach += task.remoteness * 2;
    }
    for (search::VehicleType& type : instance_.types) {
        if (type.tariff.perDistance.value == 0 && type.tariff.perMinute.value == 0) {
            type.tariff.perDistance = {0.005 / reach.value};
            breaksTies_ = true;
        }
    }
}

bool Formulation::areWindowsNarrow() const {
    constexpr double mostStopsInAWindow = 8;
    size_t narrow = 0;
    for (int stop = 0; stop < std::ssize(instance_.stops); ++stop) {
        const Duration step =
            visits_[stop].service + typicalLegs()(visits_[stop].place, placeNear(instance_.stops[stop])).duration;
        narrow += hardWindowAt(stop).latest - hardWindowAt(stop).earliest <= step * mostStopsInAWindow ? 1 : 0;
    }
    return 2 * narrow > instance_.stops.size();
}

void Formulation::boundRouteCount() {
    std::vector<Load> demands(scenario_->days.size());
    std::vector<int> routes(scenario_->days.size());
    Load largest;
    for (int type = 0; type < std::ssize(instance_.types); ++type) {
        largest = max(largest, driverOf(type).roomFor(weightKind));
    }
    for (const search::Task& task : instance_.tasks) {
        if (task.required && task.alternatives == search::none) {
            demands[task.day] += task.isPair() ? Load() : jobAt(task.delivery).demand;
            const double vehicles = largest > Load() ? std::ceil((demands[task.day] / largest) - 1e-9) : 0;
            routes[task.day] = std::max(1, static_cast<int>(vehicles));
        }
    }
    instance_.fewestRoutes = std::max(1, std::ranges::fold_left(routes, 0, std::plus()));
}

} // namespace routewright::solver
