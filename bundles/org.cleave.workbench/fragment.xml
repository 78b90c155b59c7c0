<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<fragment>
  <!-- An Eclipse has one help system, so this is in Cleave's own product and not on the update site. -->
  <extension point="org.eclipse.ui.helpSupport">
    <config class="org.cleave.ui.internal.help.HelpSupport"/>
  </extension>
</fragment>
