#include "api/load_tables.h"
#include "domain/settings_table.h"
#include "domain/wording.h"
#include "io/table_editor.h"
#include "tests/support/dice.h"
#include "tests/support/random_models.h"

#include <QRegularExpression>
#include <QTest>

#include <map>

using namespace routewright;
using namespace routewright::testing;

namespace {

/// Does to the tables what a remedy says, as a planner who takes each first choice would.
class Planner {
public:
    Planner(const Scenario& scenario, const Leftover& leftover) : scenario_(&scenario), tables_(scenario.tables) {
        const auto isIt = [&](const Job& job) {
            return job.id == leftover.id && scenario.days[job.day] == leftover.day;
        };
        job_ = static_cast<int>(std::ranges::find_if(scenario.jobs, isIt) - scenario.jobs.begin());
    }

    /// Returns the kinds of step that it found.
    QStringList follow(const QString& remedy) {
        QStringList found;
        for (const auto& [pattern, step] : steps()) {
            const QRegularExpression expression(QString(pattern).replace("ID", "\"([^\"]+)\""),
                                                QRegularExpression::CaseInsensitiveOption);
            for (const QRegularExpressionMatch& match : expression.globalMatch(remedy)) {
                step(match.captured(1).toStdString(), match.captured(2).toStdString(), match.captured(3).toStdString());
                found << pattern;
            }
        }
        return found;
    }

    [[nodiscard]] const TableSet& tables() const { return tables_; }

private:
    using Text = const std::string&;
    using Step = std::function<void(Text, Text, Text)>;
    using enum TableKind;

    std::vector<std::pair<const char*, Step>> steps() {
        return {
            {"add ID to the (days|skills) of ID", [this](Text item, Text column, Text id) { add(id, column, item); }},
            {"add ID to the job's depots", [this](Text depot, Text, Text) { setOfJob("depots", depot); }},
            {"for ID, raise (\\w+) by ([\\d.]*\\d)", [this](Text id, Text column, Text by) { raise(id, column, by); }},
            {"give ID a battery of (\\d+)", [this](Text id, Text kWh, Text) { set(Drivers, id, "battery", kWh); }},
            {"move (latest|pickup_latest) to ([\\d:]+)", [this](Text column, Text to, Text) { setOfJob(column, to); }},
            {"clear (latest|pickup_latest)", [this](Text column, Text, Text) { setOfJob(column, ""); }},
            {"(?:move|raise) the (\\w+) of ID to ([\\d:]+)",
             [this](Text column, Text id, Text to) { set(column == "close" ? Depots : Drivers, id, column, to); }},
            {"clear the (\\w+) of ID",
             [this](Text column, Text id, Text) { set(column == "close" ? Depots : Drivers, id, column, ""); }},
            {"(?:raise| and) (max_leg|max_work|max_arrival_spread|max_drivers_per_customer|max_route_novelty) to "
             "([\\d.:]*\\d)",
             [this](Text key, Text to, Text) { putSetting(tables_, key, to); }},
            {"allow waiting", [this](Text, Text, Text) { putSetting(tables_, "waiting", "allowed"); }},
            {"add the leg from ID to ID", [this](Text from, Text to, Text) { addLeg(from, to); }},
            {"add a driver like ID", [this](Text id, Text, Text) { raise(id, "count", "1"); }},
            {"set required to yes", [this](Text, Text, Text) { setOfJob("required", "yes"); }},
            {"clear its carrier_cost", [this](Text, Text, Text) { setOfJob("carrier_cost", ""); }},
            {"^clear its pin", [this](Text, Text, Text) { setOfJob("pin_driver", ""); }},
            {"clear the other pins to ID", [this](Text id, Text, Text) { unpinOthers(id); }},
            {"loosen the limits on consistency", [this](Text, Text, Text) { liftWeekLimits(); }},
        };
    }

    void setAt(TableKind kind, int row, Text column, Text text) {
        TableEditor editor(tables_, kind);
        editor.set(row, column, text);
        tables_ = std::move(editor).finish();
    }

    [[nodiscard]] int rowOf(TableKind kind, Text id) const {
        const TableEditor editor(tables_, kind);
        int row = 0;
        while (editor.text(row, "id") != id) {
            ++row;
        }
        return row;
    }

    [[nodiscard]] std::string cellOfDriver(Text id, Text column) const {
        return std::string(TableEditor(tables_, Drivers).text(rowOf(Drivers, id), column));
    }

    void set(TableKind kind, Text id, Text column, Text text) { setAt(kind, rowOf(kind, id), column, text); }
    void setOfJob(Text column, Text text) { setAt(Customers, job_, column, text); }

    void add(Text id, Text column, Text item) {
        const std::string list = cellOfDriver(id, column);
        set(Drivers, id, column, list.empty() ? item : list + "|" + item);
    }

    void raise(Text id, Text column, Text by) {
        const std::string now = cellOfDriver(id, column);
        set(Drivers, id, column, numberText((now.empty() ? 1 : std::stod(now)) + std::stod(by), 4));
    }

    void addLeg(Text from, Text to) {
        TableEditor editor(tables_, Matrix);
        const int row = editor.addRow();
        for (const auto& [column, text] : {std::pair{"from", from}, {"to", to}, {"distance", "0"}, {"duration", "0"}}) {
            editor.set(row, column, text);
        }
        tables_ = std::move(editor).finish();
    }

    void unpinOthers(Text id) {
        for (int row = 0; row < std::ssize(scenario_->jobs); ++row) {
            if (const Job& job = scenario_->jobs[row]; row != job_ && job.pin && job.day == scenario_->jobs[job_].day &&
                                                       job.pin->driver == rowOf(Drivers, id)) {
                setAt(Customers, row, "pin_driver", "");
            }
        }
    }

