#pragma once

#include "ui/document/shown_plan.h"

#include <QColor>
#include <QIcon>

#include <array>

namespace routewright::ui {

/// The window's colours. Route colours are chosen to stay apart under the common kinds of colour blindness.
struct Theme {
    bool isDark = false;
    QColor window;
    QColor surface;
    QColor hover;
    QColor line;
    QColor text;
    QColor muted;
    QColor accent;
    QColor onAccent;
    QColor selection;
    QColor good;
    QColor warning;
    QColor danger;
    std::array<QColor, routeColourCount> routes;

    /// The one that the application's palette was made from.
    [[nodiscard]] static const Theme& current();

    [[nodiscard]] QColor routeColour(const ShownPlan& plan, int route) const { return routes[plan.colours[route]]; }
    /// From amber for none to purple for the plan's largest.
    [[nodiscard]] QColor discountColour(const ShownPlan& plan, Cost discount) const;
};

enum class Appearance : quint8 { System, Light, Dark };

/// Restyles the whole application. Widgets hear of it through a style change.
void applyAppearance(Appearance appearance);

/// One of resources/icons, in a colour of whichever theme is current when it is painted.
[[nodiscard]] QIcon themedIcon(const QString& name, QColor Theme::* colour = &Theme::text);

} // namespace routewright::ui
