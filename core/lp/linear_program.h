#pragma once

#include <cstddef>
#include <functional>
#include <limits>
#include <memory>
#include <span>
#include <vector>

class CbcModel;
class ClpSimplex;

namespace routewright::lp {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

using MustStop = std::function<bool()>;

struct Entry {
    int index = 0;
    double value = 0;
};

struct Bounds {
    double lower = -infinity;
    double upper = infinity;
};

struct Constraint {
    Bounds bounds;
    std::vector<Entry> entries; ///< By variable.
};

/// Never negative.
struct Variable {
    double cost = 0;
    std::vector<Entry> entries; ///< By constraint.
};

struct IntegerResult {
    std::vector<double> values; ///< Empty if nothing below the cutoff was found.
    bool isExhaustive = false;  ///< Nothing cheaper exists.
    double bound = -infinity;   ///< Nothing cheaper than this exists, below the cutoff.
};

/// A minimisation that is changed and solved again and again, each time from its last basis.
/// It is not scaled, so keep costs and coefficients near 1.
class LinearProgram {
public:
    static constexpr int anyIterations = std::numeric_limits<int>::max();

    LinearProgram();
    LinearProgram(const LinearProgram& other);
    LinearProgram(LinearProgram&& other) noexcept;
    LinearProgram& operator=(const LinearProgram&) = delete;
    LinearProgram& operator=(LinearProgram&&) = delete;
    ~LinearProgram();

    void add(std::span<const Constraint> constraints);
    void add(std::span<const Variable> variables);

    /// Those that remain keep their order.
    void removeConstraints(std::span<const int> indices);
    void removeVariables(std::span<const int> indices);

    void setCost(int variable, double cost);
    void setBounds(int variable, Bounds bounds);

    /// True if it reached an optimum.
    bool solve(const MustStop& mustStop, int mostIterations = anyIterations);

    /// With every variable a whole number, by CBC.
    [[nodiscard]] IntegerResult solveInteger(double cutoff, int mostNodes, const MustStop& mustStop) const;

    /// With those variables whole numbers, by CBC with strong branching, until it is done or must stop.
    [[nodiscard]] IntegerResult solveMixed(std::span<const int> integers, double cutoff,
                                           const MustStop& mustStop) const;

    // Of the last solve.
    [[nodiscard]] double objective() const;
    [[nodiscard]] int iterations() const;
    [[nodiscard]] std::span<const double> values() const;
    [[nodiscard]] std::span<const double> reducedCosts() const;
    [[nodiscard]] std::span<const double> duals() const;
    [[nodiscard]] bool isSlack(int constraint) const;

    /// An estimate.
    [[nodiscard]] size_t bytes() const;

private:
    [[nodiscard]] IntegerResult branchAndBound(std::span<const int> integers, double cutoff, const MustStop& mustStop,
                                               const std::function<void(CbcModel&)>& configure) const;

    std::unique_ptr<ClpSimplex> simplex_;
    bool isPrimalFeasible_ = false; ///< Chooses between the primal and the dual simplex.
};

} // namespace routewright::lp
