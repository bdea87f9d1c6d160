#include "solver/week/proof/schedule_master.h"

#include "exact/tree.h"
#include "solver/week/proof/schedule_pricer.h"

#include <map>

namespace routewright::week {
namespace {

class ScheduleMaster {
public:
    ScheduleMaster(const Week& week, std::span<const DayList> days, std::span<const double> shares, Target& target,
                   Arranger& arranger, const exact::Limits& limits)
        : week_(&week), target_(&target), arranger_(&arranger), limits_(&limits), order_(week) {
        for (int vertex = 0; vertex < order_.size(); ++vertex) {
            const search::Task& task = week.instance().tasks[order_.taskAt(vertex)];
            shares_.push_back(shares[order_.taskAt(vertex)]);
            problem_.taskOfStop.push_back(vertex);
            problem_.tasks.push_back({vertex, task.required ? std::nullopt : std::optional(task.omissionCost.value)});
        }
        problem_.neighbours.resize(order_.size());
        addDriverLimits();
        double slack = target.ceiling() * (1 + 1e-9);
        for (const DayList& day : days) {
            slack -= day.least;
        }
        // A relaxation is not worth as much.
        const size_t bytes = limits.labelBytes / (week.isOneDriverEach() ? 4 : 32) / week.vehicleTypes().size();
        for (const VehicleType& vehicleType : week.vehicleTypes()) {
            pricers_.push_back(std::make_shared<SchedulePricer>(
                week, order_, vehicleType, listSchedules(week, order_, vehicleType, days, slack, bytes, limits),
                shares_, arranger));
            problem_.vehicleTypes.push_back(
                {.count = vehicleType.size, .costs = arcCosts(), .pricer = pricers_.back()});
        }
    }

    bool run() {
        constexpr int mostStepsOnARelaxation = 60;
        const bool isWhole = week_->isOneDriverEach() || !week_->limitsSpread();
        std::optional<exact::Tree> tree;
        tree.emplace(problem_, *limits_, bestColumns(), target_->bound(),
                     exact::Tree::Callbacks{.onPlan = [this](std::span<const exact::Column> plan) { offer(plan); },
                                            .onBound = [&] { target_->raiseBound(tree->bound()); }});
        for (int step = 0; !tree->isFinished() && (isWhole || step < mostStepsOnARelaxation); ++step) {
            target_->refresh();
            if (target_->bound() < tree->bestCost()) {
                tree->learn(bestColumns(), target_->bound());
            }
            tree->step();
            target_->raiseBound(tree->bound());
        }
        return tree->isProven() && tree->bestCost() >= target_->ceiling();
    }

private:
    [[nodiscard]] exact::Matrix<double> arcCosts() const {
        exact::Matrix costs(problem_.vertexCount(), lp::infinity);
        for (int to = 0; to < order_.size(); ++to) {
            costs(to, problem_.depot()) = 0;
            costs(problem_.depot(), to) = shares_[to];
            for (int from = 0; from < to; ++from) {
                costs(from, to) = shares_[to];
            }
        }
        return costs;
    }

    void addDriverLimits() {
        const search::Instance& instance = week_->instance();
        for (int site = 0; site < week_->siteCount(); ++site) {
            const std::span<const int> stops = week_->stopsAt(site);
            const bool isOneCluster = week_->isOneDriverEach() && std::ranges::all_of(stops, [&](int stop) {
                                          return instance.taskOf(stop).required;
                                      });
            if (week_->isRegular(stops.front()) && std::ssize(stops) > week_->limits().drivers && !isOneCluster) {
                std::vector<int> vertices(stops.size());
                std::ranges::transform(stops, vertices.begin(),
                                       [&](int stop) { return order_.vertexOf(instance.stops[stop].task); });
                problem_.rules.push_back(exact::entriesInto(vertices, problem_.vertexCount()));
                problem_.rules.back().bounds.upper = week_->limits().drivers;
            }
        }
    }

    [[nodiscard]] std::vector<exact::Column> bestColumns() const {
        std::map<int, std::vector<int>> verticesByDriver;
        for (const Tour& tour : target_->best().tours) {
            for (const int stop : tour.stops) {
                if (!week_->formulation().isPickup(stop)) {
                    verticesByDriver[tour.driver].push_back(order_.vertexOf(week_->instance().stops[stop].task));
                }
            }
        }
        std::vector<exact::Column> columns;
        for (auto& [driver, vertices] : verticesByDriver) {
            std::ranges::sort(vertices);
            columns.push_back(problem_.column(week_->drivers()[driver].vehicleType, std::move(vertices)));
        }
        std::erase_if(columns, [](const exact::Column& column) { return column.cost == lp::infinity; });
        return columns;
    }

    void offer(std::span<const exact::Column> plan) {
        std::vector<Arranger::Shift> shifts;
        std::vector<Tour> tours;
        std::vector<int> taken(week_->vehicleTypes().size());
        for (const exact::Column& column : plan) {
            const int driver = week_->vehicleTypes()[column.vehicleType].firstDriver + taken[column.vehicleType]++;
            const size_t first = shifts.size();
            for (const Round& round : pricers_[column.vehicleType]->roundsOf(column.stops)) {
                shifts.push_back({round, driver});
            }
            auto own =
                arranger_->cheapest(std::span(shifts).subspan(first), lp::infinity).value_or(Arranger::Arrangement{});
            std::ranges::move(own.tours, std::back_inserter(tours));
        }
        target_->offer(std::move(tours));
    }

    const Week* week_;
    Target* target_;
    Arranger* arranger_;
    const exact::Limits* limits_;
    TaskOrder order_;
    std::vector<double> shares_;
    std::vector<std::shared_ptr<const SchedulePricer>> pricers_;
    exact::Problem problem_;
};

} // namespace

bool settleBySchedules(const Week& week, std::span<const DayList> days, std::span<const double> shares, Target& target,
                       Arranger& arranger, const exact::Limits& limits) {
    return ScheduleMaster(week, days, shares, target, arranger, limits).run();
}

} // namespace routewright::week
