#pragma once

#include <QWidget>

#include <functional>

namespace routewright::ui {

/// Lets the user change where roads are downloaded from. It sends no request.
void askForDownloadAddress(QWidget* parent, const std::function<void()>& onChanged);

} // namespace routewright::ui
