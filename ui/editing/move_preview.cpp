#include "ui/editing/move_preview.h"

#include "ui/document/background.h"
#include "ui/document/descriptions.h"
#include "ui/document/revisions.h"
#include "ui/theme/theme.h"

#include <set>

namespace routewright::ui {
namespace {

QString coloured(const QString& text, const QColor& colour) {
    return QStringLiteral("<div style='color:%1'>%2</div>").arg(colour.name(), text.toHtmlEscaped());
}

/// The same in two plans if it is the same rule, on the same route, at the same stop.
auto identityOf(const ShownPlan& plan, const Violation& violation) {
    const bool isAtStop = violation.route >= 0 && violation.event >= 0;
    return std::tuple(violation.rule, violation.route >= 0 ? dutyOf(plan, violation.route) : planning::Duty{},
                      isAtStop ? plan.plan.routes[violation.route].events[violation.event].at : std::string());
}

QString effectOf(const ShownPlan& before, const ShownPlan& after, const Theme& theme) {
    const double change = after.plan.objective - before.plan.objective;
    QString html = coloured(MovePreview::tr("Cost %1").arg(changeText(change)), change < 0 ? theme.good : theme.text);
    std::set<decltype(identityOf(before, {}))> known;
    for (const Violation& violation : before.audit.violations) {
        known.insert(identityOf(before, violation));
    }
    constexpr int mostNamed = 2;
    int broken = 0;
    for (const Violation& violation : after.audit.violations) {
        if (!known.contains(identityOf(after, violation)) && ++broken <= mostNamed) {
            const QString where = violation.route >= 0 && violation.event >= 0
                                      ? eventTitle(after, violation.route, violation.event) + QStringLiteral(": ")
                                      : QString();
            html += coloured(where + brokenRuleText(violation), theme.danger);
        }
    }
    if (broken > mostNamed) {
        html += coloured(MovePreview::tr("It breaks %1 rules in all.").arg(broken), theme.danger);
    }
    if (after.countOf(Outcome::Unserved) > before.countOf(Outcome::Unserved)) {
        return html + coloured(MovePreview::tr("A required job is left over."), theme.warning);
    }
    const QString fine =
        known.empty() ? MovePreview::tr("Keeps every rule") : MovePreview::tr("Breaks no further rule");
    return broken == 0 ? html + coloured(fine, theme.muted) : html;
}

} // namespace

void MovePreview::ask(const Work& work, const Revision& revision) {
    ++question_;
    waiting_ = [work, revision, theme = Theme::current()] {
        try {
            // Under changed settings, the plan on the screen no longer costs what it says.
            const Work before = work.plan->scenario == work.loaded.scenario ? work : withData(work, work.loaded);
            const Revised after = revision(before);
            return after ? effectOf(*before.plan, *after->plan, theme)
                         : coloured(toQt(after.error().message), theme.danger);
        } catch (const std::exception& error) {
            return coloured(toQt(error.what()), theme.danger);
        }
    };
    runWaiting();
}

void MovePreview::forget() {
    ++question_;
    waiting_ = {};
}

void MovePreview::runWaiting() {
    if (isRunning_ || !waiting_) {
        return;
    }
    isRunning_ = true;
    inBackground(this, std::exchange(waiting_, {}), [this, question = question_](const QString& html) {
        isRunning_ = false;
        if (question == question_) {
            emit answered(html);
        }
        runWaiting();
    });
}

} // namespace routewright::ui
