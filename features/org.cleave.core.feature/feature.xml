<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.cleave.core.feature" label="Cleave Solver" version="1.0.0.qualifier" provider-name="Cleave">
  <description>The global optimization solver as OSGi services, with its model readers and extension points. It needs no workbench.</description>
  <plugin id="org.cleave.model" version="0.0.0"/>
  <plugin id="org.cleave.numerics" version="0.0.0"/>
  <plugin id="org.cleave.reform" version="0.0.0"/>
  <plugin id="org.cleave.engine" version="0.0.0"/>
  <plugin id="org.cleave.dc" version="0.0.0"/>
  <plugin id="org.cleave.general" version="0.0.0"/>
  <plugin id="org.cleave.quadratic" version="0.0.0"/>
  <plugin id="org.cleave.io" version="0.0.0"/>
  <plugin id="org.cleave.check" version="0.0.0"/>
  <plugin id="org.cleave.proof" version="0.0.0"/>
  <plugin id="org.cleave.report" version="0.0.0"/>
  <plugin id="org.cleave.extensions" version="0.0.0"/>
  <plugin id="org.apache.commons.math3" version="0.0.0"/>
  <plugin id="de.siegmar.fastcsv" version="0.0.0"/>
</feature>
