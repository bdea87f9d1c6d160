#include "downloads/road_offer.h"

#include "downloads/area.h"
#include "downloads/cut.h"
#include "downloads/disk.h"
#include "downloads/download.h"
#include "downloads/partial_file.h"
#include "io/cache_folder.h"
#include "io/text/checksum.h"
#include "io/text/files.h"
#include "io/text/strings.h"

#include <fmt/core.h>

namespace routewright::downloads {
namespace {

namespace fs = std::filesystem;

/// For so long a download serves other stops in its region. Each day's sheet would otherwise fetch it anew.
constexpr std::chrono::days shelfLife(30);

bool isFresh(const fs::path& file) {
    std::error_code error;
    const fs::file_time_type written = fs::last_write_time(file, error);
    return !error && fs::file_time_type::clock::now() < written + shelfLife;
}

/// As in isle-of-man-0123456789abcdef.osm.pbf. Of the server's text, only letters and digits get into it.
std::string fileNameFor(const Region& region, std::string_view identity) {
    constexpr size_t longest = 40;
    std::string name = region.url.substr(region.url.rfind('/') + 1, longest);
    name.erase(std::min({name.find("-latest"), name.find('.'), name.size()}));
    std::ranges::replace_if(name, [](char letter) { return (letter < 'a' || letter > 'z') && !isDigit(letter); }, '-');
    return fmt::format("{}-{}.osm.pbf", name, checksumOf(identity));
}

fs::path cachedFileOf(const RoadOffer& offer) {
    const fs::path& cache = roads::Watch::current().cacheFolder;
    if (cache.empty()) {
        throw roads::Failure("There is no cache folder to download to.", "Set HOME or XDG_CACHE_HOME.");
    }
    return cache / "downloads" / fileNameFor(offer.region, offer.mirror.rebased(offer.region.url));
}

/// Only files with such names as are given here, since the cache may be a folder of the user's own.
void removeStaleDownloads(const fs::path& folder) {
    for (const fs::path& file : filesIn(folder)) {
        const std::string name = file.filename();
        const std::string stem = name.substr(0, name.find(".osm.pbf"));
        if (std::error_code error; stem != name && isChecksum(stem.substr(stem.rfind('-') + 1)) && !isFresh(file)) {
            fs::remove(file, error);
        }
    }
}

fs::path usualRoadsFolder() {
    const fs::path data = usualDataFolder();
    if (data.empty()) {
        throw roads::Failure("There is no home folder to keep the roads in.", "Set HOME or XDG_DATA_HOME.");
    }
    return data / "roads";
}

/// The size of the cut is not known before it is made. A large city's stays below this.
std::uintmax_t roomForTheCut(const RoadOffer& offer) {
    return std::min<std::uintmax_t>(offer.size, 500'000'000);
}

void requireRoomToDownload(const RoadOffer& offer, const fs::path& whole) {
    if (offer.missing > 0) {
        requireRoom(whole.parent_path(), offer.missing + roomForTheCut(offer));
    }
}

} // namespace

std::string RoadOffer::text() const {
    if (missing == 0) {
        return fmt::format("{} covers the stops, and is downloaded already.", region.name);
    }
    return fmt::format("{} covers the stops: {} to download from {}{}.", region.name, sizeText(missing), mirror.host(),
                       missing < size ? fmt::format(", of {} in all", sizeText(size)) : "");
}

RoadOffer offerFor(const Scenario& scenario, const Mirror& mirror) {
    if (scenario.planar) {
        throw roads::Failure("Roads need positions on the globe, and these are on a plane.",
                             "Use lat and lon in place of x and y.");
    }
    if (const size_t most = GivenLegs::mostPlaces(scenario.profiles.size()); scenario.places.size() > most) {
        throw roads::Failure(fmt::format("Roads can serve at most {} places.", most), "Split the scenario.");
    }
    roads::report(fmt::format("Asking {} for its regions", mirror.host()), 0);
    RoadOffer offer{mirror, smallestRegionFor(scenario.places, mirror.index()), areaRound(scenario.places)};
    const fs::path whole = cachedFileOf(offer);
    removeStaleDownloads(whole.parent_path());
    std::error_code error;
    offer.size = fs::file_size(whole, error);
    if (error) {
        const RemoteFile remote = mirror.describe(mirror.rebased(offer.region.url));
        offer.size = remote.size;
        offer.missing = remote.size - std::min(remote.size, PartialFile::bytesOf(whole, remote.version));
    }
    requireRoomToDownload(offer, whole);
    return offer;
}

fs::path getRoads(const RoadOffer& offer, fs::path target) {
    const fs::path whole = cachedFileOf(offer);
    const bool isOurs = target.empty();
    const fs::path folder = isOurs ? usualRoadsFolder() : fs::absolute(target).parent_path();
    requireRoom(folder, roomForTheCut(offer));
    if (!isTaken(whole)) {
        requireRoomToDownload(offer, whole);
        download(offer.mirror, offer.mirror.rebased(offer.region.url), whole, offer.region.name);
    }
    std::error_code error;
    if (isOurs) {
        // Another download or area gets another name, so that no project's roads change under it.
        const auto& [west, south, east, north] = offer.area;
        const auto written = fs::last_write_time(whole, error).time_since_epoch().count();
        target = folder / fileNameFor(offer.region, fmt::format("{} {} {} {} {} {}", whole.string(), written, west,
                                                                south, east, north));
        if (isTaken(target)) {
            return target;
        }
    }
    try {
        cutOut(whole, offer.area, target, isOurs ? Privacy::Private : Privacy::Usual);
    } catch (const WriteFailure&) {
        throw;
    } catch (const NoRoadsThere&) {
        throw;
    } catch (const roads::Failure& failure) {
        roads::checkForStop();
        // Or every attempt would meet the same file.
        fs::remove(whole, error);
        throw roads::Failure(failure.what(), "It was discarded. Try again, or use another download address.");
    }
    return fs::absolute(target).lexically_normal();
}

} // namespace routewright::downloads
