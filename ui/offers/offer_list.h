#pragma once

#include "ui/document/document.h"
#include "ui/widgets/row_list.h"

namespace routewright::ui {

/// The customers whose flexibility is used, on the day that is shown, with the largest discount first.
class OfferList : public RowList {
    Q_OBJECT

public:
    explicit OfferList(Document& document, QWidget* parent = nullptr);

protected:
    void changeEvent(QEvent* event) override;

private:
    void fill();

    const Document* document_;
};

} // namespace routewright::ui
