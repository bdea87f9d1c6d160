#pragma once

#include "lp/program_builder.h"
#include "solver/proving/search_and_prove.h"

/// The method `milp`: a model's arc formulation on CBC, as a second proof that shares nothing with the labelling.
namespace routewright::proving {

class ArcProgram {
public:
    ArcProgram() = default;
    ArcProgram(const ArcProgram&) = delete;
    ArcProgram(ArcProgram&&) = delete;
    ArcProgram& operator=(const ArcProgram&) = delete;
    ArcProgram& operator=(ArcProgram&&) = delete;
    virtual ~ArcProgram() = default;

    /// False if it was too large for CBC, or had to stop.
    [[nodiscard]] virtual bool isBuilt() const = 0;

    /// Why its optimum is no bound, if so.
    [[nodiscard]] virtual std::string obstacle() const { return {}; }

    [[nodiscard]] virtual std::vector<search::Tour> toursOf(std::span<const double> values) const = 0;

    /// Of `cost` or `missing`.
    [[nodiscard]] virtual lp::IntegerResult minimise(const lp::Sum& objective, double cutoff,
                                                     const lp::MustStop& mustStop) {
        return program.minimise(objective, cutoff, mustStop);
    }

    lp::ProgramBuilder program;
    // As a search scores them.
    lp::Sum cost;
    lp::Sum missing;
};

struct MilpResult {
    std::optional<std::vector<search::Tour>> tours;
    search::Urgency missing = 0;
    std::optional<Cost> bound; ///< For plans with no more missing.
};

/// Among the plans that are no worse than the known score. It finds them itself, that one too.
[[nodiscard]] MilpResult solveArcModel(ArcProgram& model, search::Score known, const lp::MustStop& mustStop);

/// A short search comes first, so that there is a plan however little CBC achieves. `scrutinise` sees each of CBC's
/// tours before it is priced.
[[nodiscard]] Plan solveByMilp(const SolveRequest& request, const Engines& engines, ArcProgram& model,
                               const std::function<void(const search::Tour&)>& scrutinise = {});

} // namespace routewright::proving
