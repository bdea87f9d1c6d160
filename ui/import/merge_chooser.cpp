#include "ui/import/merge_chooser.h"

#include "domain/settings_table.h"
#include "ui/document/descriptions.h"
#include "ui/tables/table_model.h"
#include "ui/widgets/roles.h"

#include <QButtonGroup>
#include <QCheckBox>
#include <QGridLayout>
#include <QLabel>
#include <QRadioButton>

namespace routewright::ui {
namespace {

/// The first table has all four counts, and the others only what is not 0.
QString countsText(const Merge& merge) {
    QStringList tables;
    for (const auto& [kind, tally] : merge.tallies) {
        QStringList counts;
        for (const auto& [count, text] : {std::pair{tally.added, MergeChooser::tr("%1 added")},
                                          {tally.changed, MergeChooser::tr("%1 changed")},
                                          {tally.unchanged, MergeChooser::tr("%1 unchanged")},
                                          {tally.removed, MergeChooser::tr("%1 removed")}}) {
            if (count > 0 || tables.isEmpty()) {
                counts << text.arg(amountText(count));
            }
        }
        if (tally.leftOut > 0) {
            counts << MergeChooser::tr("%1 left out").arg(amountText(tally.leftOut));
        }
        if (!counts.isEmpty()) {
            tables << QStringLiteral("%1: %2.").arg(titleOf(kind), counts.join(QStringLiteral(", ")));
        }
    }
    return tables.join(u' ');
}

Tally jobsIn(const Merge& merge) {
    const auto found = merge.tallies.find(TableKind::Customers);
    return found != merge.tallies.end() ? found->second : Tally();
}

} // namespace

MergeChooser::MergeChooser(const Document& document, QWidget* parent)
    : QWidget(parent),
      open_(document.scenario()->tables),
      day_(document.day() >= 0 ? document.scenario()->days[document.day()] : ""),
      modes_(new QButtonGroup(this)),
      renames_(new QCheckBox),
      keeps_(new QCheckBox) {
    auto* layout = new QGridLayout(this);
    layout->setContentsMargins(0, 4, 0, 4);
    layout->setHorizontalSpacing(16);
    layout->setColumnStretch(1, 1);
    for (int row = 0; const auto& [name, title] : {std::pair{QStringLiteral("add"), tr("&Add")},
                                                   {QStringLiteral("update"), tr("&Update by id")},
                                                   {QStringLiteral("replace"), tr("&Replace")}}) {
        auto* button = new QRadioButton(title);
        button->setObjectName(name + QStringLiteral("Rows"));
        modes_->addButton(button, row);
        QLabel* outcome = outcomes_.at(row) = makeLabel("muted");
        outcome->setObjectName(name + QStringLiteral("Counts"));
        outcome->setWordWrap(true);
        layout->addWidget(button, row, 0);
        layout->addWidget(outcome, row++, 1);
    }
    renames_->setObjectName(QStringLiteral("renames"));
    keeps_->setObjectName(QStringLiteral("keeps"));
    layout->addWidget(renames_, 3, 0, 1, 2);
    layout->addWidget(keeps_, 4, 0, 1, 2);

    const auto takeChoice = [this] {
        hasChosen_ = true;
        showOutcomes();
        emit changed();
    };
    connect(modes_, &QButtonGroup::idClicked, this, takeChoice);
    connect(keeps_, &QCheckBox::clicked, this, takeChoice);
    connect(renames_, &QCheckBox::clicked, this, [this, takeChoice] {
        mergeBy(MergeMode::Add);
        takeChoice();
    });
}

void MergeChooser::setImported(const TableSet& imported, bool liesElsewhere) {
    imported_ = imported;
    mergeBy(MergeMode::Update);
    mergeBy(MergeMode::Replace);
    if (!hasChosen_) {
        modes_->button(std::to_underlying(liesElsewhere ? MergeMode::Replace : MergeMode::Add))->setChecked(true);
        keeps_->setChecked(!liesElsewhere);
        // A file that repeats open jobs is the same list again, and its other known ids are no further orders.
        renames_->setChecked(jobsIn(mergeFor(MergeMode::Update)).unchanged == 0);
    }
    mergeBy(MergeMode::Add);
    showOutcomes();
}

MergeMode MergeChooser::mode() const {
    return static_cast<MergeMode>(modes_->checkedId());
}

MergeOptions MergeChooser::options() const {
    return {mode(), renames_->isChecked(), day_};
}

void MergeChooser::mergeBy(MergeMode mode) {
    merges_.at(std::to_underlying(mode)) = merged(open_, imported_, {mode, renames_->isChecked(), day_});
}

Merge MergeChooser::merge() const {
    return mode() == MergeMode::Replace && !keeps_->isChecked() ? Merge{imported_} : mergeFor(mode());
}

bool MergeChooser::startsANewDocument() const {
    return mode() == MergeMode::Replace && (imported_.find(TableKind::Customers) != nullptr || !keeps_->isChecked());
}

QString MergeChooser::keptText() const {
    QStringList parts;
    for (const TableKind kind : allTableKinds) {
        if (open_.find(kind) != nullptr && (kind == TableKind::Settings || imported_.find(kind) == nullptr)) {
            parts << toQt(nameOf(kind));
        }
    }
    if (findSettingRow(open_, "roads")) {
        parts << tr("roads");
    }
    return parts.isEmpty() ? tr("corrected positions")
                           : QLocale(QLocale::English, QLocale::UnitedKingdom).createSeparatedList(parts);
}

void MergeChooser::showOutcomes() {
    const bool replacesJobs = imported_.find(TableKind::Customers) != nullptr;
    for (int row = 0; row < std::ssize(outcomes_); ++row) {
        const bool isNew = static_cast<MergeMode>(row) == MergeMode::Replace && replacesJobs;
        outcomes_.at(row)->setText(countsText(merges_.at(row)) + (isNew ? tr(" It begins a new project.") : QString()));
        setRole(outcomes_.at(row), row == modes_->checkedId() ? "" : "muted");
        modes_->button(row)->setAccessibleDescription(outcomes_.at(row)->text());
    }
    const Tally jobs = jobsIn(mergeFor(MergeMode::Add));
    renames_->setText(
        tr("Add %1 under a new id, as further orders")
            .arg(countText(jobs.renamed + jobs.leftOut, tr("row whose id is taken"), tr("rows whose id is taken"))));
    renames_->setVisible(mode() == MergeMode::Add && jobs.renamed + jobs.leftOut > 0);
    keeps_->setText(tr("Keep the open scenario's %1").arg(keptText()));
    keeps_->setVisible(mode() == MergeMode::Replace);
}

} // namespace routewright::ui
