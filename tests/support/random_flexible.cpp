#include "domain/wording.h"
#include "tests/support/dice.h"

#include <ranges>

namespace routewright::testing {
namespace {

constexpr size_t earliestColumn = 7;

std::vector<std::string> cellsOf(std::string_view text) {
    std::vector<std::string> cells;
    for (const auto cell : std::views::split(text, ',')) {
        cells.emplace_back(cell.begin(), cell.end());
    }
    return cells;
}

void addFlexibility(Dice& dice, std::vector<std::string>& cells, int lastOpening) {
    std::vector<std::string> ends;
    std::vector<std::string> prices;
    if (dice.chance(0.85)) {
        const int earliest = dice.between(5, lastOpening);
        cells[earliestColumn] = std::to_string(earliest);
        cells[earliestColumn + 1] = std::to_string(earliest + (dice.chance(0.5) ? 0 : dice.between(1, 8)));
        for (int steps = dice.between(1, 3), end = -1, price = 0; steps > 0; --steps) {
            ends.push_back(std::to_string(end += dice.between(1, 22)));
            prices.push_back(std::to_string(price += dice.chance(0.3) ? 0 : dice.between(1, 40)));
        }
    }
    cells.insert(cells.end(), {joined(ends, "|"), joined(prices, "|")});
}

} // namespace

Csv randomFlexible(unsigned seed, int jobs) {
    const Shape shape = seed % 7 == 6 ? Shape::Cramped : Shape::Spread;
    Dice dice(~seed, shape);
    Csv csv = randomScenario(seed, jobs, shape);
    std::string customers;
    for (const auto text : std::views::split(csv.customers, '\n')) {
        std::vector<std::string> cells = cellsOf(std::string_view(text));
        if (customers.empty()) {
            cells.insert(cells.end(), {"max_flex", "flex_price"});
        } else if (!cells.empty()) {
            addFlexibility(dice, cells, 45);
        }
        customers += joined(cells, ",") + "\n";
    }
    csv.customers = customers;
    csv.settings += "model,flexible\n";
    return csv;
}

Csv randomAppointments(unsigned seed, int jobs) {
    Dice dice(seed, Shape::Spread);
    Csv csv{.depots = "id,x,y\nD,10,10\n",
            .customers = "id,x,y,service,name,notes,phone,earliest,latest,max_flex,flex_price\n",
            .drivers = "id,count,fixed_cost,cost_per_distance\nvan,9,30,1\n",
            .settings = "key,value\nmodel,flexible\nrounding,nearest\n"};
    for (int job = 0; job < jobs; ++job) {
        std::vector<std::string> cells{"C" + std::to_string(job), dice.number(0, 20), dice.number(0, 20),
                                       dice.number(0, 4)};
        cells.resize(earliestColumn + 2);
        addFlexibility(dice, cells, 80);
        csv.customers += joined(cells, ",") + "\n";
    }
    return csv;
}

} // namespace routewright::testing
