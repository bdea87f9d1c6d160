#include "roads/router.h"
#include "tests/support/osm_file.h"
#include "travel/travel.h"

#include <QTemporaryDir>
#include <QTest>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <fmt/core.h>

#include <random>

using namespace routewright;
using namespace routewright::roads;
using testing::OsmFile;

namespace {

/// A grid with gaps, one-way streets and banned turns, and beside it a graph of its turns for a plain Dijkstra.
class RandomTown {
public:
    RandomTown(int side, unsigned seed) : random_(seed) {
        for (int node = 0; node < side * side; ++node) {
            const int row = node / side;
            map_.addNode(node + 1, OsmFile::atMetres((400 * (node % side)) + below(60), (400 * row) + below(60)));
        }
        for (int node = 0; node < side * side; ++node) {
            for (const int next : {node % side + 1 < side ? node + 1 : side * side, node + side}) {
                if (next < side * side && below(10) > 0) {
                    addStreet(node + 1, next + 1);
                }
            }
        }
        addTurns();
    }

    [[nodiscard]] const OsmFile& map() const { return map_; }
    int anyStreet() { return arcs_[below(static_cast<int>(arcs_.size()))].way; }

    [[nodiscard]] Position middleOf(int way) const {
        const Arc& arc = *std::ranges::find(arcs_, way, &Arc::way);
        return {(map_[arc.from].x + map_[arc.to].x) / 2, (map_[arc.from].y + map_[arc.to].y) / 2};
    }

    /// From the middle of one street to that of each, by its id.
    [[nodiscard]] std::map<int, double> secondsFrom(int way) const {
        std::map<int, double> best;
        for (size_t start = 0; start < arcs_.size(); ++start) {
            if (arcs_[start].way != way) {
                continue;
            }
            std::vector<double> seconds(arcs_.size());
            boost::dijkstra_shortest_paths_no_color_map(turns_, start, boost::distance_map(seconds.data()));
            for (size_t end = 0; end < arcs_.size(); ++end) {
                double& known = best.try_emplace(arcs_[end].way, seconds[end]).first->second;
                known = std::min(known, seconds[end]);
            }
        }
        return best;
    }

private:
    struct Arc {
        int way;
        int from;
        int to;
        double seconds;
    };

    int below(int limit) { return static_cast<int>(random_() % limit); }

    void addStreet(int a, int b) {
        const int limit = 10 * (2 + below(6));
        const int oneway = std::array{0, 0, 0, 0, 1, -1}.at(below(6));
        const int way = map_.addWay({a, b}, fmt::format("highway=tertiary|maxspeed={}|oneway={}", limit, oneway));
        const double seconds = metresBetween(map_[a], map_[b]) * 3.6 / (0.8 * limit);
        if (oneway >= 0) {
            arcs_.push_back({way, a, b, seconds});
        }
        if (oneway <= 0) {
            arcs_.push_back({way, b, a, seconds});
        }
    }

    void addTurns() {
        std::multimap<int, size_t> leaving;
        for (size_t arc = 0; arc < arcs_.size(); ++arc) {
            leaving.emplace(arcs_[arc].from, arc);
            add_vertex(turns_);
        }
        for (size_t arc = 0; arc < arcs_.size(); ++arc) {
            const Arc& in = arcs_[arc];
            for (auto [exit, last] = leaving.equal_range(in.to); exit != last; ++exit) {
                if (const Arc& out = arcs_[exit->second]; below(banRarity_) == 0) {
                    map_.addRestriction("restriction=no_left_turn", in.way, in.to, out.way);
                } else {
                    add_edge(arc, exit->second, ((in.seconds + out.seconds) / 2) + (in.way == out.way ? 30 : 0),
                             turns_);
                }
            }
        }
    }

    std::mt19937 random_;
    int banRarity_ = below(2) == 0 ? 12 : 600;
    OsmFile map_;
    std::vector<Arc> arcs_;
    boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property,
                          boost::property<boost::edge_weight_t, double>>
        turns_;
};

double metresAlong(const std::vector<Position>& line) {
    double metres = 0;
    for (size_t end = 1; end < line.size(); ++end) {
        metres += metresBetween(line[end - 1], line[end]);
    }
    return metres;
}

} // namespace

class RoadMatrixTest : public QObject {
    Q_OBJECT

private slots:
    void equalsAPlainDijkstra_data() {
        QTest::addColumn<int>("seed");
        for (int seed = 1; seed <= 24; ++seed) {
            QTest::addRow("%d", seed) << seed;
        }
    }

    void equalsAPlainDijkstra() {
        QFETCH(const int, seed);
        const QTemporaryDir scratch;
        // The large ones keep a core that is not contracted.
        RandomTown town(seed % 8 == 0 ? 45 : 4 + (seed % 8), seed);
        const auto extract =
            std::make_shared<const Extract>(readExtract(town.map().write(scratch.filePath("town.osm").toStdString())));
        const Router router(extract, RoadRules(*extract, {}));
        std::vector<int> ways;
        std::vector<Site> places;
        while (places.size() < 12) {
            const int way = town.anyStreet();
            if (const std::array middle{Site{town.middleOf(way)}};
                router.legsBetween(middle, middle).footings[0].metres < 1) {
                ways.push_back(way);
                places.push_back(middle[0]);
            }
        }
        const std::vector<Weight> legs = router.legsBetween(places, places).legs;
        const std::vector<Weight> firstColumn = router.legsBetween(places, std::span(places).first(1)).legs;
        for (size_t from = 0; from < places.size(); ++from) {
            QCOMPARE(firstColumn[from], legs[from * places.size()]);
            const std::map<int, double> expected = town.secondsFrom(ways[from]);
            for (size_t to = 0; to < places.size(); ++to) {
                const Weight leg = legs[(from * places.size()) + to];
                QCOMPARE_LT(std::abs(secondsOf(leg) - expected.at(ways[to])), 0.05);
                QCOMPARE_LT(std::abs(metresOf(leg) - metresAlong(router.pathBetween(places[from], places[to]))), 0.5);
            }
        }
    }
};

QTEST_GUILESS_MAIN(RoadMatrixTest)
#include "road_matrix_test.moc"
