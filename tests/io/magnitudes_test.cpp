#include "api/models.h"
#include "domain/names.h"
#include "io/text/strings.h"
#include "tests/support/dice.h"

#include <QTest>

#include <ranges>

using namespace routewright;
using namespace routewright::testing;

namespace {

QString errorsOf(const Csv& csv) {
    return placesOf(load(csv).problems);
}

/// Uses every figure that the model has.
Csv fullScenario(const std::string& model) {
    Csv csv{.depots = "id,x,y,open,close\nD,0,0,10,900\n",
            .customers =
                "id,x,y,day,demand,volume,collect,service,earliest,latest,revenue,carrier_cost,pickup_x,pickup_y,"
                "pickup_service,pickup_earliest,pickup_latest," +
                std::string(model == "flexible" ? "max_flex,flex_price" : "note6,note7") +
                "\nA,30,4,1,1,1,1,5,100,400,90,80,9,9,2,20,300,30,6\n"
                "B,6,21,1,2,1,,5,200,230,,,,,,,,20,3\nC,2,19,1,1,,,,,,,,,,,,,,\nC,2,19,2,1,,,,,,,,,,,,,,\n",
            .drivers = "id,count,capacity,volume_capacity,shift_start,shift_end,max_duration,fixed_cost,"
                       "cost_per_distance,cost_per_hour,cost_per_stop\nvan,2,3,2,15,800,700,20,1,6,2\n",
            .settings = "key,value\nmodel," + model + "\nspeed,55\ndetour_factor,1.1\nmax_leg,80\n"};
    if (model == "dispatch") {
        csv.customers = "id,x,y,demand,service,ordered_at,volume,earliest,latest\nA,30,4,1,5,20,1,70,200\nB,6,21,2,5,"
                        "25,,,\nC,2,19,1,,40,,,\n";
        csv.drivers = "id,count,capacity,shift_start,shift_end,max_duration,back_at\nvan,2,3,15,800,700,35\n";
        csv.history = "id,x,y,day,demand,service,ordered_at\nP,3,4,1,1,5,20\nQ,5,4,1,1,5,40\n";
        csv.settings += "first_wave,10\nwave_interval,15\npreparation,2\nmax_delivery_time,90\nthird_party_weight,2\n";
        return csv;
    }
    csv.settings += "late_cost_per_hour,30\n";
    if (model == "longhaul") {
        csv.drivers =
            "id,count,capacity,volume_capacity,shift_start,shift_end,max_duration,fixed_cost,cost_per_distance,"
            "cost_per_hour,cost_per_stop,battery,consumption\nev,2,3,2,15,800,700,20,1,6,2,70,1\n";
        csv.rechargers = "id,x,y,power\nR,15,10,120\nS,3,12,60\n";
        csv.settings += "max_work,60\nmin_layover,30\nmax_layover,40\n";
    } else if (model == "consistent") {
        csv.settings += "max_arrival_spread,30\nmax_drivers_per_customer,1\nmax_route_novelty,1\n";
    } else if (model == "crowd") {
        csv.drivers = "id,count,capacity,shift_start,shift_end,max_duration,fixed_cost,cost_per_distance,cost_per_hour,"
                      "cost_per_stop,start_x,start_y\ncar,1,3,15,800,700,5,1,6,2,4,4\nvan,1,3,,,,20,1,,,,\n";
    }
    return csv;
}

/// Without the limits that would otherwise cut an absurd figure off before it does harm.
Csv unbounded(Csv csv) {
    for (const auto& [table, from, to] : {std::tuple{&csv.depots, "close", "note"},
                                          {&csv.drivers, "shift_end", "note1"},
                                          {&csv.drivers, "max_duration", "note2"},
                                          {&csv.settings, "max_leg,80", "max_leg,"},
                                          {&csv.customers, "latest", "note3"},
                                          {&csv.customers, "revenue", "note4"},
                                          {&csv.customers, "carrier_cost", "note5"}}) {
        if (const size_t at = table->find(from); at != std::string::npos) {
            table->replace(at, std::string_view(from).size(), to);
        }
    }
    return csv;
}

Csv onAMatrix(Csv csv) {
    const std::array places{"A", "B", "D", "C", "A:pickup", "R", "S", "car:start"};
    csv.matrix = "from,to,distance,duration\nD,C,20,22\n";
    for (const std::string from : places) {
        for (const std::string to : places) {
            csv.matrix += from == to || from + to == "DC" ? "" : from + "," + to + ",12,14\n";
        }
    }
    return csv;
}

struct Figure {
    std::string Csv::* table;
    size_t at;
    size_t length;
    std::string name;
};

/// Those of each table's first row, and of all settings.
std::vector<Figure> figuresOf(const Csv& csv) {
    std::vector<Figure> figures;
    for (const auto table : {&Csv::depots, &Csv::customers, &Csv::drivers, &Csv::rechargers, &Csv::history,
                             &Csv::matrix, &Csv::settings}) {
        const std::vector<std::string_view> rows = splitAtAny(csv.*table, "\n");
        for (size_t row = 1; row < rows.size() && (row == 1 || table == &Csv::settings); ++row) {
            const std::vector<std::string_view> header = splitAtAny(rows[0], ",");
            const std::vector<std::string_view> cells = splitAtAny(rows[row], ",");
            for (size_t column = 0; column < cells.size(); ++column) {
                if (isDigit(cells[column].front()) && !header[column].starts_with("note")) {
                    figures.push_back({table, static_cast<size_t>(cells[column].data() - (csv.*table).data()),
                                       cells[column].size(),
                                       std::string(cells[0]) + "." + std::string(header[column])});
                }
            }
        }
    }
    return figures;
}

/// Empty if it is refused at a cell, or gets a plan that passes its check.
QString faultOf(const Csv& csv, const std::string& method) {
    try {
        const LoadResult loaded = load(csv);
        const auto isAtACell = [](const Problem& problem) {
            return problem.severity != Severity::Error || (!problem.file.empty() && !problem.remedy.empty());
        };
        if (hasErrors(loaded.problems)) {
            return std::ranges::all_of(loaded.problems, isAtACell) ? "" : "no place or remedy";
        }
        const auto plan =
            solve(*loaded.scenario, {.method = method, .timeLimitSeconds = 5, .iterations = 20, .threads = 1});
        return !plan || std::isfinite(plan->objective) ? "" : "no finite cost";
    } catch (const std::exception& error) {
        return error.what();
    }
}

/// The search has every turn. The proofs, which take longer, have every few.
QStringList faultsInTurn(const Csv& csv, std::span<const std::string_view> methods, size_t turn) {
    QStringList faults;
    for (size_t index = 0; index < methods.size(); ++index) {
        const std::string method(methods[index]);
        const bool isDue = index == 0 || turn % (method == "exact" ? 4 : 23) == index || randomCases(0) > 0;
        if (const QString fault = isDue ? faultOf(csv, method) : ""; !fault.isEmpty()) {
            faults << QString("by %1: %2").arg(method.c_str(), fault);
        }
    }
    return faults;
}

} // namespace

