#include "solver/week/proof/order_book.h"

#include "search/route.h"

#include <algorithm>

namespace routewright::week {
namespace {

using lp::infinity;

constexpr size_t mostStops = 16;
constexpr size_t mostOrders = 100'000;
constexpr size_t bytesPerStop = 70;

/// Goes through a round's orders depth first. Held and Karp's table of the cheapest ways to finish prunes by tariff.
class OrderLister {
public:
    OrderLister(const Week& week, const RouteRules& rules, Round round, const exact::Limits& limits)
        : week_(&week),
          rules_(&rules),
          limits_(&limits),
          type_(round.type),
          tariff_(week.formulation().driverOf(round.type).tariff),
          route_(week.instance(), rules, round.type) {
        forEachTask(week, round, [&](int index) {
            const search::Task& task = week.instance().tasks[index];
            if (task.isPair()) {
                stops_.push_back(task.pickup);
            }
            stops_.push_back(task.delivery);
        });
        if (stops_.size() > mostStops) {
            throw exact::OutOfRoom();
        }
        tabulate();
    }

    /// No order costs less.
    [[nodiscard]] double bound() const { return tariff_.fixed.value + restFrom(stops_.size(), all()); }

    /// Returns the least that an order which is left out may cost.
    double list(double ceiling, std::vector<Order>& orders) {
        ceiling_ = ceiling;
        leastLeftOut_ = infinity;
        orders_ = &orders;
        orders.clear();
        extend(stops_.size(), all(), tariff_.fixed.value, rules_->start(type_));
        std::ranges::stable_sort(orders, {}, &Order::cost);
        return leastLeftOut_;
    }

private:
    [[nodiscard]] size_t all() const { return (size_t{1} << stops_.size()) - 1; }

    /// The index past the stops stands for the depot.
    [[nodiscard]] search::Link link(size_t from, size_t to) const {
        const search::Instance& instance = week_->instance();
        const int origin =
            from == stops_.size() ? instance.types[type_].startPlace : instance.stops[stops_[from]].place;
        const int target = to == stops_.size() ? instance.types[type_].endPlace : instance.stops[stops_[to]].place;
        return {origin, target, week_->formulation().legsOf(type_)(origin, target)};
    }

    [[nodiscard]] double step(size_t from, size_t to) const { return steps_[(from * (stops_.size() + 1)) + to]; }

    [[nodiscard]] double restFrom(size_t from, size_t left) const {
        double least = left == 0 ? step(from, stops_.size()) : infinity;
        for (size_t rest = left; rest != 0; rest &= rest - 1) {
            const auto next = static_cast<size_t>(std::countr_zero(rest));
            least = std::min(least, step(from, next) + rests_[((left ^ (size_t{1} << next)) * stops_.size()) + next]);
        }
        return least;
    }

    void tabulate() {
        const size_t count = stops_.size();
        for (size_t from = 0; from <= count; ++from) {
            for (size_t to = 0; to <= count; ++to) {
                const search::Usage visit = to == count ? search::Usage{} : week_->instance().stops[stops_[to]].usage;
                steps_.push_back(variableCost(tariff_, visit + link(from, to).leg).value);
            }
        }
        rests_.resize((all() + 1) * count);
        for (size_t left = 0; left < all(); ++left) {
            for (size_t from = 0; from < count; ++from) {
                rests_[(left * count) + from] = ((left >> from) & 1U) == 0 ? restFrom(from, left) : infinity;
            }
        }
    }

    void extend(size_t from, size_t left, double cost, const RouteRules::Summary& summary) {
        if (++nodes_ % 4096 == 0) {
            limits_->poll();
        }
        if (left == 0) {
            finish(cost + step(from, stops_.size()));
        }
        for (size_t rest = left; rest != 0; rest &= rest - 1) {
            const auto next = static_cast<size_t>(std::countr_zero(rest));
            const size_t after = left ^ (size_t{1} << next);
            // A pickup comes just before its delivery in the list.
            if (week_->instance().stops[stops_[next]].usage.openPairs < 0 && ((left >> (next - 1)) & 1U) != 0) {
                continue;
            }
            const double least = cost + step(from, next) + rests_[(after * stops_.size()) + next];
            if (least >= ceiling_) {
                leastLeftOut_ = std::min(leastLeftOut_, least);
                continue;
            }
            const RouteRules::Summary longer =
                rules_->join(type_, summary, link(from, next), rules_->visit(stops_[next]));
            if (rules_->excess(type_, longer) == RouteRules::Excess{}) {
                path_.push_back(stops_[next]);
                extend(next, after, cost + step(from, next), longer);
                path_.pop_back();
            }
        }
    }

