#include "api/load_tables.h"
#include "domain/settings_table.h"
#include "io/table_editor.h"
#include "tests/support/random_scenario.h"
#include "tests/support/random_waves.h"

#include <QRegularExpression>
#include <QTest>

#include <map>

using namespace routewright;
using namespace routewright::testing;

namespace {

using Words = std::vector<std::string>;

/// Does to the tables what a remedy says, going by its words alone.
class Planner {
public:
    Planner(TableSet tables, int order) : tables_(std::move(tables)), order_(order) {}

    /// None if a clause is not understood.
    std::optional<TableSet> follow(const QString& sentence) && {
        for (const QString& clause : sentence.split(", and ")) {
            if (!followClause(clause.left(1).toLower() + clause.mid(1))) {
                return std::nullopt;
            }
        }
        return std::move(tables_);
    }

private:
    bool followClause(const QString& clause) {
        Words words;
        const auto says = [&](const QString& pattern) {
            const QStringList found = QRegularExpression("^" + pattern + "$").match(clause).capturedTexts();
            words.clear();
            std::ranges::transform(found, std::back_inserter(words), &QString::toStdString);
            return !found.isEmpty();
        };
        if (says(R"re(set the (\w+) of "(\w+)" to (.+))re")) {
            set(TableKind::Drivers, rowOf(words[2]), words[1], words[3]);
        } else if (says(R"re(add "(\w+)" to the (\w+) of "(\w+)")re")) {
            const std::string before(TableEditor(tables_, TableKind::Drivers).text(rowOf(words[3]), words[2]));
            set(TableKind::Drivers, rowOf(words[3]), words[2], before.empty() ? words[1] : before + "|" + words[1]);
        } else if (says(R"(set the (depot|order)'s (\w+) to (.+))")) {
            const bool isDepot = words[1] == "depot";
            set(isDepot ? TableKind::Depots : TableKind::Customers, isDepot ? 0 : order_, words[2], words[3]);
        } else if (says(R"(set (\w+) to (.+))")) {
            putSetting(tables_, words[1], words[2]);
        } else if (says("or set third_party_weight, to hire a rider")) {
            putSetting(tables_, "third_party_weight", "5");
        } else if (says(R"re(add a rider like "(\w+)" who is at the depot by (.+))re")) {
            addRiderLike(rowOf(words[1]), words[2]);
        } else if (says("pin the order to them")) {
            set(TableKind::Customers, order_, "pin_driver", "extra");
        } else if (says("clear the order's skills")) {
            set(TableKind::Customers, order_, "skills", "");
        } else {
            return false;
        }
        return true;
    }

    [[nodiscard]] int rowOf(const std::string& driver) const {
        return static_cast<int>(
            columnOf(*tables_.find(TableKind::Drivers), "id").split('|').indexOf(QString::fromStdString(driver)));
    }

    void set(TableKind kind, int row, const std::string& column, const std::string& text) {
        TableEditor editor(tables_, kind);
        editor.set(row, column, text);
        tables_ = std::move(editor).finish();
    }

    void addRiderLike(int model, const std::string& back) {
        TableEditor drivers(tables_, TableKind::Drivers);
        const int row = drivers.addRow();
        for (int column = 0; column < drivers.table().columnCount(); ++column) {
            drivers.setAt(row, column, drivers.table().row(model)[column]);
        }
        drivers.set(row, "id", "extra");
        drivers.set(row, "count", "1");
        drivers.set(row, "back_at", back);
        tables_ = std::move(drivers).finish();
    }

    TableSet tables_;
    int order_;
};

/// With some of its orders pinned, also to riders who are off that day or do not exist.
TableSet randomDay(int seed) {
    TableEditor orders(scenarioOf(randomWaves(seed, 7, 2))->tables, TableKind::Customers);
    const bool mayHire = !settingText(TableEditor(orders).finish(), "third_party_weight").empty();
    const std::array pins{"rider", "bike #1", "bike #2", mayHire ? "third_party" : "rider #1"};
    for (int row = 0; row < orders.table().rowCount(); ++row) {
        orders.set(row, "day", "Mon");
        orders.set(row, "pin_driver", (seed + row) % 5 == 0 ? pins.at((seed / 5) % 4) : "");
    }
    TableEditor drivers(std::move(orders).finish(), TableKind::Drivers);
    drivers.set(1, "days", seed % 7 == 0 ? "Tue" : "");
    return std::move(drivers).finish();
}

/// With no other order, and with every rider at the depot.
TableSet withOnly(const TableSet& tables, int order) {
    TableEditor orders(tables, TableKind::Customers);
    std::set<int> others;
    for (int row = 0; row < orders.table().rowCount(); ++row) {
        others.insert(row);
    }
    others.erase(order);
    orders.removeRows(others);
    TableEditor drivers(std::move(orders).finish(), TableKind::Drivers);
    for (int row = 0; row < drivers.table().rowCount(); ++row) {
        drivers.set(row, "back_at", "");
    }
    return std::move(drivers).finish();
}

bool serves(const std::optional<TableSet>& tables, const std::string& id) {
    const auto scenario = tables ? loadTables(*tables).scenario : nullptr;
    return scenario && !std::ranges::contains(solved(*scenario, 100).unserved, id, &Leftover::id);
}

} // namespace

class WaveReasonsTest : public QObject {
    Q_OBJECT

private slots:
    void namesTheLimitThatAPinnedOrderBreaks() {
        const Plan plan = solved(*scenarioOf({.customers = "id,x,y,pin_driver\nA,20,0,van\n",
                                              .settings = "key,value\nmodel,dispatch\nmax_delivery_time,15\n"}));
        QVERIFY(plan.unserved.at(0).cause == Cause::ImpossibleAlone);
        QVERIFY(plan.unserved.at(0).reason.contains("max_delivery_time is 15 min"));
        QCOMPARE(plan.unserved.at(0).remedy, "Set max_delivery_time to 20 min.");
    }

    /// An impossible order is tried alone, with and without its remedy. A crowded one is tried among all the others.
    void everyRemedyGetsItsOrderServed() {
        QString remedies;
        for (int seed = 0; seed < randomCases(250); ++seed) {
            const TableSet tables = randomDay(seed);
            for (const Leftover& leftover : solved(*loadTables(tables).scenario, 100).unserved) {
                const QByteArray label =
                    QByteArray::number(seed) + (" " + leftover.id + ": " + leftover.remedy).c_str();
                const int order = std::stoi(leftover.id.substr(1));
                const bool isImpossible = leftover.cause == Cause::ImpossibleAlone;
                QVERIFY2(serves(withOnly(tables, order), leftover.id) != isImpossible, label);
                for (const QString& sentence : QString::fromStdString(leftover.remedy).chopped(1).split(". ")) {
                    const auto changed = Planner(tables, order).follow(sentence);
                    QVERIFY2(serves(changed && isImpossible ? withOnly(*changed, order) : changed, leftover.id), label);
                    remedies += sentence;
                }
            }
        }
        for (const char* kind :
             {"open", "waiting", "latest", "max_delivery_time", "close", "count", "days", "skills of", "the capacity",
              "volume_capacity", "shift_start", "shift_end", "max_duration", "Add a rider", "third_party_weight"}) {
            QVERIFY2(remedies.contains(kind), kind);
        }
    }
};

QTEST_APPLESS_MAIN(WaveReasonsTest)
#include "wave_reasons_test.moc"
