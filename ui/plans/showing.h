#pragma once

#include "ui/document/loader.h"

namespace routewright::ui {

/// Puts a plan on the screen with the data that it was made for, as one step. Undo does not outlast the window, so
/// data that nothing else in the project holds is kept first, with its plan, as `nameOfFormer`.
/// `make` runs off the window's thread.
void showWithItsData(Document& document, Loader& loader, const QString& step, const QString& nameOfFormer,
                     std::function<ShownPlanPtr()> make);

} // namespace routewright::ui
