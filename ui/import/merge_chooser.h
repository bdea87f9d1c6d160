#pragma once

#include "io/merging/merge.h"
#include "ui/document/document.h"

#include <QWidget>

class QButtonGroup;
class QCheckBox;
class QLabel;

namespace routewright::ui {

/// Add, Update by id or Replace, each with what it would do to the open scenario.
class MergeChooser : public QWidget {
    Q_OBJECT

public:
    /// For the scenario that is open now.
    explicit MergeChooser(const Document& document, QWidget* parent = nullptr);

    /// Until the user chooses, that is Add, or for tables that lie elsewhere a new document that keeps nothing.
    void setImported(const TableSet& imported, bool liesElsewhere);

    [[nodiscard]] MergeOptions options() const;
    [[nodiscard]] Merge merge() const;
    /// With other jobs it is another day, which must not be saved over this one.
    [[nodiscard]] bool startsANewDocument() const;

signals:
    void changed();

private:
    [[nodiscard]] MergeMode mode() const;
    [[nodiscard]] const Merge& mergeFor(MergeMode mode) const { return merges_.at(std::to_underlying(mode)); }
    void mergeBy(MergeMode mode);
    [[nodiscard]] QString keptText() const;
    void showOutcomes();

    TableSet open_;
    TableSet imported_;
    std::string day_;
    std::array<Merge, 3> merges_;
    QButtonGroup* modes_;
    std::array<QLabel*, 3> outcomes_{};
    QCheckBox* renames_;
    QCheckBox* keeps_;
    bool hasChosen_ = false;
};

} // namespace routewright::ui
