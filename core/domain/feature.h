#pragma once

#include "domain/columns.h"
#include "domain/scenario.h"
#include "domain/vocabulary.h"
#include "routewright/problem.h"

#include <span>

namespace routewright {

struct Feature;
struct SheetRow;
struct OpenSheets;

namespace checking {
struct Checks;
}

/// What a bound makes of a rule, from the least to the most.
enum class Proof : std::uint8_t {
    None,    ///< No bound is given.
    Relaxed, ///< The proof leaves the rule out. That is safe only if the rule narrows the choice of plans.
    Exact,
};

/// Beside another feature, the proof does less.
struct Caveat {
    const Feature* beside = nullptr;
    Proof proof = Proof::None;
};

/// One rule of a scenario, which its folder under `rules` defines. Whatever it leaves at the default is safe: it has
/// no bound, and `dispatch` refuses it.
struct Feature {
    std::string_view title; ///< In a planner's words, to stand in a sentence.
    std::span<const ColumnInfo> columns{};
    std::span<const SettingInfo> settings{};
    void (*readJob)(const SheetRow& row, Job& job) = nullptr;
    void (*readDriver)(const SheetRow& row, Driver& driver) = nullptr;
    /// For what depends on several tables, such as the model's defaults. It follows the features before it.
    void (*finishReading)(const OpenSheets& sheets, Scenario& scenario) = nullptr;
    /// If null, every scenario counts as using it.
    bool (*isUsed)(const Scenario& scenario) = nullptr;
    /// It must compare all that the feature reads of a driver.
    bool (*areAlike)(const Driver& a, const Driver& b) = nullptr;
    /// Errors that stand in the way of a solve, but not of opening the scenario, and warnings.
    void (*object)(const Scenario& scenario, Problems& problems) = nullptr;
    const checking::Checks* checks = nullptr;
    Proof proof = Proof::None;
    std::span<const Caveat> caveats{};
    const Feature* conflict = nullptr; ///< A scenario with both is refused.
    bool isKeptInDispatch = false;

    [[nodiscard]] bool isIn(const Scenario& scenario) const { return isUsed == nullptr || isUsed(scenario); }
};

/// The one list, in rules/all.cpp.
[[nodiscard]] std::span<const Feature* const> features();

/// True if a route of the one can be driven by the other, on a day that both work.
[[nodiscard]] bool areAlike(const Driver& a, const Driver& b);

struct ProofCoverage {
    Proof proof = Proof::Exact;
    std::string rule; ///< That keeps it from being exact, to stand in a sentence.
};

/// The least that any of the scenario's features allows.
[[nodiscard]] ProofCoverage proofCoverageOf(const Scenario& scenario,
                                            std::span<const Feature* const> among = features());

/// Errors at the first of the feature's settings and columns that is filled in.
void refuse(const Scenario& scenario, const Feature& feature, const std::string& message, const std::string& remedy,
            Problems& problems);

} // namespace routewright
