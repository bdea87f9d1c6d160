#pragma once

#include "roads/watch.h"

#include <QObject>

#include <memory>
#include <optional>

namespace routewright::ui {

/// The progress of the work on roads and addresses that runs in the background, and the means to stop it.
class SlowWork : public QObject {
    Q_OBJECT

public:
    struct Progress {
        QString step;
        double share = 0;
    };

    using QObject::QObject;
    ~SlowWork() override { stop(); }
    Q_DISABLE_COPY_MOVE(SlowWork)

    /// For one task, which counts as under way while it keeps them.
    [[nodiscard]] roads::Watch::Options begin();
    /// Of the latest task that is under way. Its step is empty until it has something slow to do.
    [[nodiscard]] std::optional<Progress> progress() const;
    void stop();

signals:
    void began();

private:
    struct Task;

    std::vector<std::weak_ptr<Task>> tasks_;
};

} // namespace routewright::ui
