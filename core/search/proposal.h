#pragma once

#include "search/workspace.h"

#include <array>
#include <cassert>
#include <vector>

namespace routewright::search {

/// The stops of a route at the indices [from, until); possibly none.
template <class R>
struct Piece {
    const Route<R>* route;
    int from;
    int until;
    bool reversed = false;

    [[nodiscard]] int size() const { return until - from; }
    [[nodiscard]] const Route<R>::Node& operator[](int step) const {
        return (*route)[reversed ? until - 1 - step : from + step];
    }
};

/// A route as a move would leave it: the head of one route, pieces of any, and the tail of one of the head's type.
/// All moves are priced and applied through this, so none knows a rule.
template <class R, size_t PieceCount>
struct Proposal {
    const Route<R>* head;
    int headEnd; ///< The last index kept.
    std::array<Piece<R>, PieceCount> pieces;
    const Route<R>* tail;
    int tailBegin; ///< The first index kept.

    [[nodiscard]] bool isEmpty() const {
        return headEnd == 0 && tailBegin == tail->last() &&
               std::ranges::all_of(pieces, [](const Piece<R>& piece) { return piece.size() <= 0; });
    }

    /// The tariff and the least extra cost, in constant time. It takes a reversed piece to be as long as it is now.
    [[nodiscard, gnu::flatten]] Cost estimate(const Workspace<R>& space) const {
        const Usage usage = estimatedUsage(space);
        return isEmpty() ? Cost()
                         : head->tariff().fixed + variableCost(head->tariff(), usage) +
                               space.rules().leastExtraCost(head->type(), usage.work);
    }

    [[nodiscard]] Usage estimatedUsage(const Workspace<R>& space) const {
        Usage usage = (*head)[headEnd].used;
        int place = (*head)[headEnd].place;
        for (const Piece<R>& piece : pieces) {
            if (piece.size() > 0) {
                usage = usage + head->leg(place, piece[0].place) + usageWithin(space, piece);
                place = piece[piece.size() - 1].place;
            }
        }
        return usage + head->leg(place, (*tail)[tailBegin].place) + usageOf(*tail, tailBegin, tail->last());
    }

    /// Tariff and penalties: constant time for the head and the tail, and one join for each stop between.
    [[nodiscard, gnu::flatten]] Cost value(const Workspace<R>& space) const {
        if (isEmpty()) {
            return {};
        }
        const R& rules = space.rules();
        Usage usage = (*head)[headEnd].used;
        typename R::Summary summary = (*head)[headEnd].before;
        int place = (*head)[headEnd].place;
        for (const Piece<R>& piece : pieces) {
            for (int step = 0; step < piece.size(); ++step) {
                const Link link = head->link(place, piece[step].place);
                usage = usage + link.leg + usageAt<R>(space.instance(), piece[step].stop);
                summary = rules.join(head->type(), summary, link, rules.visit(piece[step].stop));
                place = link.to;
            }
        }
        const Link link = head->link(place, (*tail)[tailBegin].place);
        usage = usage + link.leg + usageOf(*tail, tailBegin, tail->last());
        summary = rules.join(head->type(), summary, link, (*tail)[tailBegin].after);
        return rules.plusCost(head->tariff().fixed + variableCost(head->tariff(), usage), head->type(), summary) +
               space.penalties(rules.excess(head->type(), summary));
    }

    /// `stops` are those of listStops(). At the ceiling or above, it need not be exact.
    [[nodiscard]] Cost extraCost(const Workspace<R>& space, std::span<const int> stops, Cost ceiling) const {
        if (!space.rules().hasEvaluator() || stops.empty()) {
            return {};
        }
        const Duration work = space.rules().hasChoices() && !R::hasTrips ? workOf(space, stops) : Duration();
        const ChangedRange changed{headEnd, static_cast<int>(stops.size()) - (tail->last() - tailBegin)};
        return space.extraCost(head->type(), stops, work, changed, ceiling);
    }

