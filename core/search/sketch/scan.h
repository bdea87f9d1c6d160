#pragma once

#include "search/sketch/sketch_route.h"

#include <span>

namespace routewright::search {

/// The positions after SketchRoute::block nodes of a route, or as many as it has left.
struct ScanBlock {
    const SketchRoute* route;
    int first;
    float base; ///< What the stop adds at any of them.
};

inline constexpr int mostScanBlocks = 128;

struct ScanQuery {
    const RoughLegs* legs;
    const Outline::Site* site;
    float timePrice;
    const float* noise; ///< Added to each position of each block in turn.
};

struct ScanResult {
    float delta; ///< To four digits.
    int block;
    int lane;
};

/// The cheapest position for a stop in any of the blocks.
using Scan = ScanResult (*)(const ScanQuery& query, std::span<const ScanBlock> blocks);

enum class VectorWidth : std::uint8_t { Baseline, Widest };

/// With the widest vector instructions that this processor has, unless told otherwise. All give the same results.
[[nodiscard]] Scan scanFor(const Outline& outline, VectorWidth width = VectorWidth::Widest);

} // namespace routewright::search