    void finish(double tariffCost) {
        route_.assign(type_, path_);
        if (!route_.keepsRules()) {
            return;
        }
        const double lateness = route_.extraCost().value;
        if (tariffCost + lateness >= ceiling_) {
            leastLeftOut_ = std::min(leastLeftOut_, tariffCost + lateness);
            return;
        }
        if (orders_->size() == mostOrders) {
            throw exact::OutOfRoom();
        }
        orders_->push_back({path_, tariffCost + lateness, lateness, arrivals(),
                            week_->limitsNovelty() ? week_->legsOf({type_, path_}) : std::vector<std::int64_t>()});
    }

    [[nodiscard]] std::vector<Order::Arrival> arrivals() const {
        std::vector<Order::Arrival> result;
        const solver::TimeProfile& whole = timingOf(route_.summary());
        for (int index = 1; week_->limitsSpread() && index < route_.last(); ++index) {
            const int stop = route_[index].stop;
            const Duration offset = route_[index - 1].used.work + route_[index - 1].onward.duration;
            const TimeWindow withWaiting{max(week_->formulation().departureWindow(type_).earliest + offset,
                                             week_->formulation().visitAt(stop).window.earliest),
                                         timingOf(route_[index].after).latest};
            if (week_->isRegular(stop)) {
                result.push_back(
                    {week_->siteOf(stop), offset,
                     week_->mayWait() ? withWaiting : TimeWindow{whole.earliest + offset, whole.latest + offset}});
            }
        }
        std::ranges::sort(result, {}, &Order::Arrival::site);
        return result;
    }

    const Week* week_;
    const RouteRules* rules_;
    const exact::Limits* limits_;
    int type_;
    Tariff tariff_;
    std::vector<int> stops_;
    std::vector<double> steps_;
    std::vector<double> rests_; ///< By the stops left and the stop at hand.
    search::Route<RouteRules> route_;
    std::vector<int> path_;
    std::vector<Order>* orders_ = nullptr;
    double ceiling_ = 0;
    double leastLeftOut_ = infinity;
    std::uint64_t nodes_ = 0;
};

} // namespace

double OrderBook::leastCost(Round round) {
    auto found = pages_.find(round);
    if (found == pages_.end()) {
        OrderLister lister(*week_, rules_, round, *limits_);
        Page page{.listedBelow = lister.bound()};
        for (double margin = 1e-6 + (0.01 * lister.bound()); page.orders.empty() && page.listedBelow < infinity;
             margin *= 2) {
            page.listedBelow = lister.list(page.listedBelow + margin, page.orders);
        }
        bytes_ += (1 + page.orders.size()) * bytesPerStop * (2 + std::popcount(round.mask));
        found = pages_.emplace(round, std::move(page)).first;
    }
    return found->second.orders.empty() ? infinity : found->second.orders.front().cost;
}

std::span<const Order> OrderBook::below(Round round, double ceiling) {
    const double least = leastCost(round);
    Page& page = pages_.at(round);
    if (ceiling > page.listedBelow) {
        const size_t before = page.orders.size();
        // Some more than asked for, or a creeping ceiling would have them listed again and again.
        std::vector<Order> orders;
        page.listedBelow =
            OrderLister(*week_, rules_, round, *limits_).list(ceiling + (0.2 * (ceiling - least)), orders);
        page.orders = std::move(orders);
        bytes_ += (page.orders.size() - before) * bytesPerStop * (2 + std::popcount(round.mask));
    }
    return {page.orders.begin(), std::ranges::lower_bound(page.orders, ceiling, {}, &Order::cost)};
}

bool OrderBook::isAll(Round round, size_t count) const {
    const Page& page = pages_.at(round);
    return page.listedBelow == infinity && count == page.orders.size();
}

void OrderBook::trim() {
    if (bytes_ > limits_->labelBytes / 4) {
        pages_.clear();
        bytes_ = 0;
    }
}

} // namespace routewright::week
