<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.epitide</groupId>
    <artifactId>epitide</artifactId>
    <version>${revision}</version>
  </parent>
  <artifactId>epi-hybrid</artifactId>
  <name>Epitide hybrid models</name>
  <description>LS-Net, regression stacks, ensembles and the default model.</description>

  <properties>
    <epitide.package>dev.epitide.hybrid</epitide.package>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.epitide</groupId>
      <artifactId>epi-metrics</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.epitide</groupId>
      <artifactId>epi-compartmental</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.epitide</groupId>
      <artifactId>epi-neural</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.epitide</groupId>
      <artifactId>epi-pointprocess</artifactId>
      <version>${project.version}</version>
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

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <manifestEntries>
              <Automatic-Module-Name>dev.epitide.hybrid</Automatic-Module-Name>
            </manifestEntries>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