class MagnitudesTest : public QObject {
    Q_OBJECT

private slots:
    void refusesTimesBeyondTheHorizonByRow() {
        QCOMPARE(errorsOf({.customers = "id,x,y,earliest\nA,1,0,1000000\nB,2,0,1000001\n"}),
                 "customers.csv:3:earliest");
        QCOMPARE(errorsOf({.depots = "id,x,y,close\nD,0,0,1772438400\n"}), "depots.csv:2:close");
        QCOMPARE(errorsOf({.drivers = "id,max_duration\nvan,20000:00\n"}), "drivers.csv:2:max_duration");
        QCOMPARE(errorsOf({.settings = "key,value\nmodel,longhaul\nmax_work,5e6\n"}), "settings.csv:3:value");
        QCOMPARE(errorsOf({.matrix = "from,to,distance,duration\nD,A,1,1\nA,D,1,2e6\n"}), "matrix.csv:3:duration");
        QCOMPARE(errorsOf({.matrix = "id,D,A\nD,,1\nA,2e6,\n"}), "matrix.csv:3:D");
        QCOMPARE(errorsOf({.settings = "key,value\nmodel,dispatch\n",
                           .history = "id,x,y,day,ordered_at,service\nP,1,1,2,0,1\nQ,1,1,1,0,2e6\n"}),
                 "history.csv:3:service");
    }

    void namesATimestampAndKeepsTheScenarioForMending() {
        const LoadResult loaded = load({.customers = "id,x,y,earliest\nA,1,0,1772438400\n"});
        QVERIFY(loaded.problems.at(0).message.contains("Unix timestamp"));
        QVERIFY(loaded.scenario);
        QCOMPARE(placesOf(solve(*loaded.scenario, {}).error()), "customers.csv:2:earliest");
    }

    void takesARunOfNinesForNoLimit() {
        QCOMPARE(errorsOf({.drivers = "id,shift_end\nvan,9999999\n"}), "");
        QCOMPARE(errorsOf({.drivers = "id,shift_start\nvan,9999999\n"}), "drivers.csv:2:shift_start");
    }

