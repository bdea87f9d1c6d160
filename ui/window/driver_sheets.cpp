#include "ui/window/driver_sheets.h"

#include "domain/headings.h"
#include "ui/document/descriptions.h"
#include "ui/log/log_grid.h"

#include <QBuffer>
#include <QImage>
#include <QLocale>
#include <QPainter>
#include <QPdfWriter>
#include <QTextDocument>

namespace routewright::ui {
namespace {

QString rowOf(const QStringList& cells, const QString& tag) {
    constexpr std::array widths{4, 27, 12, 15, 13, 22, 7};
    QString row = QStringLiteral("<tr>");
    for (qsizetype column = 0; column < cells.size(); ++column) {
        row += QStringLiteral("<%1 align='left' width='%2%'>%3</%1>")
                   .arg(tag, QString::number(widths.at(column)),
                        cells[column].toHtmlEscaped().replace(u'\n', QStringLiteral("<br>")));
    }
    return row + QStringLiteral("</tr>");
}

QString notesOn(const Table& customers, std::span<const ColumnInfo* const> roles, int row) {
    QStringList notes;
    for (int column = 0; column < customers.columnCount(); ++column) {
        if (const std::string& text = customers.row(row)[column]; roles[column] == nullptr && !text.empty()) {
            notes << toQt(customers.header()[column]) + QStringLiteral(": ") + toQt(text).left(500);
        }
    }
    return notes.join(u'\n');
}

QString loadsOf(const Scenario& scenario, const Job& job) {
    QStringList lines;
    for (int kind = 0; kind < scenario.loadKindCount(); ++kind) {
        const QString name = kind == weightKind ? QString() : u' ' + loadTitle(scenario, kind).toLower();
        if (job.demandOf(kind) > Load()) {
            lines << amountText(job.demandOf(kind).value) + name;
        }
        if (job.collectOf(kind) > Load()) {
            lines << tr("collect %1").arg(amountText(job.collectOf(kind).value) + name);
        }
    }
    return lines.join(u'\n');
}

QStringList cellsOf(const ShownPlan& plan, std::span<const ColumnInfo* const> roles, int route, int index) {
    const Scenario& scenario = *plan.scenario;
    const Event& event = plan.plan.routes[route].events[index];
    const EventFigures& figures = plan.audit.routes[route].events[index];
    const QString time = shortTimeText(scenario, event.start);
    if (!figures.job) {
        const bool isLong = event.end > event.start + 0.5 && spansDays(scenario);
        return {
            {}, eventTitle(plan, route, index), isLong ? spanText(scenario, event.start, event.end) : time, {}, {}, {},
            {}};
    }
    const Job& job = scenario.jobs[*figures.job];
    const Visit visit = event.kind == EventKind::Pickup ? job.pickup.value_or(job.delivery) : job.delivery;
    const Position position = scenario.places[visit.place].position;
    const auto [first, second] =
        scenario.planar ? std::pair(position.x, position.y) : std::pair(position.y, position.x);

    return {QString::number(plan.stopNumber(route, index)),
            QStringLiteral("%1\n%2 · %3, %4")
                .arg(eventTitle(plan, route, index), toQt(job.id), QString::number(first, 'g', 7),
                     QString::number(second, 'g', 7)),
            time,
            windowText(scenario, visit).replace(QStringLiteral(", "), QStringLiteral("\n")),
            loadsOf(scenario, job),
            notesOn(*scenario.tables.find(TableKind::Customers), roles, scenario.rowOf(*figures.job)),
            {}};
}

QString logsOf(const ShownPlan& plan, int route) {
    // Three times as fine as the page's own measure, for printers.
    constexpr int line = 36;
    constexpr int fineness = 3;
    QString html = tr("<p>Daily log, as planned. It is no record of duty, and no legal advice.</p>");
    for (const LogDay& day : dailyLogOf(plan.plan.routes[route], plan.audit.routes[route])) {
        QImage image(52 * line, logGridHeight(line), QImage::Format_Grayscale8);
        image.fill(Qt::white);
        QPainter painter(&image);
        QFont font;
        font.setPixelSize(line * 3 / 4);
        painter.setFont(font);
        paintLogGrid(painter, image.rect(), *plan.scenario, day, {Qt::black, Qt::gray, Qt::black});
        painter.end();
        QBuffer png;
        image.save(&png, "PNG");
        html += QStringLiteral("<div><img width='%1' height='%2' src='data:image/png;base64,%3'></div>")
                    .arg(image.width() / fineness)
                    .arg(image.height() / fineness)
                    .arg(QLatin1StringView(png.data().toBase64()));
    }
    return html;
}

} // namespace

QString driverSheetsHtml(const ShownPlan& plan) {
    const std::vector<const ColumnInfo*> roles =
        rolesOf(TableKind::Customers, *plan.scenario->tables.find(TableKind::Customers));
    QString html = plan.routeCount() == 0 ? tr("<p>This plan has no routes.</p>") : QString();
    for (int route = 0; route < plan.routeCount(); ++route) {
        const Route& details = plan.plan.routes[route];
        const RouteFigures& figures = plan.audit.routes[route];
        const QStringList facts{
            toQt(details.day), spanText(*plan.scenario, details.events.front().start, details.events.back().end),
            countText(figures.deliveries, tr("job"), tr("jobs")), lengthText(*plan.scenario, figures.distance)};
        html += QStringLiteral("<h2 style='page-break-before:%1'>%2</h2><p>%3</p>"
                               "<table width='100%' border='1' cellpadding='5' style='border-collapse:collapse; "
                               "border-color:#999'><thead>%4</thead>")
                    .arg(route > 0 ? QStringLiteral("always") : QStringLiteral("auto"),
                         driverTitle(plan, plan.audit.consistency.driverOfRoute[route]).toHtmlEscaped(),
                         facts.mid(details.day.empty() ? 1 : 0).join(QStringLiteral(" · ")).toHtmlEscaped(),
                         rowOf({{}, tr("Stop"), tr("Time"), tr("Window"), tr("Load"), tr("Notes"), tr("Done")},
                               QStringLiteral("th")));
        for (int index = 0; index < std::ssize(details.events); ++index) {
            html += rowOf(cellsOf(plan, roles, route, index), QStringLiteral("td"));
        }
        html += QStringLiteral("</table>");
        html += plan.scenario->drivers[figures.driver].hasLegalHours() ? logsOf(plan, route) : QString();
    }
    return html;
}

QByteArray driverSheetsPdf(const ShownPlan& plan) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    {
        QPdfWriter writer(&buffer);
        writer.setCreator(QStringLiteral("Routewright"));
        writer.setPageSize(
            QPageSize(QLocale().measurementSystem() == QLocale::ImperialUSSystem ? QPageSize::Letter : QPageSize::A4));
        QTextDocument document;
        QFont font = document.defaultFont();
        font.setPointSize(9);
        document.setDefaultFont(font);
        document.setHtml(QStringLiteral("<body style='color:black'>%1</body>").arg(driverSheetsHtml(plan)));
        document.print(&writer);
    }
    return buffer.data();
}

} // namespace routewright::ui
