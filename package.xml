<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<package format="1" xmlns="https://wiki.freecad.org/Package_Metadata">
  <name>cyclogen</name>
  <description>Parametric cycloidal gears and reducers, with efficiency, contact stress and cutter paths.</description>
  <version>1.0.0</version>
  <date>2026-12-20</date>
  <maintainer email="maintainers@cyclogen.example">The cyclogen maintainers</maintainer>
  <license file="LICENSE">MIT</license>
  <url type="repository" branch="main">https://cyclogen.example/cyclogen.git</url>
  <pythonmin>3.11</pythonmin>
  <icon>freecad_addon/cyclogen_freecad/icons/gear.svg</icon>
  <content>
    <workbench>
      <name>cyclogen</name>
      <classname>CyclogenWorkbench</classname>
      <subdirectory>freecad_addon</subdirectory>
      <icon>cyclogen_freecad/icons/gear.svg</icon>
      <freecadmin>0.20.0</freecadmin>
      <depend type="python">numpy</depend>
      <depend type="python">scipy</depend>
      <depend type="python">ezdxf</depend>
      <depend type="python">shapely</depend>
      <depend type="python" optional="true">matplotlib</depend>
    </workbench>
  </content>
</package>
