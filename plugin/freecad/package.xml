<?xml version="1.0" encoding="UTF-8"?>
<package format="1" xmlns="https://wiki.freecad.org/Package_Metadata">
  <name>Slatwright</name>
  <description>Writes a text onto the facades of a model as a screen of slats.</description>
  <version>1.0.0</version>
  <maintainer email="">The Slatwright contributors</maintainer>
  <license>MIT</license>
  <icon>icons/screen.svg</icon>
  <freecadmin>0.20.0</freecadmin>
  <content>
    <workbench>
      <name>Slatwright</name>
      <classname>SlatwrightWorkbench</classname>
      <subdirectory>./</subdirectory>
      <icon>icons/screen.svg</icon>
    </workbench>
  </content>
</package>
