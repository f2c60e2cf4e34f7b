<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
    xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.smilefeed</groupId>
    <artifactId>smilefeed</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>smilefeed-publishers</artifactId>
  <description>The outbound rings, the Kafka producer and the last-value store.</description>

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
      <groupId>io.smilefeed</groupId>
      <artifactId>smilefeed-client</artifactId>
    </dependency>
    <dependency>
      <groupId>net.openhft</groupId>
      <artifactId>chronicle-map</artifactId>
    </dependency>
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.smilefeed</groupId>
      <artifactId>smilefeed-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- See PrecompileChronicle. If it fails, the service only starts more slowly. -->
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <execution>
            <id>chronicle</id>
            <phase>process-classes</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target xmlns:unless="ant:unless">
                <property name="made" value="${project.build.outputDirectory}/net/openhft/chronicle/hash"/>
                <uptodate property="made.current" srcfile="${project.basedir}/../pom.xml" targetfile="${made}"/>
                <delete unless:set="made.current" dir="${made}"/>
                <java unless:set="made.current" sourcefile="${project.basedir}/src/build/PrecompileChronicle.java"
                    classpathref="maven.dependency.classpath" fork="true">
                  <jvmarg value="@${project.basedir}/../jvm.options"/>
                  <jvmarg value="-XX:TieredStopAtLevel=1"/>
                  <jvmarg value="-Dslf4j.internal.verbosity=ERROR"/>
                  <arg file="${project.build.directory}/chronicle"/>
                  <arg file="${project.build.outputDirectory}"/>
                </java>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
