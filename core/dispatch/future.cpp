#include "dispatch/future.h"

#include <stdexcept>

namespace routewright::dispatch {

Future::Future(const Estimate& estimate, int wave, std::span<const int> riders, double hirePrice, int reach)
    : hirePrice_(hirePrice) {
    for (int lag = 0; lag < std::ssize(riders); ++lag) {
        if (const auto found = estimate.curves.find(wave + 1 + lag); found != estimate.curves.end()) {
            waves_.push_back({lag, riders[lag], found->second.staffings});
            reach_ = lag < reach ? lag + 1 : reach_;
        }
    }
}

lp::Sum Future::writeTo(lp::ProgramBuilder& program, std::span<const int> absences) const {
    lp::Sum cost;
    std::vector<lp::Sum> out(waves_.empty() ? 0 : waves_.back().lag + 1);
    for (const Later& wave : waves_) {
        lp::Sum chosen;
        for (const Staffing& staffing : wave.staffings) {
            const int share = program.addVariable();
            chosen.push_back({share, 1});
            cost.push_back({share, staffing.cost});
            for (size_t later = 0; later < std::min(staffing.riders.size(), out.size() - wave.lag); ++later) {
                out[wave.lag + later].push_back({share, staffing.riders[later]});
            }
        }
        program.addConstraint(chosen, {1, 1});
        const int hired = program.addVariable();
        cost.push_back({hired, hirePrice_});
        out[wave.lag].push_back({hired, -1});
        if (wave.lag < reach_) {
            out[wave.lag].push_back({absences[wave.lag], 1});
        }
        program.addConstraint(out[wave.lag], {.upper = static_cast<double>(wave.riders)});
    }
    return cost;
}

Future::Outlook Future::solve(std::span<const double> absences) {
    if (reach_ == 0) {
        return {};
    }
    if (!program_) {
        lp::ProgramBuilder builder;
        std::vector<int> variables(reach_);
        std::ranges::generate(variables, [&] { return builder.addVariable(); });
        const lp::Sum cost = writeTo(builder, variables);
        program_.emplace(builder.relaxation(cost));
    }
    lp::LinearProgram& program = *program_;
    for (int lag = 0; lag < reach_; ++lag) {
        program.setBounds(lag, {absences[lag], absences[lag]});
    }
    if (!program.solve([] { return false; })) {
        throw std::logic_error("The schedule of the later waves could not be solved.");
    }
    return {program.objective(), {program.reducedCosts().begin(), program.reducedCosts().begin() + reach_}};
}

const Future::Outlook& Future::at(const std::vector<int>& absences) {
    const auto found = known_.find(absences);
    return found != known_.end()
               ? found->second
               : known_.emplace(absences, solve(std::vector<double>(absences.begin(), absences.end()))).first->second;
}

} // namespace routewright::dispatch
