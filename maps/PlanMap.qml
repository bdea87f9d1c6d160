pragma ComponentBehavior: Bound

import QtQuick

// From the bottom: the built-in base, the Qt Location map with its street tiles, the plan, and the hover.
Item {
    id: root

    required property MapController controller

    onWidthChanged: controller.setViewport(width, height)
    onHeightChanged: controller.setViewport(width, height)

    PaintedLayer {
        anchors.fill: parent
        controller: root.controller
        content: PaintedLayer.Base
    }

    // A Map keeps its first plugin for life, so each source of tiles has a Map of its own.
    Loader {
        anchors.fill: parent
        active: !root.controller.planar
        sourceComponent: root.controller.tiles.reachable ? streetMap : plainMap
    }

    Component {
        id: plainMap

        FollowingMap {
            controller: root.controller
            showsTiles: false
        }
    }

    Component {
        id: streetMap

        FollowingMap {
            controller: root.controller
            showsTiles: true
        }
    }

    // Not anchored, since it slides during a pan.
    PaintedLayer {
        width: root.width
        height: root.height
        controller: root.controller
        content: PaintedLayer.Scene
    }

    PaintedLayer {
        anchors.fill: parent
        controller: root.controller
        content: PaintedLayer.Hover
    }

    DragHandler {
        id: drag
        acceptedButtons: Qt.LeftButton | Qt.MiddleButton

        target: null
        cursorShape: Qt.ClosedHandCursor
        onTranslationChanged: delta => root.controller.panBy(delta.x, delta.y)
    }

    WheelHandler {
        target: null
        acceptedDevices: PointerDevice.Mouse | PointerDevice.TouchPad
        onWheel: event => root.controller.zoomAt(Qt.point(event.x, event.y), Math.pow(2, event.angleDelta.y / 300))
    }

    PinchHandler {
        id: pinch

        target: null
        onScaleChanged: delta => root.controller.zoomAt(pinch.centroid.position, delta)
    }

    TapHandler {
        onTapped: point => root.controller.tapAt(point.position)
        onDoubleTapped: point => root.controller.zoomAt(point.position, 2)
    }

    HoverHandler {
        id: hover

        readonly property point position: point.position

        onPositionChanged: hovered && !drag.active ? root.controller.pointAt(position) : root.controller.leave()
        onHoveredChanged: hovered ? root.controller.pointAt(position) : root.controller.leave()
    }
}
