<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-sojourn-project">
    <comment>Sojourn project</comment>
    <sub-class-of type="application/json"/>
    <icon name="org.sojourn.Sojourn"/>
    <glob pattern="*.sojourn"/>
  </mime-type>
</mime-info>
