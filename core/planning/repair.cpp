#include "planning/repair.h"

#include "api/models.h"
#include "planning/one_driver.h"
#include "planning/placing.h"
#include "solver/pins.h"

#include <algorithm>
#include <ranges>
#include <set>

namespace routewright::planning {
namespace {

/// A row and a unit.
using Person = std::pair<int, int>;

class Repairer {
public:
    Repairer(Draft& draft, Deadline deadline)
        : draft_(&draft), scenario_(&draft.scenario()), deadline_(std::move(deadline)) {
        for (const Duty& duty : draft.duties()) {
            for (const Call call : draft.callsOf(duty)) {
                if (!call.isPickup) {
                    homes_.emplace(call.job, duty);
                }
            }
        }
    }

    std::vector<int> run(Reordering reordering) && {
        draft_->mend(deadline_);
        const std::map<Person, std::vector<int>> affected = driversWhoLostJobs();
        for (const std::vector<int>& jobs : affected | std::views::values) {
            makeRoomForPinned(jobs);
            putBack(takenOff(jobs));
        }
        // Each driver's share of the time goes by their jobs.
        auto jobsLeft = static_cast<double>(std::ranges::distance(affected | std::views::values | std::views::join));
        for (const auto& [person, jobs] : affected) {
            const Deadline share = deadline_.after(0.6 * static_cast<double>(jobs.size()) / jobsLeft);
            reordering == Reordering::OfAll ? solveAgain(person, jobs, share) : exchange(jobs, share);
            jobsLeft -= static_cast<double>(jobs.size());
        }
        if (reordering == Reordering::OfAll) {
            keepTheStranded(affected);
        }
        // Of a pattern, only some visits may have found their way back.
        if (!scenario_->recurrences.empty()) {
            draft_->mend(deadline_);
        }
        return takenOff(homes_ | std::views::keys);
    }

private:
    [[nodiscard]] std::vector<int> takenOff(std::ranges::range auto&& jobs) const { return offRoutes(*draft_, jobs); }

    [[nodiscard]] static std::vector<int> offRoutes(const Draft& draft, std::ranges::range auto&& jobs) {
        std::vector<int> off;
        std::ranges::copy_if(jobs, std::back_inserter(off), [&](int job) { return !draft.dutyOf(job); });
        return off;
    }

    /// How many of them are pinned, and how many there are.
    [[nodiscard]] std::pair<std::ptrdiff_t, size_t> lossOf(std::span<const int> jobs) const {
        return {std::ranges::count_if(jobs, [&](int job) { return scenario_->jobs[job].pin.has_value(); }),
                jobs.size()};
    }

    /// Each with all the jobs that they had and may still do.
    [[nodiscard]] std::map<Person, std::vector<int>> driversWhoLostJobs() const {
        const PinBook pins(*scenario_);
        std::map<Person, std::vector<int>> jobsOf;
        for (const auto& [job, home] : homes_) {
            const Driver& driver = scenario_->drivers[home.row];
            if ((driver.isThirdParty || driver.isPresent(home.unit)) && driver.worksOn[home.day] &&
                pins.mayTake(home.row, home.unit, scenario_->jobs[job])) {
                jobsOf[{home.row, home.unit}].push_back(job);
            }
        }
        std::erase_if(jobsOf, [&](const auto& entry) { return takenOff(entry.second).empty(); });
        return jobsOf;
    }

    /// Each on its own route: the pinned ones first, and then the lightest.
    void putBack(std::vector<int> jobs) {
        std::ranges::stable_sort(
            jobs, {}, [&](int job) { return std::pair(!scenario_->jobs[job].pin, scenario_->jobs[job].demand); });
        for (const int job : jobs) {
            if (!deadline_.isPast()) {
                placeBestOn(*draft_, job, homes_.at(job));
            }
        }
    }

    /// Takes other stops off a pinned job's route, from its end, until the job fits.
    void makeRoomForPinned(std::span<const int> jobs) {
        const auto isPinned = [&](int job) { return scenario_->jobs[job].pin.has_value(); };
        for (const int job : takenOff(jobs | std::views::filter(isPinned))) {
            if (deadline_.isPast()) {
                return;
            }
            const Duty home = homes_.at(job);
            Draft draft = *draft_;
            while (!placeBestOn(draft, job, home) && !deadline_.isPast()) {
                const auto others = std::ranges::find_last_if_not(draft.callsOf(home), isPinned, &Call::job);
                if (others.empty()) {
                    break;
                }
                draft.remove(std::array{others.front().job});
            }
            if (draft.dutyOf(job) && draft.keepsRules()) {
                *draft_ = std::move(draft);
            }
        }
    }

