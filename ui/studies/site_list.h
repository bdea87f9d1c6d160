#pragma once

#include "ui/document/study_results.h"

#include <QWidget>

class QTreeWidget;

namespace routewright::ui {

/// A study of sites for rechargers: the candidates ranked by what each saves alone, and the best added one by one.
class SiteList : public QWidget {
    Q_OBJECT

public:
    explicit SiteList(QWidget* parent = nullptr);

    /// False if it is another kind of study.
    bool showStudy(const StudyResults& study);

signals:
    void pointChosen(int point);

private:
    QTreeWidget* alone_;
    QTreeWidget* together_;
};

} // namespace routewright::ui
