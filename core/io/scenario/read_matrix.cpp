#include "domain/word_lists.h"
#include "domain/wording.h"
#include "io/scenario/matrix_layout.h"
#include "io/scenario/table_readers.h"

#include <fmt/core.h>

#include <map>
#include <set>

namespace routewright {
namespace {

/// The least of the usual stand-ins for no road.
constexpr double hugeLeg = 9999;

/// The rows of one profile, or those that hold for all.
struct Layer {
    GivenLegs legs;
    std::vector<bool> isListed; ///< By leg, also where the row says that there is no road.

    explicit Layer(size_t places) : legs(static_cast<int>(places)), isListed(places * places) {}
};

class MatrixReader {
public:
    MatrixReader(Sheet& sheet, const PlaceBook& places, Scenario& scenario)
        : sheet_(&sheet), places_(&places), scenario_(&scenario), connected_(scenario.places.size()) {
        layers_.try_emplace("", connected_.size());
        for (const Profile& profile : scenario.profiles) {
            layers_.try_emplace(profile.name, connected_.size());
        }
    }

    /// Gives each profile its matrix.
    void read() && {
        if (isSquareMatrix(TableKind::Matrix, sheet_->table())) {
            readSquare();
        } else if (const bool hasFrom = sheet_->require("from");
                   sheet_->require("to") && hasFrom && (sheet_->has("duration") || sheet_->require("distance"))) {
            readList();
        } else {
            return;
        }
        for (auto& [name, layer] : layers_ | std::views::drop(1)) {
            fillFromCommonRows(layer);
        }
        for (Profile& profile : scenario_->profiles) {
            profile.matrix = std::make_shared<const GivenLegs>(std::move(layers_.at(profile.name).legs));
        }
        reportGaps();
    }

private:
    void fillFromCommonRows(Layer& layer) const {
        const GivenLegs& common = layers_.at("").legs;
        for (int from = 0; from < std::ssize(connected_); ++from) {
            for (int to = 0; to < std::ssize(connected_); ++to) {
                if (const std::optional<Leg> leg = common.find(from, to); leg && !layer.isListed[cellOf(from, to)]) {
                    layer.legs.set(from, to, *leg);
                }
            }
        }
    }

    /// Null for a profile that no driver has.
    Layer* layerOf(int row) {
        const std::string_view name = sheet_->cell(row, "profile").text();
        const auto found = name.empty() ? layers_.begin() : layers_.find(foldedName(name));
        if (found == layers_.end() && !scenario_->drivers.empty()) {
            idleProfiles_.emplace(name);
        }
        return found == layers_.end() ? nullptr : &found->second;
    }

    [[nodiscard]] size_t cellOf(int from, int to) const { return (from * connected_.size()) + to; }
    [[nodiscard]] double minutesPerDistance() const { return minutesPerHour / scenario_->settings.speed; }

    void noteDerived(std::string_view missing) {
        sheet_->report(Severity::Note, {},
                       fmt::format("The matrix has no {}s, so they follow from the speed of {}.", missing,
                                   numberText(scenario_->settings.speed)),
                       "To give your own, use the columns from, to, distance and duration.");
    }

    std::optional<int> place(std::string_view key) {
        const std::optional<int> found = places_->find(key);
        if (!found) {
            strangers_.emplace(key);
        }
        return found;
    }

    void readList() {
        const bool hasDistance = sheet_->has("distance");
        const bool hasDuration = sheet_->has("duration");
        if (hasDistance != hasDuration) {
            noteDerived(hasDistance ? "duration" : "distance");
        }
        for (int row = 0; row < sheet_->rowCount(); ++row) {
            if (Layer* layer = layerOf(row)) {
                readLeg(row, *layer, hasDistance, hasDuration);
            }
        }
    }

    void readLeg(int row, Layer& layer, bool hasDistance, bool hasDuration) {
        const Cell distanceCell = sheet_->cell(row, "distance");
        const Cell durationCell = sheet_->cell(row, "duration");
        const std::optional<int> from = place(sheet_->cell(row, "from").text());
        const std::optional<int> to = place(sheet_->cell(row, "to").text());
        const std::optional<double> distance = distanceCell.number();
        const std::optional<Duration> duration = durationCell.duration();
        if (hasDistance && hasDuration && distanceCell.isBlank() != durationCell.isBlank()) {
            (distanceCell.isBlank() ? distanceCell : durationCell)
                .fail("The leg has only one of distance and duration.", "Fill in both, or neither for no road.");
            return;
        }
        if (!from || !to) {
            return;
        }
        layer.isListed[cellOf(*from, *to)] = true;
        if (distance || duration) {
            warnIfHuge(distanceCell, from != to ? distance.value_or(0) : 0);
            warnIfHuge(durationCell, from != to ? duration.value_or(Duration()).value : 0);
            const Distance length(distance.value_or(duration.value_or(Duration()).value / minutesPerDistance()));
            store(layer.legs, *from, *to, {length, duration.value_or(Duration(length.value * minutesPerDistance()))},
                  hasDistance ? distanceCell : durationCell);
        }
    }

