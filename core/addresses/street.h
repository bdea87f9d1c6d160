#pragma once

#include "addresses/address_map.h"

#include <set>

namespace routewright::addresses {

/// All of an extract's houses and roads under one name, in whatever town. It points into the map.
class Street {
public:
    using House = AddressMap::House;

    /// A point that stands for the houses and roads around it.
    struct Site {
        Position position;
        int area = 0;
    };

    explicit Street(std::string_view name) : name_(name) {}

    void add(const House& house);
    void add(const AddressMap::Interpolation& interpolation) { interpolations_.push_back(&interpolation); }
    void add(const AddressMap::Road& road) { roads_.push_back(road.middle); }
    /// After the last `add`.
    void finish();

    /// Those that answer to the key, each with the rank of its answer.
    [[nodiscard]] std::vector<House> housesNumbered(const std::string& key) const;
    /// Whether a house has that number with a letter after it.
    [[nodiscard]] bool hasLettersAfter(const std::string& key) const;
    /// Whether any number has two parts with that between them.
    [[nodiscard]] bool hasNumbersWith(Gap gap) const { return gap == Gap::Dash ? hasDashes_ : hasSlashes_; }
    /// The keys that follow no usual form, such as a list's or a house's name.
    [[nodiscard]] const std::set<std::string>& unusualNumbers() const { return unusualNumbers_; }

    [[nodiscard]] std::string_view name() const { return name_; }
    [[nodiscard]] bool isPlace() const { return isPlace_; }
    [[nodiscard]] const std::vector<const House*>& houses() const { return houses_; }
    [[nodiscard]] const std::vector<Position>& roads() const { return roads_; }
    [[nodiscard]] const std::vector<Site>& sites() const { return sites_; }

private:
    struct Number {
        std::string key;
        const House* house = nullptr;
        NumberRank rank = NumberRank::Whole;
    };

    std::string_view name_;
    std::vector<const House*> houses_;
    std::vector<Number> numbers_; ///< Sorted.
    std::set<std::string> unusualNumbers_;
    std::vector<const AddressMap::Interpolation*> interpolations_;
    std::vector<Position> roads_;
    std::vector<Site> sites_;
    bool isPlace_ = false;
    bool hasDashes_ = false;
    bool hasSlashes_ = false;
};

} // namespace routewright::addresses
