#include "ui/widgets/extract_chooser.h"

#include <QFileDialog>

namespace routewright::ui {

void chooseExtract(QWidget* parent, const std::function<void(const QString&)>& onChosen) {
    auto* dialog = new QFileDialog(parent, QObject::tr("Choose an OpenStreetMap extract"), {},
                                   QObject::tr("Extracts (*.pbf *.osm *.osm.gz)"));
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setFileMode(QFileDialog::ExistingFile);
    QObject::connect(dialog, &QFileDialog::fileSelected, parent, onChosen);
    dialog->open();
}

} // namespace routewright::ui
