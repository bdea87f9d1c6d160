#pragma once

#include "models/consistent/week.h"
#include "models/proving/arc_method.h"
#include "models/standard/load_rules.h"

#include <map>

namespace routewright::consistent {

/// The paper's F0: a binary variable for each driver, day and arc, with times and loads tied to them by big numbers.
class ArcModel final : public proving::ArcProgram {
public:
    /// The week must outlive it.
    explicit ArcModel(const Week& week);

    [[nodiscard]] bool isBuilt() const override { return isBuilt_; }
    [[nodiscard]] std::vector<Tour> toursOf(std::span<const double> values) const override;

private:
    /// Between two stops; none stands for the depot.
    using Arc = std::pair<int, int>;

    /// One driver's day.
    struct Duty {
        int driver = 0;
        int type = 0;
        std::vector<int> stops; ///< Those that it may serve.
        std::map<Arc, int> arcs;
        std::map<int, lp::Sum> entries; ///< By stop, or none.
    };

    void listDuties();
    [[nodiscard]] std::pair<int, int> placesOf(int type, Arc arc) const;
    [[nodiscard]] Leg legOf(int type, Arc arc) const;
    void addArcs(Duty& duty);
    void addCover();
    void addOrder();
    void addTimes();
    void addShift(const Duty& duty);
    void addLoads(standard::Measure measure);
    void addSpread();
    void addDriverLimit();
    void addNovelty(int driver);

    /// The sum is at least `least` if `isOn` is 1. It is never lower than that by more than `reach`.
    void requireIf(const lp::Sum& isOn, const lp::Sum& sum, double least, double reach);
    /// The same with the sum at most `most`.
    void capIf(const lp::Sum& isOn, const lp::Sum& sum, double most, double reach) {
        requireIf(isOn, lp::operator*(sum, -1), -most, reach);
    }

    const Week* week_;
    std::vector<Duty> duties_;
    std::map<Arc, lp::Sum> uses_; ///< Between two stops, by any driver.
    std::vector<lp::Sum> served_; ///< By stop.
    std::vector<lp::Sum> starts_; ///< By stop.
    double horizon_ = 0;
    bool isBuilt_ = false;
};

} // namespace routewright::consistent
