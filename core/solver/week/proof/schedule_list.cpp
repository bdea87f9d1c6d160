#include "solver/week/proof/schedule_list.h"

#include <boost/unordered/unordered_flat_map.hpp>

#include <algorithm>
#include <numeric>

namespace routewright::week {
namespace {

class Lister {
public:
    Lister(const Week& week, const TaskOrder& order, const VehicleType& vehicleType, std::span<const DayList> days,
           size_t mostBytes, const exact::Limits& limits)
        : week_(&week), order_(&order), lists_(days), mostBytes_(mostBytes), limits_(&limits), days_(days.size()) {
        for (int day = 0; day < week.dayCount(); ++day) {
            Day& own = days_[day];
            tieToEarlierDays(day);
            for (const ListedRound& listed : days[day].rounds) {
                if (listed.round.type == vehicleType.typeByDay[day]) {
                    own.rounds[listed.round.mask & own.tiedMask].push_back(&listed);
                }
            }
        }
    }

    ScheduleList run(double slack) && {
        extend(0, 0, slack);
        return std::move(list_);
    }

private:
    /// A task goes to the driver who has this earlier one.
    struct Tie {
        std::uint64_t bit;
        int earlierDay;
        std::uint64_t earlierBit;
    };

    struct Day {
        std::vector<Tie> ties;
        std::uint64_t tiedMask = 0;
        boost::unordered_flat_map<std::uint64_t, std::vector<const ListedRound*>> rounds; ///< By their tied tasks.
        Round chosen;
    };

    void tieToEarlierDays(int day) {
        const search::Instance& instance = week_->instance();
        for (const int task : week_->isOneDriverEach() ? week_->tasksOn(day) : std::span<const int>()) {
            const std::span<const int> twins = week_->twinsOf(instance.tasks[task].delivery);
            const auto first = std::ranges::find_if(twins, [&](int stop) { return instance.taskOf(stop).required; });
            if (instance.tasks[task].required && week_->dayOf(*first) < day) {
                days_[day].ties.push_back(
                    {bitOf(*week_, task), week_->dayOf(*first), bitOf(*week_, instance.stops[*first].task)});
                days_[day].tiedMask |= bitOf(*week_, task);
            }
        }
    }

    void extend(size_t day, double cost, double slack) {
        if (++nodes_ % 4096 == 0) {
            limits_->poll();
        }
        if (day == days_.size()) {
            record(cost);
            return;
        }
        Day& own = days_[day];
        std::uint64_t tied = 0;
        for (const Tie& tie : own.ties) {
            tied |= (days_[tie.earlierDay].chosen.mask & tie.earlierBit) != 0 ? tie.bit : 0;
        }
        own.chosen = {};
        if (tied == 0) {
            extend(day + 1, cost, slack);
        }
        const auto found = own.rounds.find(tied);
        for (const ListedRound* listed : found == own.rounds.end() ? std::span<const ListedRound*>() : found->second) {
            const double regret = std::max(0.0, lists_[day].dualBound + listed->reducedCost - lists_[day].least);
            if (regret >= slack) {
                break;
            }
            own.chosen = listed->round;
            extend(day + 1, cost + listed->cost, slack - regret);
        }
    }

    void record(double cost) {
        const size_t begin = list_.vertices.size();
        for (const Day& day : days_) {
            forEachTask(*week_, day.chosen, [&](int task) { list_.vertices.push_back(order_->vertexOf(task)); });
        }
        const std::span<std::uint16_t> vertices = std::span(list_.vertices).subspan(begin);
        std::ranges::sort(vertices);
        if (!vertices.empty()) {
            list_.entries.push_back(
                {cost, static_cast<std::uint32_t>(begin), static_cast<std::uint16_t>(vertices.size())});
        }
        if ((list_.entries.size() * sizeof(ScheduleList::Entry)) + (2 * list_.vertices.size()) > mostBytes_) {
            throw exact::OutOfRoom();
        }
    }

    const Week* week_;
    const TaskOrder* order_;
    std::span<const DayList> lists_;
    size_t mostBytes_;
    const exact::Limits* limits_;
    std::vector<Day> days_;
    ScheduleList list_;
    std::uint64_t nodes_ = 0;
};

} // namespace

TaskOrder::TaskOrder(const Week& week) : tasks_(week.instance().tasks.size()), vertices_(tasks_.size()) {
    std::iota(tasks_.begin(), tasks_.end(), 0);
    std::ranges::stable_sort(tasks_, {}, [&](int task) { return week.siteOf(week.instance().tasks[task].delivery); });
    for (int vertex = 0; vertex < size(); ++vertex) {
        vertices_[tasks_[vertex]] = vertex;
    }
}

ScheduleList listSchedules(const Week& week, const TaskOrder& order, const VehicleType& vehicleType,
                           std::span<const DayList> days, double slack, size_t mostBytes, const exact::Limits& limits) {
    return Lister(week, order, vehicleType, days, mostBytes, limits).run(slack);
}

} // namespace routewright::week
