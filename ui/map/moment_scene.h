#pragma once

#include "ui/map/scene_builder.h"

namespace routewright::ui {

enum class OrderState : quint8 { ToCome, Waiting, Riding, Delivered, LeftOver };

/// Of an order of a dispatch plan, at that time of its day.
[[nodiscard]] OrderState stateOf(const ShownPlan& plan, int job, double moment);

/// A dispatch plan's day at one moment: the orders so far, and each rider who is out with the way still to go. The
/// selected subject shows whatever the time.
[[nodiscard]] BuiltScene buildMoment(const ShownPlan& plan, int day, double moment, const Subject& selection,
                                     const Theme& theme);

} // namespace routewright::ui
