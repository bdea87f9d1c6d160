#include "addresses/geocoder.h"
#include "check/route_line.h"
#include "roads/osrm.h"
#include "roads/watch.h"
#include "tests/roads/loopback_server.h"
#include "tests/support/scenarios.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QTemporaryDir>
#include <QTest>
#include <QUrlQuery>

using namespace routewright;
using namespace routewright::roads;
using namespace routewright::testing;
using addresses::Geocoder;
using Answer = LoopbackServer::Answer;

namespace {

constexpr Patience brief{.timeoutSeconds = 5, .firstPauseSeconds = 0.001};

/// As OSRM's HTTP API describes the table service. A leg takes 100 s a degree of the start's longitude and 1 s a degree
/// of the end's, at 10 m/s. Nothing reaches longitude 13, and 14 lies far from its road.
Answer osrmTable(const QUrl& url, int limit = 200) {
    const QStringList coordinates = url.path().section('/', -1).split(';');
    const QUrlQuery query(url);
    if (!url.path().contains("/table/v1/driving/") || query.queryItemValue("annotations") != "duration,distance") {
        return {400, R"({"message":"URL string malformed close to position 1","code":"InvalidUrl"})"};
    }
    if (coordinates.size() > limit) {
        return {400, R"({"message":"Too many table coordinates","code":"TooBig"})"};
    }
    const auto longitudeOf = [&](const QString& index) {
        return coordinates.at(index.toInt()).section(',', 0, 0).toDouble();
    };
    QJsonArray durations;
    QJsonArray distances;
    QJsonArray sources;
    for (const QString& source : query.queryItemValue("sources").split(';')) {
        QJsonArray seconds;
        QJsonArray metres;
        for (const QString& destination : query.queryItemValue("destinations").split(';')) {
            const double time = (100 * longitudeOf(source)) + longitudeOf(destination);
            seconds.append(longitudeOf(destination) == 13 ? QJsonValue() : time);
            metres.append(longitudeOf(destination) == 13 ? QJsonValue() : 10 * time);
        }
        durations.append(seconds);
        distances.append(metres);
        sources.append(QJsonObject{{"name", ""}, {"distance", longitudeOf(source) == 14 ? 5000 : 4.2}});
    }
    return {200,
            QJsonDocument(
                QJsonObject{{"code", "Ok"}, {"durations", durations}, {"distances", distances}, {"sources", sources}})
                .toJson()};
}

/// As Nominatim's documentation describes jsonv2.
Answer nominatimSearch(const QUrl& url) {
    const auto place = [](const char* lat, int rank, const char* address) {
        return QString(
                   R"({"place_id":1,"lat":"%1","lon":"4.4","place_rank":%2,"display_name":"Meir, België","address":{%3}})")
            .arg(lat)
            .arg(rank)
            .arg(address);
    };
    const QString house = place("51.2", 30, R"("house_number":"1","road":"Meir")");
    const QMap<QString, QString> replies{{"Meir 1 & 2, Ällo", house},
                                         {"Meir 1", house + "," + place("50.1", 30, "")},
                                         {"Meir 99", house},
                                         {"Meir", place("51.2", 26, "")},
                                         {"Antwerp", place("51.2", 16, "")}};
    return {url.path().endsWith("/search") ? 200 : 404,
            "[" + replies.value(QUrlQuery(url).queryItemValue("q", QUrl::FullyDecoded)).toUtf8() + "]"};
}

std::string failureOf(const std::function<void()>& act) {
    try {
        act();
    } catch (const Failure& failure) {
        return failure.what();
    }
    return "none";
}

std::string osrmFailure(const LoopbackServer& server, Patience patience = brief) {
    return failureOf([&] {
        std::ignore = Osrm(server.address(), RoadProfile::Car, patience).legsBetween({{{{1, 0}}}}, {{{{2, 0}}}});
    });
}

} // namespace

class ServersTest : public QObject {
    Q_OBJECT

private slots:
    void osrmIsAskedInBlocksWithinItsLimit() {
        std::vector<Site> places;
        for (int east = 20; east < 140; ++east) {
            places.push_back({{static_cast<double>(east), 50}});
        }
        for (const auto& [limit, requests] : {std::pair{200, 4}, {60, 2 + 25}}) {
            const LoopbackServer server([limit](const QUrl& url) { return osrmTable(url, limit); });
            const LegBlock block = Osrm(server.address(), RoadProfile::Car).legsBetween(places, places);
            QCOMPARE(server.requests().size(), requests);
            for (size_t cell = 0; cell < places.size() * places.size(); ++cell) {
                QCOMPARE(secondsOf(block.legs.at(cell)),
                         (100 * places[cell / places.size()].position.x) + places[cell % places.size()].position.x);
            }
        }
    }

