#pragma once

#include <osmium/memory/buffer.hpp>
#include <osmium/osm/entity_bits.hpp>

#include <filesystem>
#include <functional>

namespace routewright::roads {

/// The part of a step's progress that one pass stands for.
struct PassProgress {
    std::string_view step;
    double from = 0;
    double to = 1;
};

/// Hands over the wanted objects of a .osm.pbf, .osm or .osm.gz file, in the file's order. Throws a Failure.
void passOver(const std::filesystem::path& file, osmium::osm_entity_bits::type wanted, PassProgress progress,
              const std::function<void(const osmium::memory::Buffer&)>& take);

} // namespace routewright::roads
