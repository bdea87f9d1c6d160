#include "io/cache_folder.h"
#include "maps/renderer.h"
#include "ui/window/main_window.h"
#include "ui/window/preferences.h"

#include <QApplication>
#include <QCommandLineParser>

#include <algorithm>
#include <array>

namespace {

void parseCommandLine(QCommandLineParser& parser) {
    parser.setApplicationDescription(QStringLiteral("Routewright plans delivery routes from spreadsheets."));
    parser.addHelpOption();
    parser.addVersionOption();
    parser.addPositionalArgument(QStringLiteral("scenario"),
                                 QStringLiteral("A project, a spreadsheet, a folder of tables or a benchmark file."),
                                 QStringLiteral("[scenario]"));
    parser.process(QCoreApplication::arguments());
}

QUrl tileServer() {
    const QString address =
        qEnvironmentVariable("ROUTEWRIGHT_TILES", QStringLiteral("https://tile.openstreetmap.org/"));
    return address == u"off" ? QUrl() : QUrl(address);
}

} // namespace

int main(int argc, char** argv) {
    using namespace routewright::ui;
    QCoreApplication::setOrganizationName(QStringLiteral("Routewright"));
    QCoreApplication::setApplicationName(QStringLiteral("Routewright"));
    QCoreApplication::setApplicationVersion(QStringLiteral(ROUTEWRIGHT_VERSION));
    QCommandLineParser parser;

    // Without a display QApplication aborts, even if all that was asked for is --help.
    if (std::ranges::all_of(std::array{"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"}, qEnvironmentVariableIsEmpty)) {
        const QCoreApplication console(argc, argv);
        parseCommandLine(parser);
        qCritical("There is no display. Use routewright-cli to plan on the command line.");
        return 2;
    }

    const QApplication application(argc, argv);
    QApplication::setApplicationDisplayName(QStringLiteral("Routewright"));
    parseCommandLine(parser);
    QApplication::setDesktopFileName(QStringLiteral("routewright"));
    routewright::secureCache(routewright::usualCacheFolder());
    routewright::maps::chooseRenderer();
    applyAppearance(preferences::appearance());
    MainWindow window(tileServer());
    window.show();
    if (!parser.positionalArguments().isEmpty()) {
        window.open(parser.positionalArguments().constFirst());
    } else {
        window.offerRecovery();
    }
    return QApplication::exec();
}
