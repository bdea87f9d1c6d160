#pragma once

#include "lp/linear_program.h"
#include "search/diving/column_pool.h"
#include "search/random.h"
#include "search/region.h"

#include <optional>

namespace routewright::search {

/// The linear program that covers a region's tasks with routes from the column pool, and prices them for it.
///
/// Its rows are the tasks and then the vehicle types. Its variables are the tasks' omissions, their surpluses and then
/// the routes. A required task may be left out too, at a high price.
class RegionProgram {
public:
    /// All of them must outlive it. The region's tours must have their costs.
    RegionProgram(const Instance& instance, const Region& region, ColumnPool& columnPool, Random& random,
                  const lp::MustStop& mustStop);

    /// Generates columns for so many rounds, or until they gain little. False if it had to stop.
    bool generate(int mostRounds);

    /// Fixes the whole routes and a few others, the fuller the likelier. False if none is left.
    bool fixFullest();
    [[nodiscard]] std::span<const Tour> fixed() const { return fixed_; }

    /// Routes that cost less than the region's, by a short branch and bound. Before any is fixed.
    [[nodiscard]] std::optional<std::vector<Tour>> branch();

private:
    [[nodiscard]] int taskCount() const { return static_cast<int>(region_->tasks.size()); }
    [[nodiscard]] int firstRoute() const { return 2 * taskCount(); }
    [[nodiscard]] const Tour& tourIn(int column) const { return (*columnPool_)[columns_[column]]; }
    [[nodiscard]] bool isOpen(const Tour& tour) const;
    [[nodiscard]] std::vector<int> rowsOf(const Tour& tour) const;

    void addRows();
    void addColumns(std::span<const int> indices);
    void removeColumns(const std::function<bool(int)>& isUnwanted);
    void dropDearColumns();
    void readDuals();
    void priceFromBasis(double margin);
    void priceFromTasks(double margin);
    void catchUp();
    [[nodiscard]] std::vector<int> cheapestKnown();

    const Instance* instance_;
    const Region* region_;
    ColumnPool* columnPool_;
    Random* random_;
    const lp::MustStop* mustStop_;
    lp::LinearProgram program_;
    double unit_ = 1;   ///< Of the program's costs: a task's mean share.
    double toBeat_ = 0; ///< The region's own value, less rounding.
    std::vector<double> omissionCosts_;
    std::vector<int> rowOfStop_; ///< At deliveries.
    std::vector<bool> isOpen_;   ///< At deliveries: in the region, and on no fixed route.
    std::vector<int> vehiclesLeft_;
    Duals duals_;
    std::vector<Tour> fixed_;

    // As indices into the column pool.
    std::vector<int> columns_;
    std::vector<bool> isColumn_;
    std::vector<int> fixedIndices_;
    std::vector<int> known_; ///< The open routes, up to `seen_`.
    int seen_ = 0;
};

} // namespace routewright::search
