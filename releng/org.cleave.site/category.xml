<?xml version="1.0" encoding="UTF-8"?>
<site>
  <feature id="org.cleave.core.feature"><category name="cleave"/></feature>
  <feature id="org.cleave.ide.feature"><category name="cleave"/></feature>
  <feature id="org.cleave.cluster.feature"><category name="cleave"/></feature>
  <!-- With these, the site holds all that the core feature needs to run without Eclipse. -->
  <bundle id="org.eclipse.osgi"/>
  <bundle id="org.eclipse.equinox.common"/>
  <bundle id="org.eclipse.equinox.registry"/>
  <bundle id="org.apache.felix.scr"/>
  <bundle id="org.osgi.service.component"/>
  <bundle id="org.osgi.util.function"/>
  <bundle id="org.osgi.util.promise"/>
  <category-def name="cleave" label="Cleave"/>
</site>
