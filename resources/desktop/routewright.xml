<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-routewright">
    <comment>Routewright project</comment>
    <sub-class-of type="text/plain"/>
    <icon name="routewright"/>
    <glob pattern="*.routewright"/>
  </mime-type>
</mime-info>
