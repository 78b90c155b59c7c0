<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.cleave</groupId>
    <artifactId>org.cleave.parent</artifactId>
    <version>1.0.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>cleave</artifactId>
  <packaging>pom</packaging>
  <description>The one dependency that brings the solver, its objective types and the readers.</description>
  <dependencies>
    <dependency><groupId>org.cleave</groupId><artifactId>org.cleave.model</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.cleave</groupId><artifactId>org.cleave.convex</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.cleave</groupId><artifactId>org.cleave.engine</artifactId><version>${project.version}</version></dependency>
    <dependency><groupId>org.cleave</groupId><artifactId>org.cleave.dc</artifactId><version>${project.version}</version></dependency>
  </dependencies>
</project>
