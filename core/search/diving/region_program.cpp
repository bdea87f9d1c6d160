#include "search/diving/region_program.h"

#include "lp/binary_program.h"

#include <algorithm>
#include <utility>

namespace routewright::search {
namespace {

using lp::infinity;

constexpr double negligible = 1e-6;

} // namespace

RegionProgram::RegionProgram(const Instance& instance, const Region& region, ColumnPool& columnPool, Random& random,
                             const lp::MustStop& mustStop)
    : instance_(&instance),
      region_(&region),
      columnPool_(&columnPool),
      random_(&random),
      mustStop_(&mustStop),
      rowOfStop_(instance.stops.size(), none),
      isOpen_(instance.stops.size()),
      vehiclesLeft_(region.vehicles),
      duals_{std::vector<double>(instance.stops.size()), std::vector<double>(instance.types.size())} {
    addRows();
    std::vector<int> own;
    for (const Tour& tour : region.tours) {
        own.push_back(columnPool.add(tour));
    }
    addColumns(own);
}

void RegionProgram::addRows() {
    double total = 0;
    double dearest = 0;
    for (const Tour& tour : region_->tours) {
        total += tour.cost.value;
        dearest = std::max(dearest, tour.cost.value);
    }
    unit_ = std::max(total / taskCount(), negligible);
    std::vector<lp::Constraint> rows(taskCount(), {.bounds = {1, 1}});
    for (const int count : region_->vehicles) {
        rows.push_back({.bounds = {.upper = static_cast<double>(count)}});
    }
    program_.add(rows);

    std::vector<lp::Variable> variables(firstRoute());
    toBeat_ = (total / unit_) - (1000 * negligible);
    for (int row = 0; row < taskCount(); ++row) {
        const Task& task = instance_->tasks[region_->tasks[row]];
        rowOfStop_[task.delivery] = row;
        isOpen_[task.delivery] = true;
        omissionCosts_.push_back((task.required ? 2 * dearest : std::min(task.omissionCost.value, 10 * dearest)) /
                                 unit_);
        variables[row] = {omissionCosts_.back(), {{row, 1}}};
        // No task then earns a route less than nothing, which steadies the duals.
        variables[taskCount() + row] = {0, {{row, -1}}};
        const auto serves = [&](const Tour& tour) { return std::ranges::contains(tour.stops, task.delivery); };
        toBeat_ += std::ranges::any_of(region_->tours, serves) ? 0 : omissionCosts_.back();
    }
    program_.add(variables);
}

bool RegionProgram::isOpen(const Tour& tour) const {
    return vehiclesLeft_[tour.type] > 0 &&
           std::ranges::all_of(tour.stops, [&](int stop) { return isOpen_[instance_->taskOf(stop).delivery]; });
}

std::vector<int> RegionProgram::rowsOf(const Tour& tour) const {
    std::vector rows{taskCount() + tour.type};
    for (const int stop : tour.stops) {
        if (rowOfStop_[stop] != none) {
            rows.push_back(rowOfStop_[stop]);
        }
    }
    return rows;
}

void RegionProgram::addColumns(std::span<const int> indices) {
    isColumn_.resize(columnPool_->size());
    std::vector<lp::Variable> variables;
    for (const int index : indices) {
        lp::Variable& variable = variables.emplace_back((*columnPool_)[index].cost.value / unit_);
        for (const int row : rowsOf((*columnPool_)[index])) {
            variable.entries.push_back({row, 1});
        }
        isColumn_[columns_.emplace_back(index)] = true;
    }
    program_.add(variables);
}

void RegionProgram::removeColumns(const std::function<bool(int)>& isUnwanted) {
    std::vector<int> removed;
    std::vector<int> kept;
    for (int column = 0; column < std::ssize(columns_); ++column) {
        const bool stays = !isUnwanted(column) || std::ranges::contains(fixedIndices_, columns_[column]);
        isColumn_[columns_[column]] = stays;
        stays ? kept.push_back(columns_[column]) : removed.push_back(firstRoute() + column);
    }
    columns_ = std::move(kept);
    program_.removeVariables(removed);
}

bool RegionProgram::generate(int mostRounds) {
    double before = infinity;
    for (int round = 0, slowRounds = 0; !(*mustStop_)() && program_.solve(*mustStop_); ++round) {
        const double value = program_.objective();
        // The region's own routes are a degenerate vertex, which takes many rounds to leave.
        const bool isSlow = std::exchange(before, value) - value < 3e-4 * value && value < 0.998 * toBeat_;
        slowRounds = isSlow ? slowRounds + 1 : 0;
        if (round == mostRounds || slowRounds == 2) {
            return true;
        }
        readDuals();
        std::vector<int> entering = cheapestKnown();
        if (std::ssize(entering) <= taskCount() / 4) {
            priceFromBasis(0.1 * unit_);
            priceFromTasks(0.1 * unit_);
            entering = cheapestKnown();
        }
        if (entering.empty()) {
            return true;
        }
        dropDearColumns();
        addColumns(entering);
    }
    return false;
}

void RegionProgram::dropDearColumns() {
    const int kept = 3 * taskCount();
    if (std::ssize(columns_) > 2 * kept) {
        const std::span<const double> costs = program_.reducedCosts().subspan(firstRoute());
        std::vector<double> ranked(costs.begin(), costs.end());
        std::ranges::nth_element(ranked, ranked.begin() + kept);
        removeColumns([&](int column) { return costs[column] > std::max(ranked[kept], negligible); });
    }
}

void RegionProgram::readDuals() {
    for (int stop = 0; stop < std::ssize(rowOfStop_); ++stop) {
        const double closed = instance_->taskOf(stop).delivery == stop ? -infinity : 0;
        duals_.byStop[stop] = isOpen_[stop] ? program_.duals()[rowOfStop_[stop]] * unit_ : closed;
    }
    for (int type = 0; type < std::ssize(vehiclesLeft_); ++type) {
        duals_.byType[type] = vehiclesLeft_[type] > 0 ? program_.duals()[taskCount() + type] * unit_ : -infinity;
    }
}

void RegionProgram::priceFromBasis(double margin) {
    for (int column = 0; column < std::ssize(columns_); ++column) {
        if (program_.reducedCosts()[firstRoute() + column] < negligible && isOpen(tourIn(column))) {
            columnPool_->walkFrom(columns_[column], 1, duals_, margin);
        }
    }
}

/// From those that are left out, and from a few others for routes unlike any in use.
void RegionProgram::priceFromTasks(double margin) {
    for (int row = 0; row < taskCount(); ++row) {
        const int task = region_->tasks[row];
        if (isOpen_[instance_->tasks[task].delivery] && (program_.values()[row] > negligible || random_->chance(0.2))) {
            columnPool_->walkFromNothing(task, 6, duals_, margin, random_->below(4));
        }
    }
}

void RegionProgram::catchUp() {
    for (; seen_ < columnPool_->size(); ++seen_) {
        if (isOpen((*columnPool_)[seen_])) {
            known_.push_back(seen_);
        }
    }
    isColumn_.resize(columnPool_->size());
}

std::vector<int> RegionProgram::cheapestKnown() {
    catchUp();
    std::vector<std::pair<double, int>> ranked;
    for (const int index : known_) {
        if (const double cost = duals_.reducedCost((*columnPool_)[index]);
            cost < -negligible * unit_ && !isColumn_[index]) {
            ranked.emplace_back(cost, index);
        }
    }
    std::ranges::sort(ranked);
    // The cheapest all have the few tasks with the highest duals.
    constexpr int mostWithAStop = 5;
    std::vector<int> uses(rowOfStop_.size());
    std::vector<int> entering;
    for (const auto& [cost, index] : ranked) {
        const std::vector<int>& stops = (*columnPool_)[index].stops;
        if (std::ranges::all_of(stops, [&](int stop) { return uses[stop] < mostWithAStop; })) {
            std::ranges::for_each(stops, [&](int stop) { ++uses[stop]; });
            entering.push_back(index);
        }
    }
    return entering;
}

bool RegionProgram::fixFullest() {
    constexpr double whole = 2;
    std::vector<std::pair<double, int>> ranked;
    double routes = 0;
    for (int column = 0; column < std::ssize(columns_); ++column) {
        if (const double value = program_.values()[firstRoute() + column];
            value > negligible && isOpen(tourIn(column))) {
            ranked.emplace_back(value > 1 - negligible ? whole : value + (0.2 * random_->fraction()), column);
            routes += value;
        }
    }
    std::ranges::sort(ranked, std::greater());
    for (int left = 1 + static_cast<int>(routes / 20); const auto& [merit, column] : ranked) {
        if (const Tour& tour = tourIn(column); left > 0 && isOpen(tour)) {
            program_.setBounds(firstRoute() + column, {1, 1});
            fixedIndices_.push_back(columns_[column]);
            --vehiclesLeft_[fixed_.emplace_back(tour).type];
            std::ranges::for_each(tour.stops, [&](int stop) { isOpen_[stop] = false; });
            left -= merit < whole ? 1 : 0;
        }
    }
    std::erase_if(known_, [&](int index) { return !isOpen((*columnPool_)[index]); });
    removeColumns([&](int column) { return !isOpen(tourIn(column)); });
    return !ranked.empty();
}

std::optional<std::vector<Tour>> RegionProgram::branch() {
    const double gap = (toBeat_ - program_.objective()) * unit_;
    if (gap <= 0) {
        return std::nullopt;
    }
    // A whole choice also needs routes that the relaxation has no use for.
    readDuals();
    priceFromBasis(std::min(gap, 0.5 * unit_));
    catchUp();
    std::erase_if(known_, [&](int index) { return duals_.reducedCost((*columnPool_)[index]) >= gap; });

    lp::BinaryProgram choice{.rows = std::vector<lp::Range>(taskCount(), {1, 1})};
    for (const int count : region_->vehicles) {
        choice.rows.push_back({0, static_cast<double>(count)});
    }
    for (const int index : known_) {
        if (isColumn_[index]) {
            choice.knownColumns.push_back(static_cast<int>(choice.columns.size()));
        }
        choice.columns.push_back({(*columnPool_)[index].cost.value / unit_, rowsOf((*columnPool_)[index])});
    }
    for (int row = 0; row < taskCount(); ++row) {
        choice.knownColumns.push_back(static_cast<int>(choice.columns.size()));
        choice.columns.push_back({omissionCosts_[row], {row}});
    }
    return lp::searchBelow(choice, {.cutoff = toBeat_, .mostColumns = 600, .mostNodes = 100, .mustStop = *mustStop_})
        .transform([&](const std::vector<int>& chosen) {
            std::vector<Tour> tours;
            for (const int column : chosen) {
                if (column < std::ssize(known_)) {
                    tours.push_back((*columnPool_)[known_[column]]);
                }
            }
            return tours;
        });
}

} // namespace routewright::search
