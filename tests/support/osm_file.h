#pragma once

#include "domain/scenario.h"

#include <filesystem>
#include <map>

namespace routewright::testing {

/// A small OpenStreetMap file near 0° N 10° E. Tags are written as "highway=primary|maxspeed=30 mph".
class OsmFile {
public:
    /// Each letter of the drawing is a node, 100 m from the next column and row.
    explicit OsmFile(std::string_view drawing = {});

    [[nodiscard]] static Position atMetres(double east, double south);
    [[nodiscard]] Position operator[](int node) const { return nodes_.at(node); }

    void addNode(int id, Position position) { nodes_[id] = position; }
    OsmFile& tag(int node, std::string tags);
    int addWay(const std::vector<int>& nodes, std::string_view tags);
    /// A residential street, unless the tags say otherwise.
    OsmFile& way(const std::string& letters, std::string_view tags = {});
    /// `via` is a node, unless there are `viaWays`.
    void addRestriction(std::string_view tags, int from, int via, int to, const std::vector<int>& viaWays = {});
    /// The ways by their letters. A single letter between them is a node.
    OsmFile& restrict(std::string_view tags, const std::vector<std::string>& members);

    /// The nodes that a line passes.
    [[nodiscard]] std::string lettersOn(const std::vector<Position>& line) const;

    /// Returns the path.
    std::string write(const std::filesystem::path& file) const;

private:
    std::map<int, Position> nodes_;
    std::map<int, std::string> nodeTags_;
    std::map<std::string, int> wayIds_;
    int lastId_ = 0;
    std::string ways_;
    std::string relations_;
};

} // namespace routewright::testing