    void listsOnlyAFewCellsOfAColumn() {
        Csv csv{.customers = "id,x,y,latest\n"};
        for (int row = 0; row < 100; ++row) {
            csv.customers += "C" + std::to_string(row) + ",1,1,1772438400\n";
        }
        QCOMPARE(load(csv).problems.size(), 5);
    }

    void blamesTheFigureThatMakesALegOrARechargeEndless() {
        QCOMPARE(errorsOf({.settings = "key,value\ndetour_factor,2\nspeed,1e-9\n"}), "settings.csv:3:value");
        QCOMPARE(errorsOf({.settings = "key,value\ndetour_factor,1e9\nspeed,30\n"}), "settings.csv:2:value");
        QCOMPARE(errorsOf({.customers = "id,x,y\nA,1,1\nB,1,5e9\n"}), "customers.csv:3:y");
        QCOMPARE(errorsOf({.depots = "id,x,y\nD,5e9,0\n", .customers = "id,x,y\nA,1,1\nB,1,5\n"}), "depots.csv:2:x");
        const auto electric = [](const std::string& battery, const std::string& power) {
            return errorsOf({.drivers = "id,battery,consumption\nev," + battery + ",1\n",
                             .settings = "key,value\nmodel,longhaul\n",
                             .rechargers = "id,x,y,power\nR,1,1," + power + "\n"});
        };
        QCOMPARE(electric("500", "1e-300"), "rechargers.csv:2:power");
        QCOMPARE(electric("5e9", "150"), "drivers.csv:2:battery");
        QCOMPARE(errorsOf({.customers = "id,x,y\nA,9000,0\n", .settings = "key,value\nmodel,longhaul\nmax_work,2\n"}),
                 "settings.csv:3:value");
    }

    void plansOrRefusesEveryExtremeFigure_data() {
        QTest::addColumn<QString>("model");
        for (const char* model : {"standard", "longhaul", "consistent", "crowd", "flexible", "dispatch"}) {
            QTest::newRow(model) << model;
        }
    }

    /// Each figure takes each value in turn. A soak tries every method on each.
    void plansOrRefusesEveryExtremeFigure() {
        const QFETCH(QString, model);
        const Csv full = fullScenario(model.toStdString());
        QCOMPARE(errorsOf(full), "");
        const auto methods = methodsOf(scenarioOf(full)->settings.model).subspan(1);
        QStringList faults;
        size_t turn = 0;
        for (const Csv& base : {full, unbounded(full), onAMatrix(unbounded(full))}) {
            for (const Figure& figure : figuresOf(base)) {
                for (const char* value :
                     {"0", "1e-300", "1e-9", "0.001", "1", "490000", "999999", "999999999999", "1e300"}) {
                    Csv csv = base;
                    (csv.*figure.table).replace(figure.at, figure.length, value);
                    for (const QString& fault : faultsInTurn(csv, methods, ++turn)) {
                        faults << QString("%1=%2 %3").arg(figure.name.c_str(), value, fault);
                    }
                }
            }
        }
        QCOMPARE(faults.join("; "), "");
    }

    /// Figures multiply: a price by a distance, a distance by a pace.
    void plansOrRefusesSeveralExtremeFiguresAtOnce() {
        constexpr std::array values{"0", "1e-300", "1e-6", "490000", "999999", "9e8", "999999999999"};
        QStringList faults;
        for (int seed = 0; seed < randomCases(300); ++seed) {
            Dice dice(seed, Shape::Spread);
            const auto pick = [&](const auto& choices) {
                return choices[dice.between(0, static_cast<int>(choices.size()) - 1)];
            };
            const auto model = static_cast<ModelKind>(seed % wordsFor<ModelKind>.size());
            Csv csv = unbounded(fullScenario(std::string(wordFor(model))));
            const std::vector<Figure> figures = figuresOf(csv);
            // From the back, so that the others keep their places.
            for (const Figure& figure : figures | std::views::reverse) {
                if (dice.chance(0.1)) {
                    (csv.*figure.table).replace(figure.at, figure.length, pick(values));
                }
            }
            const std::string method(pick(methodsOf(model)));
            if (const QString fault = faultOf(csv, method); !fault.isEmpty()) {
                faults << QString("seed %1 by %2: %3").arg(seed).arg(method.c_str(), fault);
            }
        }
        QCOMPARE(faults.join("; "), "");
    }
};

QTEST_GUILESS_MAIN(MagnitudesTest)
#include "magnitudes_test.moc"
