#pragma once

#include <CbcEventHandler.hpp>
#include <ClpEventHandler.hpp>

#include <functional>

/// Ask at every simplex iteration and every node whether to go on. COIN-OR owns what clone() returns.
namespace routewright::lp {

class SimplexStopper : public ClpEventHandler {
public:
    explicit SimplexStopper(const std::function<bool()>& mustStop) : mustStop_(&mustStop) {}
    int event(Event event) override { return event == endOfIteration && (*mustStop_)() ? 0 : -1; }
    [[nodiscard]] ClpEventHandler* clone() const override { return new SimplexStopper(*this); }

private:
    const std::function<bool()>* mustStop_;
};

class TreeStopper : public CbcEventHandler {
public:
    explicit TreeStopper(const std::function<bool()>& mustStop) : mustStop_(&mustStop) {}
    using CbcEventHandler::event;
    CbcAction event(CbcEvent event) override { return event == node && (*mustStop_)() ? stop : noAction; }
    [[nodiscard]] CbcEventHandler* clone() const override { return new TreeStopper(*this); }

private:
    const std::function<bool()>* mustStop_;
};

} // namespace routewright::lp
