#include "roads/osm_pass.h"

#include "io/text/strings.h"
#include "roads/watch.h"

#include <fmt/core.h>
#include <osmium/io/gzip_compression.hpp>
#include <osmium/io/pbf_input.hpp>
#include <osmium/io/xml_input.hpp>

#include <cmath>

namespace routewright::roads {

void passOver(const std::filesystem::path& file, osmium::osm_entity_bits::type wanted, PassProgress progress,
              const std::function<void(const osmium::memory::Buffer&)>& take) {
    try {
        // Absolute, since libosmium would download a name that begins with http.
        const osmium::io::File input(std::filesystem::absolute(file),
                                     lowerCase(file.stem().extension().string() + file.extension().string()));
        osmium::io::Reader reader(input, wanted, osmium::io::read_meta::no);
        while (const osmium::memory::Buffer buffer = reader.read()) {
            const double share = static_cast<double>(reader.offset()) / static_cast<double>(reader.file_size() + 1);
            report(progress.step, std::lerp(progress.from, progress.to, share));
            take(buffer);
        }
        reader.close();
    } catch (const Failure&) {
        throw;
    } catch (const std::bad_alloc&) {
        throw Failure("The extract does not fit in memory.",
                      "Cut out the area that you serve, as with osmium extract.");
    } catch (const std::exception& error) {
        throw Failure(
            fmt::format("{} cannot be read as an OpenStreetMap extract: {}.", file.filename().string(), error.what()),
            "Give a whole .osm.pbf, .osm or .osm.gz file.");
    }
}

} // namespace routewright::roads
