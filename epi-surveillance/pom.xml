<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.epitide</groupId>
    <artifactId>epitide</artifactId>
    <version>${revision}</version>
  </parent>
  <artifactId>epi-surveillance</artifactId>
  <name>Epitide surveillance</name>
  <description>Alerts, seasons, trends, delays and severity.</description>

  <properties>
    <epitide.package>dev.epitide.surveillance</epitide.package>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.epitide</groupId>
      <artifactId>epi-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-numbers-gamma</artifactId>
      <version>1.2</version>
    </dependency>
    <dependency>
      <groupId>dev.epitide</groupId>
      <artifactId>epi-core</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
      <type>test-jar</type>
    </dependency>
  </dependencies>
</project>
