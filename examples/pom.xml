<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.cleave</groupId>
    <artifactId>org.cleave.parent</artifactId>
    <version>1.0.0-SNAPSHOT</version>
  </parent>
  <artifactId>examples</artifactId>
  <packaging>pom</packaging>
  <modules>
    <module>org.cleave.example.client</module>
    <module>org.cleave.example.contribution</module>
  </modules>
  <build>
    <!-- maven-user stands outside this build, as a user's project does. Its style is checked here. -->
    <plugins>
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <configuration>
          <java><includes combine.children="append"><include>maven-user/src/**/*.java</include></includes></java>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-checkstyle-plugin</artifactId>
        <configuration>
          <sourceDirectories combine.children="append"><dir>maven-user/src</dir></sourceDirectories>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
