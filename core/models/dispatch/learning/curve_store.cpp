#include "models/dispatch/learning/curve_store.h"

#include "io/text/files.h"
#include "search/keys.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <bit>
#include <fstream>

namespace routewright::dispatch {
namespace {

/// Raise it whenever the same waves would give other curves.
constexpr int version = 1;

class Digest {
public:
    void add(double number) { value_ = search::scatter(value_ ^ std::bit_cast<std::uint64_t>(number)); }
    void add(std::span<const double> numbers) {
        add(static_cast<double>(numbers.size()));
        for (const double number : numbers) {
            add(number);
        }
    }
    [[nodiscard]] std::string text() const { return fmt::format("{:016x}", value_); }

private:
    std::uint64_t value_ = version;
};

std::string digestOf(const DayCurves& curves) {
    Digest digest;
    for (const auto& [wave, curve] : curves) {
        digest.add(wave);
        digest.add(curve.fewest);
        for (const Staffing& staffing : curve.staffings) {
            digest.add(std::array{staffing.cost, staffing.minutes});
            digest.add(staffing.riders);
        }
    }
    return digest.text();
}

} // namespace

CurveStore::CurveStore(const std::filesystem::path& folder, const std::map<int, Wave>& waves) {
    Digest digest;
    for (const auto& [number, wave] : waves) {
        const Squad& riders = wave.squads.front();
        digest.add(number);
        digest.add(std::array{wave.longestDelivery, wave.interval, riders.capacity, riders.longestTrip});
        digest.add(wave.demands);
        digest.add(wave.steps.cells());
    }
    file_ = folder.empty() ? folder : folder / "estimates" / (digest.text() + ".json");
}

std::optional<DayCurves> CurveStore::read() const {
    std::ifstream file(file_);
    try {
        const nlohmann::json json = nlohmann::json::parse(file);
        DayCurves curves;
        for (const nlohmann::json& entry : json.at("waves")) {
            RiderCurve& curve = curves[entry.at("wave")] = {entry.at("fewest"), {}};
            for (const nlohmann::json& staffing : entry.at("staffings")) {
                curve.staffings.push_back({staffing.at(0), staffing.at(1), staffing.at(2)});
            }
        }
        return json.at("digest") == digestOf(curves) ? std::optional(curves) : std::nullopt;
    } catch (const std::exception&) {
        return std::nullopt;
    }
}

bool CurveStore::write(const DayCurves& curves) const {
    nlohmann::json json{{"digest", digestOf(curves)}, {"waves", nlohmann::json::array()}};
    for (const auto& [wave, curve] : curves) {
        nlohmann::json staffings;
        for (const Staffing& staffing : curve.staffings) {
            staffings.push_back({staffing.cost, staffing.minutes, staffing.riders});
        }
        json["waves"].push_back({{"wave", wave}, {"fewest", curve.fewest}, {"staffings", std::move(staffings)}});
    }
    return file_.empty() ||
           writeFiles(file_.parent_path(), std::array{OutputFile{file_.filename(), json.dump()}}).has_value();
}

} // namespace routewright::dispatch
