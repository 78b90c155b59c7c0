<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.cleave.ide.feature" label="Cleave for Eclipse" version="1.0.0.qualifier" provider-name="Cleave">
  <description>An editor for optimization models, launch configurations, a view of the answer and the search, and the manual.</description>
  <includes id="org.cleave.core.feature" version="0.0.0"/>
  <plugin id="org.cleave.ui" version="0.0.0"/>
  <plugin id="org.commonmark" version="0.0.0"/>
  <plugin id="org.commonmark.ext-gfm-tables" version="0.0.0"/>
</feature>
