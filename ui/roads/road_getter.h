#pragma once

#include "downloads/road_offer.h"
#include "ui/document/loader.h"

namespace routewright::ui {

/// Takes the open scenario from the planner's request to its roads. It reaches the network in ask() and accept() alone.
class RoadGetter : public QObject {
    Q_OBJECT

public:
    enum class Stage : quint8 { Idle, Asking, Offered, Getting, Loading, Failed, Done };

    RoadGetter(Document& document, Loader& loader, QObject* parent = nullptr);

    [[nodiscard]] Stage stage() const { return stage_; }
    [[nodiscard]] bool isWorking() const { return stage_ == Stage::Asking || stage_ == Stage::Getting; }
    /// Null until the server has answered.
    [[nodiscard]] const downloads::RoadOffer* offer() const { return offer_.get(); }
    [[nodiscard]] const Problem& failure() const { return failure_; }
    [[nodiscard]] SlowWork::Progress progress() const { return work_.progress().value_or(SlowWork::Progress()); }

    /// Finds the region and its size.
    void ask();
    /// Downloads it, and sets the roads as one step to undo.
    void accept();
    /// Stops any work. What has arrived stays in the cache.
    void reset();

signals:
    void changed();

private:
    template <class Task, class Then>
    void run(Stage stage, const Task& task, const Then& then);
    void setRoads(const std::filesystem::path& file);
    void fail(const Problem& problem);
    void enter(Stage stage);

    Document* document_;
    Loader* loader_;
    SlowWork work_; ///< Not the loader's, so that edits go on during a download.
    Stage stage_ = Stage::Idle;
    int latestRequest_ = 0;
    std::shared_ptr<const downloads::RoadOffer> offer_;
    Problem failure_;
};

} // namespace routewright::ui
