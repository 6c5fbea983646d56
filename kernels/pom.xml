<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.dpadmm</groupId>
    <artifactId>dpadmm-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>kernels</artifactId>
  <description>Device kernels and the host code that CUDA and OpenCL share</description>

  <properties>
    <module.name>org.dpadmm.kernels</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.dpadmm</groupId>
      <artifactId>solver-api</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <configuration>
          <java>
            <!-- src/testkit holds the tests that both device backends run. -->
            <includes>
              <include>src/*/java/**/*.java</include>
            </includes>
          </java>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
