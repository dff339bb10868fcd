<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.epitide</groupId>
    <artifactId>epitide</artifactId>
    <version>${revision}</version>
  </parent>
  <artifactId>epi-compartmental</artifactId>
  <name>Epitide compartmental models</name>
  <description>Compartmental models, their solvers, the particle swarm, staged fits and scenarios.</description>

  <properties>
    <epitide.package>dev.epitide.compartmental</epitide.package>
    <argLine>--add-modules=jdk.incubator.vector -Xmx1g</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.epitide</groupId>
      <artifactId>epi-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-ode</artifactId>
      <version>${hipparchus.version}</version>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-stat</artifactId>
      <version>${hipparchus.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
      <version>${ejml.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
      <version>9.9</version>
    </dependency>
    <dependency>
      <groupId>dev.epitide</groupId>
      <artifactId>epi-core</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
      <type>test-jar</type>
    </dependency>
    <dependency>
      <groupId>dev.epitide</groupId>
      <artifactId>epi-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
