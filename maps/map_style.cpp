#include "maps/map_style.h"

namespace routewright::maps {

const MapStyle& MapStyle::of(bool dark) {
    static const MapStyle byDay{.water = QColor(0xC9DFEE),
                                .land = QColor(0xF6F5F0),
                                .urban = QColor(0xEBE8DF),
                                .border = QColor(0x9A94A8),
                                .innerBorder = QColor(0xDDD9D5),
                                .street = QColor(0xD9D5CB),
                                .mainStreet = QColor(0xE2D2AE),
                                .townName = QColor(0x6B7280),
                                .ink = QColor(0x1B2430),
                                .paper = QColor(0xFFFFFF),
                                .customer = QColor(0x4C6A92),
                                .recharger = QColor(0x0B8A5C),
                                .carrier = QColor(0xFFD34D),
                                .alarm = QColor(0xC62828)};
    static const MapStyle byNight{.water = QColor(0x101B28),
                                  .land = QColor(0x232932),
                                  .urban = QColor(0x2B323C),
                                  .border = QColor(0x6B7387),
                                  .innerBorder = QColor(0x343C48),
                                  .street = QColor(0x3C4553),
                                  .mainStreet = QColor(0x56544D),
                                  .townName = QColor(0x949DAB),
                                  .ink = QColor(0xF0F3F7),
                                  .paper = QColor(0x161A21),
                                  .customer = QColor(0x8FB0DA),
                                  .recharger = QColor(0x3DD598),
                                  .carrier = QColor(0xB8860B),
                                  .alarm = QColor(0xFF6B6B)};
    return dark ? byNight : byDay;
}

} // namespace routewright::maps
