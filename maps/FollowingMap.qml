import QtLocation
import QtQuick

// A Qt Location map that follows the controller's camera. Where it has no tile, the base shows through.
Map {
    id: map

    required property MapController controller
    required property bool showsTiles

    objectName: showsTiles ? "streetMap" : "plainMap"
    color: "transparent"
    copyrightsVisible: false
    activeMapType: supportedMapTypes[supportedMapTypes.length - 1]

    // Qt's defaults would break OpenStreetMap's tile policy: a shared user agent, other providers, and prefetching.
    plugin: Plugin {
        name: map.showsTiles ? "osm" : "itemsoverlay"

        PluginParameter { name: "osm.useragent"; value: map.controller.tiles.userAgent }
        PluginParameter { name: "osm.mapping.custom.host"; value: map.controller.tiles.host }
        PluginParameter { name: "osm.mapping.providersrepository.disabled"; value: true }
        PluginParameter { name: "osm.mapping.prefetching_style"; value: "NoPrefetching" }
        PluginParameter { name: "osm.mapping.cache.directory"; value: map.controller.tiles.cacheFolder }
    }

    // The zoom goes first, because it limits how near a pole the centre may be.
    function follow(): void {
        zoomLevel = controller.zoomLevel;
        center = controller.centre;
    }

    Component.onCompleted: follow()
    onMapReadyChanged: follow()

    Connections {
        target: map.controller

        function onCameraMoved(): void {
            map.follow();
        }
    }

    Rectangle {
        anchors.fill: parent
        visible: map.showsTiles
        color: map.controller.veil
    }
}
