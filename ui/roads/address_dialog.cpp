#include "ui/roads/address_dialog.h"

#include "downloads/mirror.h"
#include "roads/watch.h"
#include "ui/document/descriptions.h"
#include "ui/widgets/roles.h"
#include "ui/window/preferences.h"

#include <QBoxLayout>
#include <QDialog>
#include <QDialogButtonBox>
#include <QLabel>
#include <QLineEdit>

namespace routewright::ui {

void askForDownloadAddress(QWidget* parent, const std::function<void()>& onChanged) {
    auto* dialog = new QDialog(parent);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(tr("Download address"));
    dialog->setMinimumWidth(460);
    auto* address = new QLineEdit(preferences::downloadAddress());
    address->setObjectName(QStringLiteral("downloadAddress"));
    address->setAccessibleName(dialog->windowTitle());
    address->setPlaceholderText(toQt(downloads::usualAddress));
    address->selectAll();
    QLabel* help = makeLabel("muted", tr("Geofabrik's server, or a mirror with its index-v1.json, extracts and .md5 "
                                         "files. It holds for all your projects. Clear it to use Geofabrik's."));
    help->setWordWrap(true);
    QLabel* complaint = makeLabel("error");
    complaint->setObjectName(QStringLiteral("addressComplaint"));
    complaint->setWordWrap(true);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    auto* layout = new QVBoxLayout(dialog);
    layout->addWidget(makeLabel("title", tr("Download roads from")));
    layout->addWidget(address);
    layout->addWidget(help);
    layout->addWidget(complaint);
    layout->addWidget(buttons);

    QObject::connect(buttons, &QDialogButtonBox::rejected, dialog, &QDialog::reject);
    QObject::connect(buttons, &QDialogButtonBox::accepted, dialog, [dialog, address, complaint, onChanged] {
        const QString text = address->text().trimmed();
        try {
            std::ignore = downloads::Mirror((text.isEmpty() ? address->placeholderText() : text).toStdString());
        } catch (const roads::Failure& failure) {
            complaint->setText(toQt(failure.what()) + u' ' + toQt(failure.remedy));
            return;
        }
        preferences::setDownloadAddress(text);
        dialog->accept();
        onChanged();
    });
    dialog->open();
}

} // namespace routewright::ui
