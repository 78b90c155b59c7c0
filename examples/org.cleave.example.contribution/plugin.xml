<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.cleave.extensions.functions">
    <function class="org.cleave.example.contribution.Softplus"/>
  </extension>
</plugin>
