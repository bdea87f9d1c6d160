#pragma once

#include <QFutureWatcher>
#include <QtConcurrentRun>

namespace routewright::ui {

/// Hands the result to `done` from the event loop, unless the context is gone by then. QFuture::then() would call it
/// at once if the work were already over, in the middle of whatever asked for it. The work must not throw.
template <class Work, class Done>
void inBackground(QObject* context, Work work, Done done) {
    auto* watcher = new QFutureWatcher<std::invoke_result_t<Work>>(context);
    QObject::connect(watcher, &QFutureWatcherBase::finished, context, [watcher, done = std::move(done)] {
        watcher->deleteLater();
        done(watcher->future().takeResult());
    });
    watcher->setFuture(QtConcurrent::run(std::move(work)));
}

} // namespace routewright::ui
