#pragma once

#include "search/breeding/breeder.h"
#include "search/crew.h"

namespace routewright::search {

/// Gives each of a crew's workers a breeder. In each generation, every one lays the best plan out anew, polishes and
/// refines it, and then their routes are recombined.
class Generations {
public:
    /// The instance, the function and the crew must outlive it.
    Generations(const Instance& instance, const TourCost& tourCost, Crew& crew, Random& seeds);

    /// Whether the crew's best plan has many short routes.
    [[nodiscard]] bool areWorthwhile() const;

    /// Only the temperatures of `polish` are read. In a repeatable run, only polishing counts as iterations.
    void breedUntil(double limit, Cooling polish);

private:
    [[nodiscard]] Breeder& breederOf(const Worker& worker);
    /// Each worker its own solution, until most regions have brought nothing.
    void refineUntil(double limit);

    const Instance* instance_;
    Crew* crew_;
    std::vector<Breeder> breeders_;
};

} // namespace routewright::search