    void aScenarioTakesNullForNoRoadAndAsksOnlyForWhatIsNew() {
        const LoopbackServer server([](const QUrl& url) { return osrmTable(url); });
        Csv csv{.depots = "id,lat,lon\nD,50,11\n",
                .customers = "id,lat,lon\nA,50,12\nIsland,50,13\nAtSea,50,14\n",
                .settings = "key,value\nosrm," + server.address() + "/\n"};
        const LoadResult loaded = load(csv);
        QCOMPARE(placesOf(loaded.problems, Severity::Warning), "customers.csv:3:lat customers.csv:4:lat");
        const Plan plan = solved(*loaded.scenario, 20);
        QVERIFY(std::abs(plan.objective - 11.12 - 12.11) < 1e-6 && plan.unserved.size() == 2);
        csv.customers += "B,50,12.5\n";
        QVERIFY(load(csv).scenario && load(csv).scenario);
        QCOMPARE(server.requests().size(), 3);
        QVERIFY(server.requests()[1].contains("sources=0&") && server.requests()[2].contains("destinations=4&"));
    }

    void aPlaceThatOsrmCannotSnapIsLeftOverAndTheRestIsPlanned() {
        const LoopbackServer server([](const QUrl& url) {
            const auto stray = url.path().section('/', -1).split(';').indexOf("15.000000,50.000000");
            const QString refusal =
                R"({"code":"NoSegment","message":"Could not find a matching segment for coordinate %1"})";
            return stray < 0 ? osrmTable(url) : Answer{400, refusal.arg(stray).toUtf8()};
        });
        const LoadResult loaded = load({.depots = "id,lat,lon\nD,50,11\n",
                                        .customers = "id,lat,lon\nAbroad,50,15\nA,50,12\n",
                                        .settings = "key,value\nosrm," + server.address() + "\n"});
        QCOMPARE(placesOf(loaded.problems, Severity::Warning), "customers.csv:2:lat");
        const Plan plan = solved(*loaded.scenario, 20);
        QVERIFY(std::abs(plan.objective - 11.12 - 12.11) < 1e-6 && plan.unserved.at(0).id == "Abroad");
    }

    void aFailedTableIsNotRemembered() {
        int calls = 0;
        const LoopbackServer server(
            [&](const QUrl& url) { return ++calls == 1 ? Answer{400, R"({"code":"NoTable"})"} : osrmTable(url); });
        const Csv csv{.depots = "id,lat,lon\nD,50,11\n",
                      .customers = "id,lat,lon\nA,50,12\n",
                      .settings = "key,value\nosrm," + server.address() + "\n"};
        QVERIFY(!load(csv).scenario);
        QCOMPARE(solved(*scenarioOf(csv), 20).unserved.size(), 0);
    }

    void routesAreDrawnAlongOsrmsRoadsOrElseStraight() {
        const QByteArray step = R"({"geometry":{"coordinates":[[11.5,50.25],[11.5,50.5]]}})";
        const QByteArray leg = R"({"steps":[)" + step + R"(,{"geometry":{"coordinates":[[11.5,50.5]]}}]})";
        for (const auto& [route, points] :
             {std::pair{Answer{200, R"({"code":"Ok","routes":[{"legs":[)" + leg + "," + leg + "]}]}"}, 7},
              {Answer{404, "<html>"}, 3}}) {
            const LoopbackServer server(
                [&](const QUrl& url) { return url.path().contains("/route/v1/driving/") ? route : osrmTable(url); });
            const auto scenario = scenarioOf({.depots = "id,lat,lon\nD,50,11\n",
                                              .customers = "id,lat,lon\nA,50,12\n",
                                              .settings = "key,value\nosrm," + server.address() + "\n"});
            const Audit audit = auditPlan(*scenario, solved(*scenario, 20));
            QCOMPARE(lineOf(*scenario, audit.routes.at(0), false).points.size(), 3);
            QCOMPARE(lineOf(*scenario, audit.routes.at(0)).points.size(), points);
            QCOMPARE(lineOf(*scenario, audit.routes.at(0)).points.size(), points);
            QCOMPARE(server.requests().size(), 2);
        }
    }

    void osrmIsTriedAgain() {
        int calls = 0;
        const LoopbackServer busy(
            [&](const QUrl& url) { return ++calls < 3 ? Answer{calls == 1 ? 429 : 503} : osrmTable(url); });
        QCOMPARE(osrmFailure(busy), "none");
        const LoopbackServer broken([](const QUrl& /*url*/) { return Answer{500}; });
        QCOMPARE(osrmFailure(broken), "The server failed 3 times: HTTP status 500.");
        const LoopbackServer silent([](const QUrl& /*url*/) { return Answer{0}; });
        QCOMPARE(osrmFailure(silent, {.timeoutSeconds = 0.05, .firstPauseSeconds = 0, .attempts = 2}),
                 "The server failed 2 times: Timeout was reached.");
    }

