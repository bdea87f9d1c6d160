#include "ui/tables/clipboard_cells.h"

#include "io/csv/text_guard.h"
#include "ui/document/descriptions.h"

#include <QRegularExpression>

namespace routewright::ui {

QString clipboardTextOf(const QList<QStringList>& rows) {
    static const QRegularExpression special(QStringLiteral("^\"|[\t\r\n]"));
    QString text;
    for (QStringList row : rows) {
        for (QString& cell : row) {
            cell = toQt(guarded(cell.toStdString()));
            if (cell.contains(special)) {
                cell = u'"' + cell.replace(u'"', QStringLiteral("\"\"")) + u'"';
            }
        }
        text += row.join(u'\t') + u'\n';
    }
    return text;
}

QList<QStringList> cellsIn(const QString& text) {
    static const QRegularExpression cell(
        QStringLiteral(R"re(\G(?:"((?:[^"]++|"")*+)"|([^\t\r\n]*+))(\t|\r\n|\r|\n|\z))re"));
    QList<QStringList> rows;
    bool beginsRow = true;
    for (const QRegularExpressionMatch& match : cell.globalMatch(text)) {
        if (beginsRow && match.capturedLength() == 0) {
            break;
        }
        if (beginsRow) {
            rows.emplace_back();
        }
        const QString content = match.hasCaptured(1)
                                    ? match.captured(1).replace(QStringLiteral("\"\""), QStringLiteral("\""))
                                    : match.captured(2);
        rows.back() << toQt(unguarded(content.toStdString()));
        beginsRow = match.capturedView(3) != u"\t";
    }
    return rows;
}

} // namespace routewright::ui
