#include "downloads/cut.h"

#include "domain/word_lists.h"
#include "downloads/area.h"
#include "downloads/disk.h"
#include "roads/osm_pass.h"

#include <fmt/core.h>
#include <osmium/io/pbf_input.hpp>
#include <osmium/io/pbf_output.hpp>

#include <random>
#include <unordered_map>

namespace routewright::downloads {
namespace {

constexpr std::string_view cuttingStep = "Keeping the area round the stops";

/// About two bytes an id. libosmium's dense set takes a bit for every id up to the highest, over 1.5 GB for a town.
class IdSet {
public:
    void add(std::int64_t id) {
        std::vector<std::uint16_t>& block = blocks_[id / blockSize];
        const auto low = static_cast<std::uint16_t>(id);
        if (const auto place = std::ranges::lower_bound(block, low); place == block.end() || *place != low) {
            block.insert(place, low);
        }
    }

    [[nodiscard]] bool has(std::int64_t id) const {
        const auto block = blocks_.find(id / blockSize);
        return block != blocks_.end() && std::ranges::binary_search(block->second, static_cast<std::uint16_t>(id));
    }

    [[nodiscard]] bool isEmpty() const { return blocks_.empty(); }

private:
    /// Half the range of the low bits, so that the ids on both sides of zero stay apart.
    static constexpr std::int64_t blockSize = 1 << 15;

    std::unordered_map<std::int64_t, std::vector<std::uint16_t>> blocks_;
};

/// The ids of what is kept. What only completes something else is held apart, so that it draws in no more.
class Selection {
public:
    Selection(const std::filesystem::path& source, const Bounds& area) : area_(area) {
        roads::passOver(source, osmium::osm_entity_bits::nwr, {cuttingStep, 0, 0.4},
                        [this](const osmium::memory::Buffer& buffer) {
                            for (const osmium::OSMObject& object : buffer.select<osmium::OSMObject>()) {
                                requireOrder(object);
                            }
                            judgeAll<osmium::Node>(buffer);
                            judgeAll<osmium::Way>(buffer);
                            judgeAll<osmium::Relation>(buffer);
                        });
        if (!hasRoad_) {
            throw NoRoadsThere();
        }
        if (!furtherWays_.isEmpty()) {
            roads::passOver(source, osmium::osm_entity_bits::way, {cuttingStep, 0.4, 0.6},
                            [this](const osmium::memory::Buffer& buffer) {
                                for (const osmium::Way& way : buffer.select<osmium::Way>()) {
                                    if (furtherWays_.has(way.id())) {
                                        complete(way);
                                    }
                                }
                            });
        }
    }

    [[nodiscard]] bool has(const osmium::OSMObject& object) const {
        switch (object.type()) {
        case osmium::item_type::node:
            return nodes_.has(object.id()) || furtherNodes_.has(object.id());
        case osmium::item_type::way:
            return ways_.has(object.id()) || furtherWays_.has(object.id());
        default:
            return relations_.has(object.id());
        }
    }

private:
    void requireOrder(const osmium::OSMObject& object) {
        if (object.type() < std::exchange(latestType_, object.type())) {
            throw std::runtime_error("its nodes, ways and relations are not in that order");
        }
    }

    template <class Object>
    void judgeAll(const osmium::memory::Buffer& buffer) {
        for (const Object& object : buffer.select<Object>()) {
            judge(object);
        }
    }

    void judge(const osmium::Node& node) {
        if (node.location().valid() && isWithin(area_, {node.location().lon(), node.location().lat()})) {
            nodes_.add(node.id());
        }
    }

    void judge(const osmium::Way& way) {
        if (std::ranges::any_of(way.nodes(), [this](const osmium::NodeRef& node) { return nodes_.has(node.ref()); })) {
            ways_.add(way.id());
            complete(way);
            hasRoad_ = hasRoad_ || way.tags().has_key("highway");
        }
    }

