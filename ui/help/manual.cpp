#include "ui/help/manual.h"

#include <QFile>
#include <QRegularExpression>

namespace routewright::ui::manual {
namespace {

QString textAt(const QUrl& address) {
    QFile file(u':' + address.path());
    return file.open(QIODevice::ReadOnly) ? QString::fromUtf8(file.readAll()) : QString();
}

} // namespace

QList<Page> pages() {
    static const QRegularExpression row(QStringLiteral(R"(^\| \[(.+?)\]\((docs/.+?)\))"),
                                        QRegularExpression::MultilineOption);
    QList<Page> pages;
    for (const QRegularExpressionMatch& match : row.globalMatch(textAt(addressOf(QStringLiteral("README.md"))))) {
        const QUrl address = addressOf(match.captured(2));
        pages.append({match.captured(1), address, textAt(address)});
    }
    return pages;
}

QUrl addressOf(const QString& path) {
    return {QStringLiteral("qrc:/manual/") + path};
}

QString anchorOf(const QString& heading) {
    static const QRegularExpression punctuation(QStringLiteral(R"([^\w -])"));
    return heading.toLower().remove(punctuation).replace(u' ', u'-');
}

} // namespace routewright::ui::manual
