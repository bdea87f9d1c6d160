#include "domain/feature.h"
#include "domain/wording.h"
#include "io/scenario/read_days.h"
#include "io/scenario/table_readers.h"

#include <fmt/core.h>

#include <map>
#include <unordered_map>

namespace routewright {
namespace {

class CustomerReader {
public:
    CustomerReader(Sheet& sheet, PlaceBook& places, Scenario& scenario)
        : sheet_(&sheet), places_(&places), scenario_(&scenario) {}

    void readAll() {
        days_ = readDays(*sheet_, *scenario_);
        for (int row = 0; row < sheet_->rowCount(); ++row) {
            scenario_->jobs.push_back(readJob(row));
        }
    }

private:
    Cell cell(int row, std::string_view column) { return sheet_->cell(row, column); }

    Job readJob(int row) {
        Job job{.id = std::string(cell(row, "id").text()),
                .name = std::string(cell(row, "name").text()),
                .day = days_[row].day,
                .recurrence = days_[row].recurrence};
        job.delivery.place = deliveryPlace(row, job);
        job.pickup = readPickup(row, job);
        for (const Feature* feature : features()) {
            if (feature->readJob != nullptr) {
                feature->readJob({sheet_, row, places_}, job);
            }
        }
        return job;
    }

    /// Rows with one id on several days are one customer, at one place.
    int deliveryPlace(int row, const Job& job) {
        const auto [first, isNewCustomer] = firstRows_.emplace(job.id, row);
        const auto [sameDay, isNewJob] = rowsByDay_.emplace(std::pair(job.id, job.day), row);
        if (isNewCustomer || job.id.empty()) {
            return places_->addRow(*sheet_, row);
        }
        const int place = scenario_->jobs[first->second].delivery.place;
        if (job.recurrence || scenario_->jobs[first->second].recurrence) {
            cell(row, "id").fail(fmt::format("The id {} is also in row {}, and the plan is to choose its days.",
                                             inQuotes(job.id), sheet_->table().rowNumber(first->second)),
                                 "Keep one row. For several jobs at one customer, give each an id of its own and "
                                 "the same value in the column customer.");
        } else if (isNewJob) {
            expectSamePosition(row, "", place, first->second);
        } else {
            cell(row, "id").fail(fmt::format("The id {} is also in row {}{}.", inQuotes(job.id),
                                             sheet_->table().rowNumber(sameDay->second),
                                             sheet_->has("day") ? ", on the same day" : ""),
                                 "Give each job an id of its own, or merge the rows.");
        }
        return place;
    }

    std::optional<Visit> readPickup(int row, const Job& job) {
        if (!PlaceBook::hasPosition(*sheet_, row, "pickup_")) {
            for (const std::string_view column : {"pickup_service", "pickup_earliest", "pickup_latest"}) {
                if (cell(row, column).timeOfDay().value_or(Duration()) > Duration()) {
                    cell(row, column)
                        .warn("This is ignored, because the job has no pickup position.",
                              "Fill in the pickup position, or clear the cell.");
                }
            }
            return std::nullopt;
        }
        const auto [first, isNew] = firstPickupRows_.emplace(job.id, row);
        int place = 0;
        if (isNew) {
            const Position position = places_->position(*sheet_, row, "pickup_").value_or(Position{});
            place = places_->add(*sheet_, row, job.id + ":pickup", position);
        } else {
            place = scenario_->jobs[first->second].pickup.value_or(Visit{}).place;
            expectSamePosition(row, "pickup_", place, first->second);
        }
        return Visit{.place = place,
                     .window = sheet_->window(row, "pickup_earliest", "pickup_latest"),
                     .service = cell(row, "pickup_service").duration().value_or(Duration())};
    }

    void expectSamePosition(int row, std::string_view prefix, int place, int firstRow) {
        const std::optional<Position> position = places_->position(*sheet_, row, prefix);
        if (position && *position != scenario_->places[place].position) {
            places_->firstCoordinate(*sheet_, row, prefix)
                .fail(fmt::format("Row {} has the same id and another position.", sheet_->table().rowNumber(firstRow)),
                      "Make the positions agree, or give the customers different ids.");
        }
    }

    Sheet* sheet_;
    PlaceBook* places_;
    Scenario* scenario_;
    std::vector<RowDays> days_;
    std::unordered_map<std::string, int> firstRows_;
    std::map<std::string, int> firstPickupRows_;
    std::map<std::pair<std::string, int>, int> rowsByDay_;
};

} // namespace

void readCustomers(Sheet& sheet, PlaceBook& places, Scenario& scenario) {
    places.requireColumns(sheet);
    CustomerReader(sheet, places, scenario).readAll();
}

} // namespace routewright
