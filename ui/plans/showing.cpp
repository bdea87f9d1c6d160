#include "ui/plans/showing.h"

#include "planning/draft.h"
#include "ui/document/revisions.h"
#include "ui/document/study_results.h"

namespace routewright::ui {
namespace {

bool isHeldElsewhere(const Work& work, const Contents& contents) {
    const std::shared_ptr<const Scenario>& scenario = work.loaded.scenario;
    const bool hasOwnPlan = work.plan && work.plan->scenario == scenario && work.plan->origin != PlanOrigin::Carried;
    const auto holdsIt = [&](const NamedPlan& kept) {
        return hasOwnPlan ? kept.plan == work.plan : kept.plan->scenario->tables == scenario->tables;
    };
    const auto isItsPoint = [&](const studies::Point& point) {
        return point.scenario == scenario && (!hasOwnPlan || point.plan.objective == work.plan->plan.objective);
    };
    return std::ranges::any_of(contents.kept, holdsIt) ||
           std::ranges::any_of(contents.studies,
                               [&](const StudyPtr& study) { return std::ranges::any_of(study->points, isItsPoint); });
}

/// A plan that has all the data, if need be one without routes. Null if the model refuses that data.
ShownPlanPtr holderOf(const Work& work) {
    const std::shared_ptr<const Scenario>& scenario = work.loaded.scenario;
    if (work.plan && work.plan->scenario == scenario) {
        return work.plan;
    }
    if (hasErrors(work.loaded.problems)) {
        return nullptr;
    }
    return std::make_shared<const ShownPlan>(
        scenario, planning::carriedOver(*scenario, work.plan ? work.plan->plan : Plan()), PlanOrigin::Carried);
}

} // namespace

void showWithItsData(Document& document, Loader& loader, const QString& step, const QString& nameOfFormer,
                     std::function<ShownPlanPtr()> make) {
    loader.afterEdits([&document, &loader, step, nameOfFormer, make = std::move(make)] {
        const auto former = std::make_shared<ShownPlanPtr>();
        loader.edit(
            step,
            [make, former, contents = document.contents()](const Work& work) -> Revised {
                const ShownPlanPtr plan = make();
                if (plan->scenario->tables != work.loaded.scenario->tables && !isHeldElsewhere(work, contents)) {
                    *former = holderOf(work);
                    if (!*former) {
                        return std::unexpected(
                            Problem{.message = "Your present data has errors, and so cannot be kept meanwhile.",
                                    .remedy = "Mend or undo what Problems lists."});
                    }
                }
                return workOf(plan);
            },
            {},
            [&document, former, nameOfFormer] {
                if (*former) {
                    document.keepResult(nameOfFormer, *former);
                }
            });
    });
}

} // namespace routewright::ui
