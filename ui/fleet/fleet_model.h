#pragma once

#include "ui/document/document.h"

#include <QAbstractTableModel>

namespace routewright::ui {

/// A row for each vehicle, with what it does on the day that is shown, or on all days together.
class FleetModel : public QAbstractTableModel {
    Q_OBJECT

public:
    /// One for each load that limits a vehicle follows.
    enum Column : quint8 { Vehicle, Name, Shift, Out, Jobs, Trips, Driven, Overtime, FirstLoad };
    /// Of the capacity that a load fills.
    static constexpr int shareRole = Qt::UserRole;

    FleetModel(const Document& document, QObject* parent);

    [[nodiscard]] bool hasNames() const { return nameColumn_.has_value(); }
    /// Its first route, or else its row of the drivers.
    [[nodiscard]] Subject subjectAt(int row) const;
    /// -1 if no vehicle drives it.
    [[nodiscard]] int rowOfRoute(int route) const;

    [[nodiscard]] int rowCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] int columnCount(const QModelIndex& parent = {}) const override;
    [[nodiscard]] QVariant data(const QModelIndex& index, int role) const override;
    [[nodiscard]] QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    [[nodiscard]] Qt::ItemFlags flags(const QModelIndex& index) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

signals:
    void presenceChosen(int row, int unit, bool isPresent);

private:
    struct Entry {
        int row = 0;
        int unit = 1;
        std::vector<int> routes{};
    };

    void refresh();
    [[nodiscard]] std::vector<Entry> entries() const;
    [[nodiscard]] QString textOf(const Entry& entry, int column) const;
    [[nodiscard]] QString workOf(const Entry& entry, int column) const;
    /// On its fullest trip.
    [[nodiscard]] Load loadOf(const Entry& entry, int kind) const;

    const Document* document_;
    std::shared_ptr<const Scenario> scenario_;
    ShownPlanPtr plan_;
    std::vector<Entry> entries_;
    std::vector<int> kinds_;
    std::optional<int> nameColumn_; ///< The user's own, with who drives the vehicle.
};

} // namespace routewright::ui
