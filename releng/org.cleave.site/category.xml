<?xml version="1.0" encoding="UTF-8"?>
<site>
  <feature id="org.cleave.core.feature"><category name="cleave"/></feature>
  <category-def name="cleave" label="Cleave"/>
</site>
