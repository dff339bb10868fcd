<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.epitide</groupId>
    <artifactId>epitide</artifactId>
    <version>${revision}</version>
  </parent>
  <artifactId>epi-metrics</artifactId>
  <name>Epitide metrics</name>
  <description>Scores, backtests and leaderboards.</description>

  <properties>
    <epitide.package>dev.epitide.metrics</epitide.package>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.epitide</groupId>
      <artifactId>epi-core</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