    void osrmsRefusalsAreNamed() {
        for (const auto& [answer, words] : std::to_array<std::pair<Answer, const char*>>(
                 {{{400, R"({"code":"NoSegment","message":"Could not find a matching segment"})"}, "matching segment"},
                  {{400, R"({"code":"TooBig"})"}, "too large"},
                  {{404, "<html>"}, "status 404"},
                  {{302, ""}, "status 302"},
                  {{200, R"({"code":"Ok","durations":[[1]]})"}, "no OSRM table"},
                  {{200, R"({"code":"Ok","durations":[[]],"distances":[[]]})"}, "no OSRM table"}})) {
            const LoopbackServer server([&](const QUrl& /*url*/) { return answer; });
            QVERIFY2(osrmFailure(server).contains(words), words);
        }
    }

    void aStopEndsTheWait() {
        const std::stop_source stop;
        const LoopbackServer server([&](const QUrl& /*url*/) { return Answer{stop.request_stop() ? 0 : 500}; });
        const Watch watch({.stop = stop.get_token()});
        QCOMPARE(osrmFailure(server, {}), "It was stopped.");
    }

    void theGeocoderSaysHowSureItIs() {
        const LoopbackServer server(nominatimSearch);
        Geocoder geocoder(server.address(), 0);
        const AddressMatch house = geocoder.find("Meir 1 & 2, Ällo").value_or(AddressMatch());
        QVERIFY(house.certainty == Certainty::House && house.position == Position(4.4, 51.2) &&
                house.label == "Meir, België");
        for (const auto& [address, certainty] : {std::pair{"Meir 1", Certainty::Likely},
                                                 {"Meir 99", Certainty::Likely},
                                                 {"Meir", Certainty::Street},
                                                 {"Antwerp", Certainty::Town}}) {
            QVERIFY2(geocoder.find(address).transform([](const AddressMatch& match) { return match.certainty; }) ==
                         certainty,
                     address);
        }
        QVERIFY(!geocoder.find("Nowhere"));
        QVERIFY(server.requests()[0].contains("User-Agent: Routewright/"));
    }

    void theGeocoderWaitsBetweenRequestsAndRemembers() {
        const QTemporaryDir cache;
        const Watch watch({.cacheFolder = cache.path().toStdString()});
        const LoopbackServer server(nominatimSearch);
        const QDeadlineTimer twoPauses(200, Qt::PreciseTimer);
        for (const char* address : {"Meir", "Nowhere", "Meir", "Antwerp", "Nowhere"}) {
            std::ignore = Geocoder(server.address(), 0.1).find(address);
        }
        QVERIFY(twoPauses.hasExpired());
        // These push it out of memory.
        const std::array others{Geocoder(server.address() + "/a"), Geocoder(server.address() + "/b")};
        QVERIFY(Geocoder(server.address()).find("Meir").has_value());
        QCOMPARE(server.requests().size(), 3);
    }

    void theGeocodersRefusalsAreNamed() {
        for (const auto& [answer, words] : std::to_array<std::pair<Answer, const char*>>(
                 {{{403, "Access blocked"}, "Access blocked"},
                  {{400, R"({"error":{"code":400,"message":"Nothing to search for."}})"}, "status 400"},
                  {{429, ""}, "failed 3 times"},
                  {{200, "<html>"}, "no list"},
                  {{200, "{}"}, "no list"},
                  {{200, R"([{"lat":"95","lon":"4"}])"}, "not on the globe"}})) {
            const LoopbackServer server([&](const QUrl& /*url*/) { return answer; });
            QVERIFY2(
                failureOf([&] { std::ignore = Geocoder(server.address(), 0, brief).find("Meir"); }).contains(words),
                words);
        }
    }

    void onlyRowsWithoutAPositionAreSent() {
        const LoopbackServer server(nominatimSearch);
        const auto scenario = scenarioOf({.depots = "id,lat,lon,address\nD,51,4,Secret 1\n",
                                          .customers = "id,address,country\nA,Meir 1 & 2,Ällo\n",
                                          .settings = "key,value\ngeocoder," + server.address()});
        QCOMPARE(columnOf(*scenario->tables.find(TableKind::Customers), "address_match"), "house: Meir, België");
        QCOMPARE(server.requests().size(), 1);
    }
};

QTEST_GUILESS_MAIN(ServersTest)
#include "servers_test.moc"
