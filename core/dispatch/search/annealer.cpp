#include "dispatch/search/annealer.h"

#include <algorithm>
#include <cmath>

namespace routewright::dispatch {
namespace {

constexpr int mostNeighbours = 40;
constexpr int mostRemoved = 12;
constexpr double crossChance = 0.2;

// As shares of the mean cost of an order.
constexpr double hottest = 0.4;
constexpr double coldest = 0.004;

int positionOf(int order, std::span<const int> stops) {
    return static_cast<int>(std::ranges::find(stops, order) - stops.begin());
}

} // namespace

Annealer::Annealer(const Wave& wave, Future& future, std::uint64_t seed, const Decision& start)
    : wave_(&wave),
      future_(&future),
      random_(seed),
      neighbours_(wave.orderCount()),
      current_(wave, future.reach()),
      trial_(current_) {
    beginAt(start, wave.mostRiders);
}

void Annealer::limitRiders(int most) {
    beginAt(Decision(best_), most);
}

void Annealer::beginAt(const Decision& start, int mostRiders) {
    current_ = trial_ = Draft(*wave_, future_->reach());
    for (const Trip& trip : start) {
        trial_.add(trip);
    }
    trial_.limitRiders(mostRiders);
    recreate(true);
    bestScore_ = {wave_->urgencyOfAll() + 1};
    accept();
}

void Annealer::anneal(double heat, const Progress& progress) {
    // An iteration tries every order that is left over in every place.
    const int iterationsBetweenLooks = wave_->orderCount() > 300 ? 1 : 16;
    double temperature = 0;
    for (std::int64_t iteration = 0; wave_->orderCount() > 0; ++iteration) {
        if (iteration % iterationsBetweenLooks == 0) {
            const double done = progress(iteration);
            if (done >= 1) {
                return;
            }
            const double meanCost = std::max(0.0, current_.score().cost) / wave_->orderCount();
            temperature = meanCost * coldest * std::pow(heat * hottest / coldest, 1 - done);
        }
        iterate(temperature);
    }
}

std::span<const int> Annealer::neighboursOf(int order) {
    if (neighbours_[order].empty()) {
        neighbours_[order] = wave_->neighboursOf(order, mostNeighbours);
    }
    return neighbours_[order];
}

void Annealer::iterate(double temperature) {
    const std::vector<int>& leftOver = trial_.leftOver();
    const int order =
        !leftOver.empty() && random_.chance(0.5) ? random_.among(leftOver) : random_.below(wave_->orderCount());
    const bool crosses = random_.chance(crossChance);
    if (crosses) {
        cross(order);
    }
    ruin(order, crosses ? random_.between(0, mostRemoved / 2) : random_.between(2, mostRemoved));
    trial_.mend();
    recreate(false);

    const Score now = current_.score();
    const Score tried = trial_.score();
    const double most = now.cost + outlook_->cost - (temperature * std::log(1 - random_.fraction()));
    // The future's cost is convex, so its tangent turns most trials down without a linear program.
    double least = tried.cost + outlook_->cost;
    for (int lag = 0; lag < future_->reach(); ++lag) {
        least += outlook_->prices[lag] * (trial_.absences()[lag] - current_.absences()[lag]);
    }
    if (tried.missing < now.missing ||
        (tried.missing == now.missing && least <= most && tried.cost + future_->at(trial_.absences()).cost <= most)) {
        accept();
    } else {
        trial_.follow(current_, trial_);
    }
}

/// Makes a neighbour the order's next stop, or turns its trip round.
void Annealer::cross(int order) {
    const std::span<const int> near = neighboursOf(order);
    const int slot = trial_.slotOf(order);
    const int other = near.empty() ? order : random_.among(near.first(std::min<size_t>(near.size(), 8)));
    const int otherSlot = trial_.slotOf(other);
    if (slot == Draft::none || otherSlot == Draft::none) {
        return;
    }
    const int position = positionOf(order, trial_.stopsIn(slot));
    const int otherPosition = positionOf(other, trial_.stopsIn(otherSlot));
    if (random_.chance(0.15)) {
        trial_.reverse(slot, random_.chance(0.5) ? 0 : position, static_cast<int>(trial_.stopsIn(slot).size()) - 1);
    } else if (slot != otherSlot) {
        trial_.exchangeTails(slot, position + 1, otherSlot, otherPosition);
    } else if (position != otherPosition) {
        trial_.reverse(slot, std::min(position, otherPosition) + 1, std::max(position, otherPosition));
    }
}

/// Takes a string out of each of the trips nearest to the order.
void Annealer::ruin(int order, int count) {
    ruined_.clear();
    const std::span<const int> neighbours = neighboursOf(order);
    for (int index = -1; count > 0 && index < std::ssize(neighbours); ++index) {
        const int near = index < 0 ? order : neighbours[index];
        const int slot = trial_.slotOf(near);
        if (slot == Draft::none || std::ranges::contains(ruined_, slot)) {
            continue;
        }
        const auto size = static_cast<int>(trial_.stopsIn(slot).size());
        const int position = positionOf(near, trial_.stopsIn(slot));
        const int length = random_.between(1, std::min(size, count));
        trial_.remove(slot, random_.between(std::max(0, position + 1 - length), std::min(position, size - length)),
                      length);
        ruined_.push_back(slot);
        count -= length;
    }
}

/// If it `followsPrices`, it asks the future anew as the riders leave, which a first decision needs.
void Annealer::recreate(bool followsPrices) {
    waiting_.swap(trial_.leftOver());
    trial_.leftOver().clear();
    random_.shuffle(waiting_);
    if (const int rule = random_.below(8); rule < 4) {
        std::ranges::sort(waiting_, {}, [&](int order) {
            const double ride = wave_->steps(wave_->depot(), order);
            return std::pair(rule == 0 ? -wave_->demands[order] : ride * (rule == 1 ? 1 : -1), order);
        });
    } else if (rule == 4 && !wave_->windows.empty()) {
        std::ranges::stable_sort(waiting_, {}, [&](int order) { return wave_->windows[order].closes; });
    }
    if (!wave_->urgencies.empty()) {
        std::ranges::stable_sort(waiting_, std::greater(), [&](int order) { return wave_->urgencyOf(order); });
    }
    for (size_t index = 0; index < waiting_.size(); ++index) {
        if (followsPrices && index % (1 + (waiting_.size() / 6)) == 0) {
            trial_.setPrices(future_->at(trial_.absences()).prices);
        }
        if (!trial_.insert(waiting_[index], random_)) {
            trial_.leftOver().push_back(waiting_[index]);
        }
    }
    trial_.reassign(random_);
}

void Annealer::accept() {
    current_.follow(trial_, trial_);
    outlook_ = &future_->at(current_.absences());
    trial_.setPrices(outlook_->prices);
    const Score score{current_.score().missing, current_.score().cost + outlook_->cost};
    if (score < Score{bestScore_.missing, bestScore_.cost - 1e-9}) {
        best_ = current_.decision();
        // Anew, since the draft's running sum drifts.
        bestScore_ = {score.missing, wave_->scoreOf(best_).cost + outlook_->cost};
    }
}

} // namespace routewright::dispatch
