#include "exact/column_generation.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace routewright::exact {
namespace {

/// Prices at a blend of the master's duals and the best so far, with the weight set as in Pessoa, Sadykov, Uchoa and
/// Vanderbeck, "Automation and Combination of Linear-Programming Based Stabilization Techniques in Column Generation".
class Generator {
public:
    Generator(const Context& context, Master& master, RouteSpace& space, const GenerationTerms& terms)
        : context_(&context),
          master_(&master),
          space_(&space),
          terms_(&terms),
          tolerance_(1e-6 * context.grid().unit),
          effort_(space.list() != nullptr ? Effort::Exact : Effort::Quick) {}

    std::optional<Certificate> run() && {
        for (int round = 0; master_->solve(context_->limits()); ++round) {
            if (round == terms_->mostRounds) {
                return best_;
            }
            // Routes that the simplex will not take would be found for ever.
            const bool isStuck = round > 0 && !master_->madeProgress() && ++idleRounds_ > 20;
            std::vector<Column> columns = isStuck ? std::vector<Column>() : enteringColumns();
            if (best_.bound >= context_->cutoff() || (columns.empty() && !needsHigherPenalty())) {
                return best_;
            }
            purgeColumns();
            if (columns.empty() && !master_->raisePenalty()) {
                break;
            }
            master_->addColumns(std::move(columns));
        }
        return std::nullopt;
    }

private:
    [[nodiscard]] bool needsHigherPenalty() const {
        return terms_->mostEffort == Effort::Exact && master_->paysPenalty();
    }

    void purgeColumns() {
        const int kept =
            spareColumns_ + (2 * (master_->problem().taskCount() + static_cast<int>(master_->rows().size())));
        if (master_->columnCount() > kept + 1100) {
            master_->keepCheapestColumns(kept);
            // On a plateau the same columns could come and go for ever.
            spareColumns_ += master_->value() < std::exchange(valueAtPurge_, master_->value()) - tolerance_ ? 0 : 150;
        }
    }

    /// While the gap is wide, cuts and branches gain more than the tail of the pricing would.
    [[nodiscard]] double closeEnough() const {
        const double gap = std::min(context_->cutoff() - master_->value(), 0.02 * master_->value());
        return space_->list() != nullptr ? tolerance_ : std::max(tolerance_, 0.04 * gap);
    }

    /// Empty if the most effort finds none, or the bound is close enough.
    std::vector<Column> enteringColumns() {
        const Duals outer = master_->duals();
        if (effort_ == Effort::Exact && space_->labelCount() > 5000 &&
            master_->value() - best_.bound > 50 * closeEnough() && !std::exchange(hasEasedOff_, true)) {
            changeEffort(Effort::Thorough);
        }
        for (double weight = space_->list() != nullptr ? 0 : weight_;;) {
            Duals duals = outer;
            for (size_t row = 0; weight > 0 && row < duals.size(); ++row) {
                duals[row] = std::lerp(outer[row], master_->centre()[row], weight);
            }
            std::vector<Column> columns = priceAt(duals);
            if (weight == weight_ && !columns.empty()) {
                adaptWeight(columns.front(), duals, outer);
            }
            std::erase_if(columns,
                          [&](const Column& column) { return master_->reducedCost(column, outer) > -tolerance_; });
            if (best_.bound >= std::min(context_->cutoff(), master_->value() - closeEnough())) {
                return {};
            }
            if (!columns.empty()) {
                skipTheTail(-master_->reducedCost(columns.front(), outer) * routesToExpect());
                return columns;
            }
            if (weight > 0) {
                weight = weight > 0.6 ? (2 * weight) - 1 : 0;
            } else if (effort_ < terms_->mostEffort) {
                changeEffort(static_cast<Effort>(std::to_underlying(effort_) + 1));
            } else {
                return {};
            }
        }
    }

    /// The last routes that a heuristic finds are many and gain little. `promise` is the most that this round's can.
    void skipTheTail(double promise) {
        const double gain = std::exchange(valueAtLastRound_, master_->value()) - master_->value();
        if (effort_ < terms_->mostEffort && promise < closeEnough() * (gain < closeEnough() ? 20 : 3)) {
            changeEffort(static_cast<Effort>(std::to_underlying(effort_) + 1));
        }
    }

    void changeEffort(Effort effort) {
        // Less effort misses routes, and so flatters the duals.
        centreMerit_ = effort > effort_ ? -infinity : centreMerit_;
        valueAtLastRound_ = infinity;
        effort_ = effort;
    }

    std::vector<Column> priceAt(const Duals& duals) {
        Prices prices(*master_, duals);
        for (const int stop : terms_->blockedStops) {
            prices.block(stop);
        }
        Offers offers = space_->price(prices, effort_, terms_->mostLabels);
        hasEasedOff_ = hasEasedOff_ && effort_ != Effort::Exact;
        const double dualValue = master_->dualValue(duals);
        if (offers.leastTotal && terms_->blockedStops.empty() && dualValue + *offers.leastTotal > best_.bound) {
            best_ = {duals, dualValue + *offers.leastTotal};
            if (terms_->onBound) {
                terms_->onBound(best_.bound);
            }
        }
        if (const double merit = dualValue + (routesToExpect() * offers.leastReducedCost); merit > centreMerit_) {
            centreMerit_ = merit;
            master_->centre() = duals;
        }
        return std::move(offers.columns);
    }

    /// Less smoothing while the merit still rises towards the master's duals.
    void adaptWeight(const Column& cheapest, const Duals& priced, const Duals& outer) {
        const auto merit = [&](const Duals& duals) {
            return master_->dualValue(duals) + (routesToExpect() * master_->reducedCost(cheapest, duals));
        };
        weight_ =
            merit(outer) > merit(priced) ? std::max(weight_ - 0.1, 0.1) : std::min(std::lerp(weight_, 1, 0.1), 0.9);
    }

    [[nodiscard]] double routesToExpect() const { return std::max(1.0, master_->routeCount()); }

    const Context* context_;
    Master* master_;
    RouteSpace* space_;
    const GenerationTerms* terms_;
    double tolerance_;
    Effort effort_;
    double weight_ = 0.5;
    double centreMerit_ = -infinity;
    double valueAtPurge_ = infinity;
    bool hasEasedOff_ = false;
    double valueAtLastRound_ = infinity;
    int spareColumns_ = 500;
    int idleRounds_ = 0;
    Certificate best_;
};

} // namespace

std::optional<Certificate> generateColumns(const Context& context, Master& master, RouteSpace& space,
                                           const GenerationTerms& terms) {
    return Generator(context, master, space, terms).run();
}

} // namespace routewright::exact
