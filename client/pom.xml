<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.smilefeed</groupId>
    <artifactId>smilefeed</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>smilefeed-client</artifactId>
  <description>What a pricing system depends on: codecs, a subscriber and typed views.</description>

  <properties>
    <sbe.schema>${project.basedir}/src/main/resources/io/smilefeed/client/slice.sbe.xml</sbe.schema>
    <sbe.sources>${project.build.directory}/generated-sources/sbe</sbe.sources>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.smilefeed</groupId>
      <artifactId>smilefeed-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.kafka</groupId>
      <artifactId>kafka-clients</artifactId>
    </dependency>
    <dependency>
      <groupId>org.agrona</groupId>
      <artifactId>agrona</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
    </dependency>
    <dependency>
      <groupId>net.openhft</groupId>
      <artifactId>chronicle-map</artifactId>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>io.smilefeed</groupId>
      <artifactId>smilefeed-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- Generates the SBE flyweights, only when the schema is newer: fresh sources would recompile every module above. -->
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <execution>
            <id>sbe</id>
            <phase>generate-sources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target xmlns:unless="ant:unless">
                <uptodate property="sbe.current" srcfile="${sbe.schema}"
                    targetfile="${sbe.sources}/io/smilefeed/client/sbe/SliceFrameEncoder.java"/>
                <java unless:set="sbe.current" classname="uk.co.real_logic.sbe.SbeTool"
                    classpathref="maven.plugin.classpath" fork="true" failonerror="true">
                  <jvmarg value="--add-opens=java.base/jdk.internal.misc=ALL-UNNAMED"/>
                  <sysproperty key="sbe.output.dir" value="${sbe.sources}"/>
                  <!-- It advises 16-bit group sizes, which a long column could exceed. -->
                  <sysproperty key="sbe.validation.suppress.output" value="true"/>
                  <arg file="${sbe.schema}"/>
                </java>
              </target>
            </configuration>
          </execution>
        </executions>
        <dependencies>
          <dependency>
            <groupId>uk.co.real-logic</groupId>
            <artifactId>sbe-tool</artifactId>
            <version>1.38.1</version>
          </dependency>
        </dependencies>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <version>3.6.1</version>
        <executions>
          <execution>
            <goals>
              <goal>add-source</goal>
            </goals>
            <configuration>
              <sources>
                <source>${sbe.sources}</source>
              </sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>documented</id>
      <activation>
        <property>
          <name>!quick</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-source-plugin</artifactId>
          </plugin>
          <plugin>
            <artifactId>maven-javadoc-plugin</artifactId>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
