#include "ui/theme/theme.h"

#include <QApplication>
#include <QFile>
#include <QFontDatabase>
#include <QFontInfo>
#include <QStyle>
#include <QStyleHints>
#include <QToolTip>

namespace routewright::ui {
namespace {

const Theme& themeFor(bool dark) {
    static const Theme light{.isDark = false,
                             .window = QColor(0xF3F5F8),
                             .surface = QColor(0xFFFFFF),
                             .hover = QColor(0xECF0F5),
                             .line = QColor(0xD9DEE6),
                             .text = QColor(0x1B2430),
                             .muted = QColor(0x5F6B7C),
                             .accent = QColor(0x1F62D0),
                             .onAccent = QColor(0xFFFFFF),
                             .selection = QColor(0xDCE9FC),
                             .good = QColor(0x0B7A52),
                             .warning = QColor(0x9A5B00),
                             .danger = QColor(0xC62828),
                             .routes = {QColor(0x0072B2), QColor(0xE08E00), QColor(0x009E73), QColor(0xC65A9B),
                                        QColor(0xD55E00), QColor(0x43A9E2), QColor(0x4B3AA5), QColor(0x8C8C1E),
                                        QColor(0x882255)}};
    static const Theme night{.isDark = true,
                             .window = QColor(0x14181F),
                             .surface = QColor(0x1C212A),
                             .hover = QColor(0x272E39),
                             .line = QColor(0x323A47),
                             .text = QColor(0xE8ECF2),
                             .muted = QColor(0x98A3B3),
                             .accent = QColor(0x6AA5FF),
                             .onAccent = QColor(0x0C1524),
                             .selection = QColor(0x263C5E),
                             .good = QColor(0x4CD39B),
                             .warning = QColor(0xF2B65A),
                             .danger = QColor(0xFF7B7B),
                             .routes = {QColor(0x3D9BE9), QColor(0xF5B133), QColor(0x27C596), QColor(0xE88BC0),
                                        QColor(0xF57C3A), QColor(0x9BDAF7), QColor(0xA093F5), QColor(0xE3DC55),
                                        QColor(0xD4607E)}};
    return dark ? night : light;
}

QPalette paletteOf(const Theme& theme) {
    QPalette palette(theme.surface, theme.window);
    for (const auto& [role, colour] :
         std::initializer_list<std::pair<QPalette::ColorRole, QColor>>{{QPalette::Base, theme.surface},
                                                                       {QPalette::AlternateBase, theme.window},
                                                                       {QPalette::Highlight, theme.selection},
                                                                       {QPalette::PlaceholderText, theme.muted},
                                                                       {QPalette::Link, theme.accent},
                                                                       {QPalette::Mid, theme.line},
                                                                       {QPalette::ToolTipBase, theme.surface}}) {
        palette.setColor(role, colour);
    }
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::HighlightedText,
                            QPalette::ToolTipText}) {
        palette.setColor(role, theme.text);
        palette.setColor(QPalette::Disabled, role, theme.muted);
    }
    return palette;
}

QString styleSheetOf(const Theme& theme) {
    QFile file(QStringLiteral(":/style.qss"));
    QString sheet = file.open(QIODevice::ReadOnly) ? QString::fromUtf8(file.readAll()) : QString();
    for (const auto& [name, colour] :
         std::initializer_list<std::pair<const char*, QColor>>{{"@window", theme.window},
                                                               {"@surface", theme.surface},
                                                               {"@hover", theme.hover},
                                                               {"@line", theme.line},
                                                               {"@text", theme.text},
                                                               {"@muted", theme.muted},
                                                               {"@accent", theme.accent},
                                                               {"@onAccent", theme.onAccent},
                                                               {"@selection", theme.selection},
                                                               {"@good", theme.good},
                                                               {"@warning", theme.warning},
                                                               {"@danger", theme.danger}}) {
        sheet.replace(QLatin1StringView(name), colour.name());
    }
    return sheet;
}

/// DejaVu is what a desktop falls back on when nobody chose a font, and is too wide for dense panels.
void improveFallbackFont() {
    QFont font = QApplication::font();
    if (QFontInfo(font).family().startsWith(u"DejaVu") && QFontDatabase::hasFamily(QStringLiteral("Inter"))) {
        font.setFamilies({QStringLiteral("Inter")});
        font.setPointSizeF(9.5);
        QApplication::setFont(font);
    }
}

} // namespace

const Theme& Theme::current() {
    return themeFor(QApplication::palette().color(QPalette::Window).lightness() < 128);
}

QColor Theme::discountColour(const ShownPlan& plan, Cost discount) const {
    const auto share = static_cast<float>(plan.largestDiscount > Cost() ? discount / plan.largestDiscount : 0);
    // It darkens steadily, so that it reads without colour vision too.
    const float hue = std::lerp(42.0F, -60.0F, share) / 360;
    return QColor::fromHslF(hue < 0 ? hue + 1 : hue, 0.85F,
                            std::lerp(isDark ? 0.72F : 0.56F, isDark ? 0.42F : 0.26F, share));
}

void applyAppearance(Appearance appearance) {
    const bool systemIsDark = QApplication::styleHints()->colorScheme() == Qt::ColorScheme::Dark;
    const Theme& theme = themeFor(appearance == Appearance::System ? systemIsDark : appearance == Appearance::Dark);
    if (qApp->styleSheet().isEmpty()) {
        QApplication::setStyle(QStringLiteral("Fusion"));
        improveFallbackFont();
    }
    QApplication::setPalette(paletteOf(theme));
    QToolTip::setPalette(paletteOf(theme));
    qApp->setStyleSheet(styleSheetOf(theme));
}

} // namespace routewright::ui
