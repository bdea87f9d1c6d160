#pragma once

#include "dispatch/live.h"

#include <QTableWidget>

#include <expected>

namespace routewright::ui {

/// A row for each rider, in which a dispatcher types when they are back.
class ReturnsTable : public QTableWidget {
    Q_OBJECT

public:
    explicit ReturnsTable(QWidget* parent = nullptr);

    /// If the riders are the same as before, it keeps what was typed.
    void showRidersOf(const Scenario& scenario);

    void setReturns(const dispatch::Returns& returns);

    /// Or what is wrong, with that cell made current.
    [[nodiscard]] std::expected<dispatch::Returns, QString> readReturns();

private:
    struct Rider {
        int row = 0;
        int unit = 1;
        QString name;

        friend bool operator==(const Rider&, const Rider&) = default;
    };

    std::vector<Rider> riders_;
    dispatch::Returns known_; ///< Also of the riders who are too many to list.
};

} // namespace routewright::ui
