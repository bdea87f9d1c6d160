#include "exact/prices.h"

#include <algorithm>

namespace routewright::exact {
namespace {

void addTo(Matrix<double>& matrix, const ArcSet& arcs, double factor) {
    for (int from = 0; from < matrix.size(); ++from) {
        if (arcs.from[from] != 0) {
            for (int to = 0; to < matrix.size(); ++to) {
                matrix(from, to) += factor * arcs.weight * arcs.to[to];
            }
        }
    }
}

} // namespace

void SubsetPrices::add(const Row& row, double penalty) {
    const int word = count_ / 64;
    const std::uint64_t bit = std::uint64_t{1} << (count_ % 64);
    for (const int stop : row.subset) {
        vertices_[stop].subsets[word] |= bit;
    }
    for (size_t vertex = 0; vertex < vertices_.size(); ++vertex) {
        vertices_[vertex].memories[word] |= bit * row.memory[vertex];
    }
    penalties_[count_++] = penalty;
    words_ = word + 1;
}

Prices::Prices(const Master& master, const Duals& duals)
    : common_(master.problem().vertexCount()), prizes_(common_.size()), subsets_{SubsetPrices(common_.size())} {
    const Problem& problem = master.problem();
    // A task's dual is spread over the arcs into and out of all its stops, so that neither direction is misled.
    std::vector<int> stopCounts(problem.taskCount());
    for (const int task : problem.taskOfStop) {
        ++stopCounts[task];
    }
    for (int stop = 0; stop < problem.depot(); ++stop) {
        prizes_[stop] = duals[problem.taskOfStop[stop]] / stopCounts[problem.taskOfStop[stop]];
    }
    for (int from = 0; from < common_.size(); ++from) {
        for (int to = 0; to < common_.size(); ++to) {
            common_(from, to) = -(prizes_[from] + prizes_[to]) / 2;
        }
    }

    std::vector<std::pair<double, const Row*>> subsetRows;
    for (size_t index = 0; index < master.rows().size(); ++index) {
        const Row& row = *master.rows()[index];
        const double dual = duals[problem.tasks.size() + index];
        if (dual == 0) {
            continue;
        }
        if (row.kind == Row::Kind::Subset) {
            subsetRows.emplace_back(-dual, &row);
        }
        for (const ArcSet& arcs : row.arcs) {
            if (arcs.vehicleType == anyVehicleType) {
                addTo(common_, arcs, -dual);
            } else {
                ofOneVehicleType_.emplace_back(arcs).weight *= -dual;
            }
        }
    }
    std::ranges::stable_sort(subsetRows, std::greater(), [](const auto& priced) { return priced.first; });
    for (const auto& [penalty, row] : subsetRows) {
        if (subsets_.back().isFull()) {
            subsets_.emplace_back(common_.size());
        }
        subsets_.back().add(*row, penalty);
    }
}

void Prices::block(int stop) {
    for (int from = 0; from < common_.size(); ++from) {
        common_(from, stop) = infinity;
    }
}

Matrix<double> Prices::adjustments(int vehicleType) const {
    Matrix<double> matrix = common_;
    for (const ArcSet& arcs : ofOneVehicleType_) {
        if (arcs.vehicleType == vehicleType) {
            addTo(matrix, arcs, 1);
        }
    }
    return matrix;
}

} // namespace routewright::exact
