#include "planning/differences.h"

#include "check/audit.h"
#include "domain/names.h"
#include "domain/scenario_index.h"
#include "domain/wording.h"
#include "solver/driver_renaming.h"

#include <fmt/core.h>

#include <map>

namespace routewright::planning {
namespace {

using JobKey = std::pair<std::string_view, std::string_view>;

struct Holder {
    const Route* route = nullptr; ///< Null for a job on no route.
    int position = 0;
    Outcome outcome = Outcome::Unserved;
};

std::map<JobKey, Holder> holdersIn(const Plan& plan) {
    std::map<JobKey, Holder> holders;
    for (const Route& route : plan.routes) {
        for (const Event& event : route.events) {
            if (event.kind == EventKind::Deliver) {
                holders.try_emplace({event.at, route.day}, &route, static_cast<int>(holders.size()));
            }
        }
    }
    for (const Leftover& leftover : plan.unserved) {
        holders.try_emplace({leftover.id, leftover.day}, nullptr, 0, leftover.outcome);
    }
    return holders;
}

/// Those outside one longest rising subsequence.
std::vector<bool> outOfOrder(const std::vector<int>& positions) {
    std::vector<int> ends;
    std::vector<std::ptrdiff_t> lengths;
    for (const int position : positions) {
        const auto end = std::ranges::lower_bound(ends, position);
        lengths.push_back(end - ends.begin() + 1);
        (end == ends.end() ? ends.emplace_back() : *end) = position;
    }
    std::vector<bool> isOut(positions.size(), true);
    for (auto wanted = std::ssize(ends), index = std::ssize(positions) - 1; index >= 0; --index) {
        if (lengths[index] == wanted) {
            isOut[index] = false;
            --wanted;
        }
    }
    return isOut;
}

class Comparer {
public:
    Comparer(const Scenario& scenario, const Plan& before)
        : scenario_(&scenario), ids_(scenario), unseen_(holdersIn(before)) {}

    std::vector<Difference> run(const Plan& after) && {
        for (const Route& route : after.routes) {
            compareRoute(route);
        }
        for (const Leftover& leftover : after.unserved) {
            compare({leftover.id, leftover.day}, {.outcome = leftover.outcome});
        }
        for (const auto& [job, holder] : unseen_) {
            note(Difference::Kind::Removed, job, labelOf(holder), "");
        }
        return std::move(differences_);
    }

private:
    [[nodiscard]] std::string labelOf(const Holder& holder) const {
        if (holder.route == nullptr) {
            return std::string(wordFor(holder.outcome));
        }
        const std::optional<int> row = ids_.driver(holder.route->driver);
        const bool isAlone = holder.route->unit == 1 && (!row || scenario_->drivers[*row].count <= 1);
        return isAlone ? holder.route->driver : fmt::format("{} #{}", holder.route->driver, holder.route->unit);
    }

    void note(Difference::Kind kind, JobKey job, std::string before, std::string after) {
        differences_.push_back(
            {kind, std::string(job.first), std::string(job.second), std::move(before), std::move(after)});
    }

    /// Returns the job's earlier position, if it has stayed with its driver.
    std::optional<int> compare(JobKey job, const Holder& now) {
        const auto earlier = unseen_.extract(job);
        if (earlier.empty()) {
            note(Difference::Kind::Added, job, "", labelOf(now));
        } else if (labelOf(earlier.mapped()) != labelOf(now)) {
            note(Difference::Kind::Moved, job, labelOf(earlier.mapped()), labelOf(now));
        } else {
            return earlier.mapped().position;
        }
        return std::nullopt;
    }

    void compareRoute(const Route& route) {
        std::vector<JobKey> stayers;
        std::vector<int> positions;
        for (const Event& event : route.events) {
            const JobKey job(event.at, route.day);
            if (const auto position = event.kind == EventKind::Deliver ? compare(job, {&route}) : std::nullopt) {
                stayers.push_back(job);
                positions.push_back(*position);
            }
        }
        const std::vector<bool> isOut = outOfOrder(positions);
        for (size_t index = 0; index < stayers.size(); ++index) {
            if (isOut[index]) {
                note(Difference::Kind::Reordered, stayers[index], labelOf({&route}), labelOf({&route}));
            }
        }
    }

    const Scenario* scenario_;
    ScenarioIndex ids_;
    std::map<JobKey, Holder> unseen_;
    std::vector<Difference> differences_;
};

} // namespace

std::vector<Difference> differencesOf(const Scenario& scenario, const Plan& before, const Plan& after) {
    return Comparer(scenario, before).run(after);
}

std::string summaryOf(const std::vector<Difference>& differences) {
    using enum Difference::Kind;
    std::vector<std::string> parts;
    for (const auto& [kind, word] :
         {std::pair{Moved, "moved"}, {Reordered, "reordered"}, {Added, "added"}, {Removed, "removed"}}) {
        if (const auto count = std::ranges::count(differences, kind, &Difference::kind); count > 0) {
            parts.push_back(fmt::format("{} {}", count, word));
        }
    }
    return parts.empty() ? "no change" : joined(parts);
}

void keepDrivers(const Scenario& scenario, const Plan& before, Plan& plan) {
    const ScenarioIndex ids(scenario);
    const std::map<JobKey, Holder> earlier = holdersIn(before);
    std::vector<DriverWish> wishes;
    for (const auto& [job, holder] : holdersIn(plan)) {
        const auto found = earlier.find(job);
        if (holder.route != nullptr && found != earlier.end() && found->second.route != nullptr) {
            const Route& former = *found->second.route;
            wishes.push_back({holder.route, ids.driver(former.driver).value_or(0), former.unit});
        }
    }
    renameAlikeDrivers(scenario, wishes, plan);
}

} // namespace routewright::planning
