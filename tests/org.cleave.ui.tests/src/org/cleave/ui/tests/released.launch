<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<launchConfiguration type="org.cleave.ui.launch">
    <stringAttribute key="org.cleave.ui.launch.absolute_gap" value="1e-6"/>
    <stringAttribute key="org.cleave.ui.launch.checkpoint" value="plant.checkpoint"/>
    <stringAttribute key="org.cleave.ui.launch.conflict" value="yes"/>
    <stringAttribute key="org.cleave.ui.launch.cutoff" value=""/>
    <stringAttribute key="org.cleave.ui.launch.data" value="winter.dat"/>
    <stringAttribute key="org.cleave.ui.launch.duals" value="yes"/>
    <stringAttribute key="org.cleave.ui.launch.gap" value="2%"/>
    <stringAttribute key="org.cleave.ui.launch.method" value="auto"/>
    <stringAttribute key="org.cleave.ui.launch.model" value="${workspace_loc:/models}/plant.mod"/>
    <stringAttribute key="org.cleave.ui.launch.node_limit" value=""/>
    <booleanAttribute key="org.cleave.ui.launch.resume" value="true"/>
    <stringAttribute key="org.cleave.ui.launch.solutions" value="1"/>
    <stringAttribute key="org.cleave.ui.launch.target" value=""/>
    <stringAttribute key="org.cleave.ui.launch.threads" value=""/>
    <stringAttribute key="org.cleave.ui.launch.time_limit" value=""/>
    <listAttribute key="org.eclipse.debug.core.MAPPED_RESOURCE_PATHS">
        <listEntry value="/models/plant.mod"/>
    </listAttribute>
    <listAttribute key="org.eclipse.debug.core.MAPPED_RESOURCE_TYPES">
        <listEntry value="1"/>
    </listAttribute>
</launchConfiguration>