    void liftWeekLimits() {
        for (const char* key : {"max_arrival_spread", "max_drivers_per_customer", "max_route_novelty"}) {
            putSetting(tables_, key, "");
        }
    }

    const Scenario* scenario_;
    TableSet tables_;
    int job_;
};

/// With one driver in each row, and some required jobs pinned, so that jobs are left over for every cause.
std::shared_ptr<const Scenario> tightScenario(ModelKind model, unsigned seed) {
    const auto roomy = scenarioOf(randomOf(model, seed, 6));
    Dice dice(seed, Shape::Spread);
    TableEditor drivers(roomy->tables, TableKind::Drivers);
    for (int row = 0; row < drivers.table().rowCount(); ++row) {
        drivers.set(row, "count", dice.chance(0.25) ? "0" : "1");
        if (dice.chance(0.3)) {
            drivers.set(row, "capacity", dice.number(2, 5));
        }
    }
    TableEditor customers(std::move(drivers).finish(), TableKind::Customers);
    for (int row = 0; row < customers.table().rowCount() && seed % 3 == 0; ++row) {
        if (const Job& job = roomy->jobs[row]; job.required && !job.carrierCost && dice.chance(0.5)) {
            customers.set(row, "pin_driver", roomy->drivers.front().id);
        }
    }
    return loadTables(std::move(customers).finish()).scenario;
}

Plan best(const Scenario& scenario) {
    return solve(scenario, {.method = "exact", .iterations = 300, .threads = 1}).value_or(Plan());
}

/// Other leftovers could take the room that the remedy makes.
Scenario withoutOtherLeftovers(Scenario scenario, const Plan& plan, const Leftover& own) {
    std::erase_if(scenario.jobs, [&](const Job& job) {
        return std::ranges::any_of(plan.unserved, [&](const Leftover& other) {
            return &other != &own && other.id == job.id && other.day == scenario.days[job.day];
        });
    });
    return scenario;
}

auto unservedIn(const Plan& plan) {
    return std::ranges::count(plan.unserved, Outcome::Unserved, &Leftover::outcome);
}

/// Empty if the remedy works.
QString faultOf(const Scenario& scenario, const Plan& plan, const Leftover& leftover, QSet<QString>& seen) {
    // Of several settings that would each do, it takes the first.
    const QString remedy = QString::fromStdString(leftover.remedy).section(", or max_", 0, 0);
    Planner planner(scenario, leftover);
    const QStringList steps = planner.follow(remedy);
    seen.unite({steps.begin(), steps.end()});
    const LoadResult loaded = loadTables(planner.tables());
    if (hasErrors(loaded.problems)) {
        return remedy + " is refused: " + describe(loaded.problems.front()).c_str();
    }
    const bool isOfAWitness = remedy.startsWith("Raise max_") && leftover.cause == Cause::Consistency;
    const Plan after = best(isOfAWitness ? *loaded.scenario : withoutOtherLeftovers(*loaded.scenario, plan, leftover));
    const auto still = std::ranges::find_if(
        after.unserved, [&](const Leftover& other) { return other.id == leftover.id && other.day == leftover.day; });
    if (isOfAWitness ? unservedIn(after) < unservedIn(plan) : still == after.unserved.end()) {
        return {};
    }
    // How long recharges and layovers take shows only once the job's plain limits are met.
    if (scenario.settings.model == ModelKind::Longhaul && still->remedy.starts_with("Try ")) {
        return {};
    }
    return QStringLiteral("%1: %2 %3 Then: %4")
        .arg(leftover.id.c_str(), leftover.reason.c_str(), remedy,
             still == after.unserved.end() ? "" : still->reason.c_str());
}

} // namespace

class RemediesTest : public QObject {
    Q_OBJECT

private slots:
    void followingARemedyGetsTheJobServed_data() {
        QTest::addColumn<ModelKind>("model");
        QTest::newRow("standard") << ModelKind::Standard;
        QTest::newRow("longhaul") << ModelKind::Longhaul;
        QTest::newRow("consistent") << ModelKind::Consistent;
        QTest::newRow("crowd") << ModelKind::Crowd;
        QTest::newRow("flexible") << ModelKind::Flexible;
    }

    void followingARemedyGetsTheJobServed() {
        QFETCH(const ModelKind, model);
        QSet<QString> seen;
        QStringList faults;
        for (int seed = 0; seed < randomCases(24); ++seed) {
            const auto scenario = tightScenario(model, seed);
            const Plan plan = scenario ? best(*scenario) : Plan();
            for (const Leftover& leftover : plan.unserved) {
                if (const QString fault = faultOf(*scenario, plan, leftover, seen); !fault.isEmpty()) {
                    faults << QStringLiteral("seed %1, %2").arg(seed).arg(fault);
                }
            }
        }
        QVERIFY2(faults.isEmpty(), qPrintable(faults.join('\n')));
        QVERIFY2(seen.size() >= 7, qPrintable(QString::number(seen.size())));
    }

    void namesEveryLimitThatIsInTheWay() {
        const Plan plan = solved(*scenarioOf({.customers = "id,x,y,demand,skills,latest\nA,30,0,5.0004,cold,8:10\n",
                                              .drivers = "id,capacity,shift_start,shift_end\nvan,5,8:00,8:45\n"}),
                                 10);
        QCOMPARE(plan.unserved.at(0).remedy,
                 R"(Add "cold" to the skills of "van". Also for "van", raise capacity by 0.001, or split the job. )"
                 R"(Also move latest to 8:30 or later, or let "van" start earlier. )"
                 R"(Also move the shift_end of "van" to 9:00 or later.)");
    }
};

QTEST_APPLESS_MAIN(RemediesTest)
#include "remedies_test.moc"
