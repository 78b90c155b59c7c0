<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.cleave.cluster.feature" label="Cleave Cluster" version="1.0.0.qualifier" provider-name="Cleave">
  <description>Shares a search with workers on other machines. It holds Apache Ignite.</description>
  <plugin id="org.cleave.cluster" version="0.0.0"/>
</feature>
