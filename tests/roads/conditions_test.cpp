#include "roads/conditions.h"
#include "roads/tag_values.h"
#include "search/random.h"

#include <QTest>

using namespace routewright;
using namespace routewright::roads;

class ConditionsTest : public QObject {
    Q_OBJECT

private slots:
    void sizesAreReadInEveryUnit() {
        for (const auto& [text, metres] : std::to_array<std::pair<const char*, double>>({{"3.8", 3.8},
                                                                                         {"3,8 m", 3.8},
                                                                                         {"3m80", 3.8},
                                                                                         {"380 cm", 3.8},
                                                                                         {"12'6\"", 3.81},
                                                                                         {"12' 6", 3.81},
                                                                                         {"12′6″", 3.81},
                                                                                         {"12 ft 6 in", 3.81},
                                                                                         {"12.5 ft", 3.81},
                                                                                         {"4.2;3.8", 3.8},
                                                                                         {"none", INFINITY},
                                                                                         {"low", -1},
                                                                                         {"3.8 cubits", -1},
                                                                                         {"0", -1},
                                                                                         {"3 8", -1}})) {
            QCOMPARE(metresInTag(text).value_or(-1), metres);
        }
        for (const auto& [text, tonnes] : std::to_array<std::pair<const char*, double>>({{"7.5", 7.5},
                                                                                         {"7,5 T", 7.5},
                                                                                         {"7500 kg", 7.5},
                                                                                         {"7,500 kg", 7.5},
                                                                                         {"10 st", 9.0718},
                                                                                         {"10,000 lbs", 4.5359},
                                                                                         {"10 lt", 10.1605},
                                                                                         {"unsigned", INFINITY},
                                                                                         {"7.5 m", -1}})) {
            QCOMPARE(tonnesInTag(text).value_or(-1), tonnes);
        }
    }

    void aFerrysDurationIsReadInEveryForm() {
        for (const char* text : {"90", "1:30", "01:30:00", "PT1H30M", "1h30", "90 min"}) {
            QCOMPARE(secondsInTag(text), 5400);
        }
        QCOMPARE(secondsInTag("soon"), 0);
    }

    void aConditionIsHeldAgainstTheVehicleAndItsHours_data() {
        QTest::addColumn<When>("when");
        using enum When;
        for (const auto& [condition, when] :
             std::to_array<std::pair<const char*, When>>({{"22:00-06:00", Never},
                                                          {"(22:00-07:30)", Sometimes},
                                                          {"06:00-18:00", Always},
                                                          {"(Mo-Fr 06:00-12:00,12:00-18:00)", Always},
                                                          {"(Sa,Su,PH)", Never},
                                                          {"(Fr-Mo 06:00-18:00)", Never},
                                                          {"(Sa 08:00-12:00; We 14:00-18:00)", Sometimes},
                                                          {"(Sa 08:00-12:00, Su 07:00-18:00)", Never},
                                                          {"(Tu 20:00-16:00)", Always},
                                                          {"(Nov-Apr)", Never},
                                                          {"(Nov 01-Jun 15)", Sometimes},
                                                          {"(May-Sep)", Always},
                                                          {"(sunset-sunrise)", Sometimes},
                                                          {"snow", Sometimes},
                                                          {"24/7", Always},
                                                          {"weight>7.5", Always},
                                                          {"(weight <= 7.5 t)", Never},
                                                          {"(weight>7.5 AND 22:00-06:00)", Never},
                                                          {"(length>8 AND Mo-Fr)", Always},
                                                          {"occupants>1", Sometimes},
                                                          {"agricultural", Never}})) {
            QTest::newRow(condition) << when;
        }
    }

    void aConditionIsHeldAgainstTheVehicleAndItsHours() {
        QFETCH(const When, when);
        // A Wednesday in June, from 7:00 to 16:00.
        RoadUser user{usualTruck, {}, Months().set(5)};
        addMinutes(user.minutes, 2, {Duration(7 * 60), Duration(16 * 60)});
        const std::string tag = std::string("no @ ") + QTest::currentDataTag();
        const std::vector<Clause> clauses = clausesIn(tag, user);
        QCOMPARE(clauses.empty() ? When::Never : clauses.front().when, when);
    }

    void jumbledTagsGiveNoLimitThatIsOutOfRange() {
        const std::array<std::string, 20> pieces{
            "@",     ";", "(", ")",      " AND ", "-", ",", ":",  "Mo",  "Nov",
            "07:00", "9", "'", "weight", ">",     "=", " ", "no", "off", std::string(200, '9')};
        search::Random random(1);
        for (int round = 0; round < 5000; ++round) {
            std::string text;
            for (int count = random.between(0, 12); count > 0; --count) {
                text += pieces.at(random.below(pieces.size()));
            }
            QVERIFY2(std::ssize(clausesIn(text, {})) <= std::ranges::count(text, '@') + 1, text.c_str());
            QVERIFY2(metresInTag(text).value_or(1) > 0 && std::isfinite(secondsInTag(text)), text.c_str());
        }
    }

    void aTagMayHaveSeveralClauses() {
        const std::vector<Clause> clauses = clausesIn("no @ (Mo 07:00-09:00; Tu 07:00-09:00); none @ delivery", {});
        QCOMPARE(clauses.size(), 2);
        QVERIFY(clauses[0].value == "no" && clauses[0].when == When::Sometimes && !clauses[0].isForCalls);
        QVERIFY(clauses[1].value == "none" && clauses[1].when == When::Always && clauses[1].isForCalls);
    }
};

QTEST_GUILESS_MAIN(ConditionsTest)
#include "conditions_test.moc"
