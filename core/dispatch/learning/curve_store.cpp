#include "dispatch/learning/curve_store.h"

#include "io/text/files.h"
#include "search/keys.h"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <bit>
#include <fstream>

namespace routewright::dispatch {
namespace {

/// Raise it whenever the same wave would give another curve.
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

std::string digestOf(const RiderCurve& curve) {
    Digest digest;
    digest.add(curve.fewest);
    for (const Staffing& staffing : curve.staffings) {
        digest.add(std::array{staffing.cost, staffing.minutes});
        digest.add(staffing.riders);
    }
    return digest.text();
}

} // namespace

CurveStore::CurveStore(const std::filesystem::path& folder, std::span<const double> ingredients) {
    Digest digest;
    digest.add(ingredients);
    file_ = folder.empty() ? folder : folder / "estimates" / (digest.text() + ".json");
}

std::optional<RiderCurve> CurveStore::read() const {
    std::ifstream file(file_);
    try {
        const nlohmann::json json = nlohmann::json::parse(file);
        RiderCurve curve{json.at("fewest"), {}};
        for (const nlohmann::json& staffing : json.at("staffings")) {
            curve.staffings.push_back({staffing.at(0), staffing.at(1), staffing.at(2)});
        }
        return json.at("digest") == digestOf(curve) ? std::optional(curve) : std::nullopt;
    } catch (const std::exception&) {
        return std::nullopt;
    }
}

bool CurveStore::write(const RiderCurve& curve) const {
    nlohmann::json json{{"digest", digestOf(curve)}, {"fewest", curve.fewest}};
    for (const Staffing& staffing : curve.staffings) {
        json["staffings"].push_back({staffing.cost, staffing.minutes, staffing.riders});
    }
    return file_.empty() || writeFile(file_, json.dump(), Privacy::Private).has_value();
}

} // namespace routewright::dispatch
