#pragma once

#include <QWidget>

#include <functional>

namespace routewright::ui {

/// Asks for an OpenStreetMap file.
void chooseExtract(QWidget* parent, const std::function<void(const QString&)>& onChosen);

} // namespace routewright::ui
