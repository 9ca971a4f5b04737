<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.sojourn.Sojourn</id>
  <name>Sojourn</name>
  <summary>Decide how often to inspect and when to maintain</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-or-later</project_license>
  <description>
    <p>
      Sojourn works out how long an asset will last, what it will cost, how often to inspect it and when to
      maintain it, from a model of its condition or from records of its inspections.
    </p>
    <ul>
      <li>Drag an input and see cost, availability and the best policy follow</li>
      <li>Fit a model to a spreadsheet of inspections</li>
      <li>Write a PDF report with the recommendation and every input</li>
      <li>Teach with lessons and a full-screen presentation mode</li>
    </ul>
  </description>
  <launchable type="desktop-id">org.sojourn.Sojourn.desktop</launchable>
  <provides>
    <binary>sojourn</binary>
    <binary>sojourn-cli</binary>
    <mediatype>application/x-sojourn-project</mediatype>
  </provides>
  <content_rating type="oars-1.1"/>
  <releases>
    <release version="0.1.0" date="2026-12-21"/>
  </releases>
</component>
