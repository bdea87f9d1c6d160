#include "domain/wording.h"
#include "io/scenario/table_readers.h"

#include <fmt/core.h>

namespace routewright {
namespace {

std::vector<FlexStep> readSteps(const Cell& endCell, const Cell& priceCell) {
    const std::vector<Cell> ends = endCell.items();
    const std::vector<Cell> prices = priceCell.items();
    if (ends.size() != prices.size()) {
        priceCell.fail(fmt::format("There {} {} for {} in max_flex.", prices.size() == 1 ? "is" : "are",
                                   counted(std::ssize(prices), "price"), counted(std::ssize(ends), "step")),
                       "Give each step a price per hour, 0 if it is free, as in 0|2 for 15|60.");
        return {};
    }
    std::vector<FlexStep> steps;
    for (size_t index = 0; index < ends.size(); ++index) {
        const std::optional<Duration> end = ends[index].duration();
        const std::optional<Rate<Cost, Duration>> price = prices[index].number().transform(perHour<Cost>);
        if (!end || !price) {
            return {};
        }
        if (!steps.empty() && *end <= steps.back().upTo) {
            endCell.fail(fmt::format("The steps in {} do not rise.", inQuotes(endCell.text())),
                         "Give where each step ends, counted from latest, as in 15|60.");
            return {};
        }
        if (!steps.empty() && price->value < steps.back().price.value) {
            priceCell.fail(fmt::format("The prices in {} fall, so no customer would choose the dearer step.",
                                       inQuotes(priceCell.text())),
                           "Give each step at least the price of the one before, as in 0|2.");
            return {};
        }
        steps.push_back({*end, *price});
    }
    return steps;
}

} // namespace

void readFlexibility(Sheet& customers, Scenario& scenario) {
    for (int row = 0; row < std::ssize(scenario.jobs); ++row) {
        const Cell ends = customers.cell(row, "max_flex");
        const Cell prices = customers.cell(row, "flex_price");
        if (ends.isBlank() && !prices.isBlank()) {
            prices.warn("This is ignored, because the job has no max_flex.", "Fill in max_flex, or clear the cell.");
        } else if (!ends.isBlank() && customers.cell(row, "latest").isBlank()) {
            ends.warn("This is ignored, because the job has no latest time to pass.",
                      "Fill in latest, or clear the cell.");
        } else {
            scenario.jobs[row].flexSteps = readSteps(ends, prices);
        }
    }
}

} // namespace routewright