    void judge(const osmium::Relation& relation) {
        const std::string_view type = relation.tags().get_value_by_key("type", "-");
        const auto touches = [this](const osmium::RelationMember& member) {
            return (member.type() == osmium::item_type::node && nodes_.has(member.ref())) ||
                   (member.type() == osmium::item_type::way && ways_.has(member.ref()));
        };
        if (!(type.starts_with("restriction") || isAmong(type, "multipolygon associatedStreet street")) ||
            std::none_of(relation.members().begin(), relation.members().end(), touches)) {
            return;
        }
        relations_.add(relation.id());
        for (const osmium::RelationMember& member : relation.members()) {
            if (member.type() != osmium::item_type::relation && !touches(member)) {
                (member.type() == osmium::item_type::node ? furtherNodes_ : furtherWays_).add(member.ref());
            }
        }
    }

    void complete(const osmium::Way& way) {
        for (const osmium::NodeRef& node : way.nodes()) {
            if (!nodes_.has(node.ref())) {
                furtherNodes_.add(node.ref());
            }
        }
    }

    Bounds area_;
    osmium::item_type latestType_ = osmium::item_type::node;
    bool hasRoad_ = false;
    IdSet nodes_;
    IdSet ways_;
    IdSet relations_;
    IdSet furtherNodes_;
    IdSet furtherWays_;
};

osmium::io::Header headerFor(const Bounds& area) {
    osmium::io::Header header;
    header.set("generator", "Routewright/" ROUTEWRIGHT_VERSION);
    if (area.west <= area.east) {
        header.add_box({area.west, area.south, area.east, area.north});
    }
    return header;
}

void writeSelection(const std::filesystem::path& source, const Selection& selection, const Bounds& area,
                    const std::filesystem::path& draft) {
    // At each step, or the pass would blame the source for a full disk.
    const auto writing = [&](const auto& step) {
        try {
            step();
        } catch (const std::system_error& error) {
            throw WriteFailure(draft.parent_path(), error.code());
        }
    };
    std::unique_ptr<osmium::io::Writer> writer;
    writing([&] {
        writer = std::make_unique<osmium::io::Writer>(osmium::io::File(draft, "pbf,add_metadata=false"),
                                                      headerFor(area), osmium::io::fsync::yes);
    });
    roads::passOver(source, osmium::osm_entity_bits::nwr, {cuttingStep, 0.6, 1},
                    [&](const osmium::memory::Buffer& buffer) {
                        for (const osmium::OSMObject& object : buffer.select<osmium::OSMObject>()) {
                            if (selection.has(object)) {
                                writing([&] { (*writer)(object); });
                            }
                        }
                    });
    writing([&] { writer->close(); });
}

} // namespace

void cutOut(const std::filesystem::path& source, const Bounds& area, const std::filesystem::path& target,
            Privacy privacy) {
    const Selection selection(source, area);
    const std::filesystem::path folder = std::filesystem::absolute(target).parent_path();
    // It makes the folder, and knows the draft of a killed run by this form of name.
    const FolderWriter keeper(folder, privacy);
    const std::filesystem::path draft =
        folder / fmt::format(".{}.{}.part", target.filename().string(), std::random_device()());
    std::error_code error;
    try {
        writeSelection(source, selection, area, draft);
        roads::checkForStop();
        if (std::filesystem::rename(draft, target, error); error) {
            throw WriteFailure(folder, error);
        }
    } catch (...) {
        std::filesystem::remove(draft, error);
        throw;
    }
}

std::optional<Bounds> keptAreaOf(const std::filesystem::path& file) {
    try {
        const osmium::io::Header header = osmium::io::Reader(osmium::io::File(std::filesystem::absolute(file), "pbf"),
                                                             osmium::osm_entity_bits::nothing)
                                              .header();
        if (const osmium::Box box = header.box(); box.valid() && header.get("generator").starts_with("Routewright/")) {
            return Bounds{box.left(), box.bottom(), box.right(), box.top()};
        }
        return std::nullopt;
    } catch (const std::exception&) {
        return std::nullopt;
    }
}

} // namespace routewright::downloads
