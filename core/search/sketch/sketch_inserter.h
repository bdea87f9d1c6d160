#pragma once

#include "search/random.h"
#include "search/sketch/scan.h"
#include "search/sketch/sketch.h"

#include <array>
#include <cstdint>
#include <vector>

namespace routewright::search {

/// Finds the cheapest place for a stop in a sketch, and puts it there.
///
/// Its lists are built without branches, by writing each entry and counting only those that belong: the processor
/// could not predict which do.
class SketchInserter {
public:
    SketchInserter(const Outline& outline, Sketch& sketch, Random& random);

    /// False if there is no place below the ceiling.
    bool insert(int stop, float ceiling);

private:
    struct Position {
        float delta;
        const SketchRoute* route = nullptr;
        int index = 0;
    };

    static constexpr int granularity = 16;
    static constexpr int mostRuinedRoutes = 10;
    static constexpr int mostSampledRoutes = 30;
    using Slots = std::array<int, mostRuinedRoutes + granularity + mostSampledRoutes + 1>;

    [[nodiscard]] std::span<const int> nearRoutes();
    [[nodiscard]] std::span<const int> otherRoutes();
    void scanRoutes(std::span<const int> slots);
    void queue(const SketchRoute& route, float penalty);
    void scanQueued();

    /// The type of a new route that beats the best position, if any.
    [[nodiscard]] int cheaperNewRoute();

    const Outline* outline_;
    Sketch* sketch_;
    Random* random_;
    Scan scan_;
    std::vector<float> blinks_;
    bool hasOneType_;

    int stop_ = 0;
    const Outline::Site* site_ = nullptr;
    Position best_{};
    std::vector<std::uint32_t> listedIn_; ///< For no slot and then each slot, the last insertion that listed it.
    std::uint32_t insertion_ = 0;
    Slots listed_{};
    Slots roomy_{};
    Slots full_{};
    std::array<ScanBlock, mostScanBlocks> queued_{};
    int queuedCount_ = 0;
};

} // namespace routewright::search