    /// Ids along the top and down the side, and distances within, or durations if the corner says so.
    void readSquare() {
        const bool hasDurations = sheet_->has("duration");
        noteDerived(hasDurations ? "distance" : "duration");
        const Table& table = sheet_->table();
        std::vector<std::optional<int>> targets(1);
        for (int column = 1; column < table.columnCount(); ++column) {
            targets.push_back(place(table.header()[column]));
        }
        for (int row = 0; row < table.rowCount(); ++row) {
            const std::optional<int> from = place(table.row(row)[0]);
            for (int column = 1; from && column < table.columnCount(); ++column) {
                const Cell cell = sheet_->cellAt(row, column);
                const std::optional<int> to = targets[column];
                if (const std::optional<Leg> leg = to && to != from ? legIn(cell, hasDurations) : std::nullopt) {
                    store(layers_.begin()->second.legs, *from, to.value_or(0), *leg, cell);
                }
            }
        }
    }

    std::optional<Leg> legIn(const Cell& cell, bool isDuration) {
        const std::optional<double> value =
            isDuration ? cell.duration().transform([](Duration time) { return time.value; }) : cell.number();
        warnIfHuge(cell, value.value_or(0));
        return value.transform([&](double own) {
            return isDuration ? Leg{Distance(own / minutesPerDistance()), Duration(own)}
                              : Leg{Distance(own), Duration(own * minutesPerDistance())};
        });
    }

    void warnIfHuge(const Cell& cell, double value) {
        if (value >= hugeLeg && !hasWarnedOfHugeLeg_) {
            cell.warn(fmt::format("A leg of {} is read as a very long road, and so is any like it.", cell.text()),
                      "If it means no road, leave the cell blank. If it is in metres or seconds, say so in the "
                      "heading, as in distance (m).");
            hasWarnedOfHugeLeg_ = true;
        }
    }

    void store(GivenLegs& legs, int from, int to, Leg leg, const Cell& source) {
        if (from == to) {
            return;
        }
        const std::optional<Leg> earlier = legs.find(from, to);
        if (earlier && (earlier->distance != leg.distance || earlier->duration != leg.duration)) {
            source.fail(fmt::format("The leg from {} to {} is given twice, with different values.",
                                    inQuotes(scenario_->places[from].key), inQuotes(scenario_->places[to].key)),
                        "Keep one of them.");
        }
        legs.set(from, to, leg);
        connected_[from] = connected_[to] = true;
    }

    void reportGaps() {
        warnAbout(idleProfiles_, "No driver has these profiles, so their legs are ignored",
                  "Name them under profile in the drivers' table.");
        if (!std::ranges::contains(connected_, true)) {
            sheet_->report(Severity::Error, {}, "The matrix has no leg between the scenario's places.",
                           "Use their ids in from and to, or remove the table to drive in straight lines.");
            return;
        }
        std::set<std::string> isolated;
        for (size_t place = 0; place < connected_.size(); ++place) {
            if (!connected_[place]) {
                isolated.insert(scenario_->places[place].key);
            }
        }
        warnAbout(strangers_, "Not in the scenario, and ignored", "Check these ids if they should be.");
        warnAbout(isolated, "Not in the matrix, and so out of reach", "Add their legs.");
        std::ranges::for_each(scenario_->profiles, [this](const Profile& profile) { reportMissingLegs(profile); });
    }

    void reportMissingLegs(const Profile& profile) {
        const std::vector<Place>& places = scenario_->places;
        long long missing = 0;
        std::string first;
        for (int from = 0; from < std::ssize(places); ++from) {
            for (int to = 0; to < std::ssize(places); ++to) {
                if (from != to && !profile.matrix->find(from, to) && missing++ == 0) {
                    first = fmt::format("from {} to {}", inQuotes(places[from].key), inQuotes(places[to].key));
                }
            }
        }
        if (missing > 0) {
            sheet_->report(Severity::Note, {},
                           fmt::format("{} of {} directed legs are missing{}, and mean no road, such as {}.", missing,
                                       places.size() * (places.size() - 1),
                                       profile.name.empty() ? "" : " for " + inQuotes(profile.name), first),
                           "If roads run both ways, list both directions.");
        }
    }

    void warnAbout(const std::set<std::string>& keys, std::string_view finding, std::string remedy) {
        constexpr size_t mostShown = 10;
        if (!keys.empty()) {
            const std::string shown = joined(keys | std::views::take(mostShown) | std::views::transform(inQuotes));
            const std::string more =
                keys.size() > mostShown ? fmt::format(" and {} more", keys.size() - mostShown) : "";
            sheet_->report(Severity::Warning, {}, fmt::format("{}: {}{}.", finding, shown, more), std::move(remedy));
        }
    }

    Sheet* sheet_;
    const PlaceBook* places_;
    Scenario* scenario_;
    std::map<std::string, Layer> layers_; ///< By name, so that the rows for all come first.
    bool hasWarnedOfHugeLeg_ = false;
    std::vector<bool> connected_;
    std::set<std::string> strangers_;
    std::set<std::string> idleProfiles_;
};

} // namespace

void readMatrix(Sheet& sheet, const PlaceBook& places, Scenario& scenario) {
    if (const size_t most = GivenLegs::mostPlaces(scenario.profiles.size()); scenario.places.size() > most) {
        sheet.report(
            Severity::Error, {},
            fmt::format("A matrix can cover at most {} places{}.", most,
                        scenario.profiles.size() > 1 ? fmt::format(" for {} profiles", scenario.profiles.size()) : ""),
            "Split the scenario, or remove the table to drive in straight lines.");
        return;
    }
    MatrixReader(sheet, places, scenario).read();
    if (places.isPlaceless()) {
        layOutByMatrix(scenario);
        sheet.report(Severity::Note, {}, "The tables have no positions, so the map is a sketch from the matrix.",
                     "For a true map, add lat and lon.");
    }
}

} // namespace routewright
