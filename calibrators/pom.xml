<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.smilefeed</groupId>
    <artifactId>smilefeed</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>smilefeed-calibrators</artifactId>
  <description>The dependency graph and the maths, a package per model.</description>

  <properties>
    <!-- Parity tests build vector kernels directly. -->
    <test.options>--add-modules=jdk.incubator.vector</test.options>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.smilefeed</groupId>
      <artifactId>smilefeed-core</artifactId>
    </dependency>
    <dependency>
      <groupId>io.smilefeed</groupId>
      <artifactId>smilefeed-config</artifactId>
    </dependency>
    <dependency>
      <groupId>org.ejml</groupId>
      <artifactId>ejml-ddense</artifactId>
    </dependency>
    <dependency>
      <groupId>org.hipparchus</groupId>
      <artifactId>hipparchus-core</artifactId>
    </dependency>
    <dependency>
      <groupId>com.opengamma.strata</groupId>
      <artifactId>strata-pricer</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>net.finmath</groupId>
      <artifactId>finmath-lib</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>io.smilefeed</groupId>
      <artifactId>smilefeed-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <!-- javac always warns of an incubating module, so the vector kernels compile apart from the rest,
               with the same linter and type checker but without -Werror. The release option hides the module's internals. -->
          <execution>
            <id>vector-kernels</id>
            <phase>compile</phase>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <compileSourceRoots>
                <root>${project.basedir}/src/main/vector</root>
              </compileSourceRoots>
              <release combine.self="override"/>
              <source>17</source>
              <target>17</target>
              <failOnWarning>false</failOnWarning>
              <compilerArgs combine.children="append">
                <arg>--add-modules=jdk.incubator.vector</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