    /// Takes off a stop that makes room for more than one, as long as there is one.
    void exchange(std::span<const int> jobs, const Deadline& deadline) {
        for (size_t index = 0, fruitless = 0; fruitless < jobs.size() && !deadline.isPast(); ++index, ++fruitless) {
            const int job = jobs[index % jobs.size()];
            std::vector<int> before = takenOff(jobs);
            std::erase_if(before, [&](int other) { return homes_.at(other) != homes_.at(job); });
            if (!draft_->dutyOf(job) || lossOf({&job, 1}) >= lossOf(before)) {
                continue;
            }
            Draft saved = *draft_;
            draft_->remove({&job, 1});
            putBack(before);
            std::vector<int> after = takenOff(before);
            after.push_back(job);
            putBack({job});
            if (lossOf(takenOff(after)) < lossOf(before) && draft_->keepsRules()) {
                fruitless = 0;
            } else {
                *draft_ = std::move(saved);
            }
        }
    }

    /// The draft with the driver's routes searched anew, for the most jobs and above all the favoured ones.
    [[nodiscard]] Draft searched(Person person, std::span<const int> jobs, const std::set<int>& favoured,
                                 const Deadline& deadline) const {
        Scenario own = scenarioOfOneDriver(*scenario_, person.first, person.second, jobs);
        own.settings.waves.thirdPartyWeight.reset();
        for (auto [job, index] : std::views::zip(own.jobs, jobs)) {
            job.required = true;
            job.carrierCost.reset();
            job.pin = !job.pin && favoured.contains(index) ? Pin{.driver = 0, .unit = 1} : job.pin;
        }
        Plan plan = planUnchecked({.scenario = &own,
                                   .options = {.method = "search",
                                               .timeLimitSeconds = deadline.secondsLeft(),
                                               .iterations = 200 * std::ssize(jobs),
                                               .threads = 1},
                                   .start = Clock::now(),
                                   .stop = deadline.stopToken()});
        const Draft found(own, plan, Draft::Times::Keep);
        Draft draft = *draft_;
        draft.remove(jobs);
        for (const Duty& duty : found.duties()) {
            std::vector<Call> calls;
            for (const Call call : found.callsOf(duty)) {
                calls.push_back({jobs[call.job], call.isPickup});
            }
            draft.assign({duty.day, duty.wave, person.first, person.second}, std::move(calls));
        }
        return draft;
    }

    void solveAgain(Person person, std::span<const int> jobs, const Deadline& deadline) {
        if (takenOff(jobs).empty() || scenario_->drivers[person.first].isThirdParty || deadline.isPast()) {
            return;
        }
        // The other drivers' visits to the same customers may still stand in the way.
        Draft draft = searched(person, jobs, {}, deadline);
        if (lossOf(offRoutes(draft, jobs)) < lossOf(takenOff(jobs)) && draft.keepsRules()) {
            *draft_ = std::move(draft);
        }
    }

    /// The required jobs that were taken off, and for which no route has a place.
    [[nodiscard]] std::vector<int> strandedIn(Draft draft) const {
        std::vector<int> stranded;
        for (const int job : offRoutes(draft, homes_ | std::views::keys)) {
            const Job& details = scenario_->jobs[job];
            if (details.required && !details.carrierCost && (deadline_.isPast() || !placeBest(draft, job))) {
                stranded.push_back(job);
            }
        }
        return stranded;
    }

    /// The fewest stops are no use to give away if nobody can take them, so others go in their place.
    void keepTheStranded(const std::map<Person, std::vector<int>>& affected) {
        constexpr int mostTries = 3;
        std::vector<int> stranded = affected.empty() ? std::vector<int>() : strandedIn(*draft_);
        for (const auto& [person, jobs] : affected) {
            std::set<int> favoured;
            std::vector<int> latest = stranded;
            for (int tries = 0; tries < mostTries && !scenario_->drivers[person.first].isThirdParty; ++tries) {
                const size_t known = favoured.size();
                std::ranges::set_intersection(latest, jobs, std::inserter(favoured, favoured.end()));
                if (favoured.size() == known || deadline_.isPast()) {
                    break;
                }
                Draft draft = searched(person, jobs, favoured, deadline_.after(0.3));
                latest = strandedIn(draft);
                if (lossOf(latest) < lossOf(stranded) && draft.keepsRules()) {
                    *draft_ = std::move(draft);
                    stranded = latest;
                }
            }
        }
    }

    Draft* draft_;
    const Scenario* scenario_;
    Deadline deadline_;
    std::map<int, Duty> homes_; ///< By job: where it was.
};

} // namespace

std::vector<int> repair(Draft& draft, Reordering reordering, const Deadline& deadline) {
    return Repairer(draft, deadline).run(reordering);
}

} // namespace routewright::planning
