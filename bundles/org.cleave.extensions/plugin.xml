<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension-point id="functions" name="Cleave Functions" schema="schema/functions.exsd"/>
  <extension-point id="objectiveTypes" name="Cleave Objective Types" schema="schema/objectiveTypes.exsd"/>
</plugin>
