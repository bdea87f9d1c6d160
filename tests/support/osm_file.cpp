#include "tests/support/osm_file.h"

#include "io/text/strings.h"
#include "tests/support/scenarios.h"
#include "travel/travel.h"

#include <fmt/core.h>

namespace routewright::testing {
namespace {

std::string xmlOf(std::string_view tags) {
    std::string xml;
    for (const std::string_view tag : splitAtAny(tags, "|")) {
        xml += fmt::format("<tag k=\"{}\" v=\"{}\"/>", tag.substr(0, tag.find('=')), tag.substr(tag.find('=') + 1));
    }
    return xml;
}

} // namespace

OsmFile::OsmFile(std::string_view drawing) {
    int column = 0;
    int row = 0;
    for (const char letter : drawing) {
        if (letter != ' ' && letter != '\n') {
            addNode(letter, atMetres(100 * column, 100 * row));
        }
        row += letter == '\n' ? 1 : 0;
        column = letter == '\n' ? 0 : column + 1;
    }
}

Position OsmFile::atMetres(double east, double south) {
    const auto degrees = [](double metres) { return std::round(1e7 * metres / metresBetween({0, 0}, {1, 0})) / 1e7; };
    return {10 + degrees(east), -degrees(south)};
}

OsmFile& OsmFile::tag(int node, std::string tags) {
    nodeTags_[node] = std::move(tags);
    return *this;
}

int OsmFile::addWay(const std::vector<int>& nodes, std::string_view tags) {
    ways_ += fmt::format("<way id=\"{}\">", ++lastId_);
    for (const int node : nodes) {
        ways_ += fmt::format("<nd ref=\"{}\"/>", node);
    }
    ways_ += xmlOf(tags) + "</way>\n";
    return lastId_;
}

OsmFile& OsmFile::way(const std::string& letters, std::string_view tags) {
    const bool hasKind = tags.contains("highway=") || tags.contains("building=");
    wayIds_[letters] =
        addWay({letters.begin(), letters.end()}, fmt::format("{}|{}", hasKind ? "" : "highway=residential", tags));
    return *this;
}

void OsmFile::addRestriction(std::string_view tags, int from, int via, int to, const std::vector<int>& viaWays) {
    const auto member = [](const char* type, int id, const char* role) {
        return fmt::format(R"(<member type="{}" ref="{}" role="{}"/>)", type, id, role);
    };
    relations_ += fmt::format("<relation id=\"{}\">", ++lastId_) + member("way", from, "from") +
                  (viaWays.empty() ? member("node", via, "via") : "");
    for (const int through : viaWays) {
        relations_ += member("way", through, "via");
    }
    relations_ += member("way", to, "to") + xmlOf("type=restriction") + xmlOf(tags) + "</relation>\n";
}

OsmFile& OsmFile::restrict(std::string_view tags, const std::vector<std::string>& members) {
    std::vector<int> viaWays;
    for (size_t via = 1; via + 1 < members.size() && members[via].size() > 1; ++via) {
        viaWays.push_back(wayIds_.at(members[via]));
    }
    addRestriction(tags, wayIds_.at(members.front()), members[1].front(), wayIds_.at(members.back()), viaWays);
    return *this;
}

std::string OsmFile::lettersOn(const std::vector<Position>& line) const {
    std::string letters;
    for (const Position point : line) {
        for (const auto& [id, position] : nodes_) {
            if (metresBetween(point, position) < 0.1 && !letters.ends_with(static_cast<char>(id))) {
                letters += static_cast<char>(id);
            }
        }
    }
    return letters;
}

std::string OsmFile::write(const std::filesystem::path& file) const {
    std::string xml = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<osm version=\"0.6\">\n";
    for (const auto& [id, position] : nodes_) {
        xml += fmt::format("<node id=\"{}\" lat=\"{:.7f}\" lon=\"{:.7f}\">{}</node>\n", id, position.y, position.x,
                           nodeTags_.contains(id) ? xmlOf(nodeTags_.at(id)) : "");
    }
    writeFile(file, xml + ways_ + relations_ + "</osm>\n");
    return file;
}

} // namespace routewright::testing