    void listStops(std::vector<int>& stops) const {
        stops.clear();
        head->appendStops(stops, 1, headEnd + 1);
        for (const Piece<R>& piece : pieces) {
            for (int step = 0; step < piece.size(); ++step) {
                stops.push_back(piece[step].stop);
            }
        }
        tail->appendStops(stops, tailBegin, tail->last());
    }

private:
    [[nodiscard]] Duration workOf(const Workspace<R>& space, std::span<const int> stops) const {
        Duration work;
        int place = (*head)[0].place;
        for (const int index : stops) {
            const Stop& stop = space.instance().stops[index];
            work += head->leg(std::exchange(place, stop.place), stop.place).duration + stop.usage.work;
        }
        return work + head->leg(place, (*tail)[tail->last()].place).duration;
    }

    /// A piece from a vehicle with other legs is driven anew.
    [[nodiscard]] Usage usageWithin(const Workspace<R>& space, const Piece<R>& piece) const {
        if (&piece.route->legs() == &head->legs()) [[likely]] {
            return usageOf(*piece.route, piece.from, piece.until - 1);
        }
        Usage usage = usageAt<R>(space.instance(), piece[0].stop);
        for (int step = 1; step < piece.size(); ++step) {
            usage = usage + head->leg(piece[step - 1].place, piece[step].place) +
                    usageAt<R>(space.instance(), piece[step].stop);
        }
        return usage;
    }

    static Usage usageOf(const Route<R>& route, int first, int last) {
        return route[last].used - (route[first - 1].used + route[first - 1].onward);
    }
};

/// Applies a move if it lowers the value of the routes that it replaces.
template <class R>
class MoveJudge {
public:
    explicit MoveJudge(Workspace<R>& workspace) : space_(&workspace) {}

    template <size_t Pieces>
    bool improve(int slot, const Proposal<R, Pieces>& proposal) {
        return judge(std::array{slot}, proposal);
    }

    template <size_t FirstPieces, size_t SecondPieces>
    bool improve(int firstSlot, const Proposal<R, FirstPieces>& first, int secondSlot,
                 const Proposal<R, SecondPieces>& second) {
        return judge(std::array{firstSlot, secondSlot}, first, second);
    }

private:
    template <class... Proposals>
    bool judge(const std::array<int, sizeof...(Proposals)>& replaced, const Proposals&... proposals) {
        const auto valueNow = [&] {
            Cost total;
            for (const int slot : replaced) {
                total += space_->value(space_->solution.route(slot));
            }
            return total;
        };
        const Cost toBeat = valueNow() * (1 - 1e-10) - Cost(1e-9);
        if ((proposals.estimate(*space_) + ...) >= toBeat) {
            return false;
        }
        Cost value = (proposals.value(*space_) + ...);
        if (value >= toBeat) {
            return false;
        }
        std::array types{proposals.head->type()...};
        size_t next = 0;
        (proposals.listStops(stops_[next++]), ...);
        for (size_t index = 0; index < replaced.size(); ++index) {
            if (!space_->instance().allowsCalls(types[index], stops_[index])) {
                return false;
            }
        }
        next = 0;
        ((value += proposals.extraCost(*space_, stops_[next++], toBeat - value)), ...);
        if (value >= toBeat) {
            return false;
        }
        exchangeWithLists(replaced, types);
        assert(R::hasTrips || agree(value, valueNow()));
        // An estimate that was too good would make the descent go round in circles.
        if (R::hasTrips && valueNow() >= toBeat) {
            exchangeWithLists(replaced, types);
            return false;
        }
        return true;
    }

    /// With trips, the routes' former types and stops take the place of the new.
    void exchangeWithLists(std::span<const int> replaced, std::span<int> types) {
        for (size_t index = 0; index < replaced.size(); ++index) {
            const Route<R>& route = space_->solution.route(replaced[index]);
            const int type = std::exchange(types[index], route.type());
            former_.clear();
            route.appendStops(former_, 1, R::hasTrips ? route.last() : 0);
            space_->solution.rewrite(replaced[index], type, stops_[index]);
            std::swap(stops_[index], former_);
        }
    }

    Workspace<R>* space_;
    std::array<std::vector<int>, 2> stops_;
    std::vector<int> former_;
};

} // namespace routewright::search
