#pragma once

namespace routewright::maps {

/// Falls back to drawing in software where there is no OpenGL. Call it before the first map is made.
void chooseRenderer();

} // namespace routewright::maps
