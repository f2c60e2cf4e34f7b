package io.smilefeed.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.smilefeed.calibrators.simd.Kernels;
import java.io.File;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final List<String> MODULES =
            List.of("core", "config", "calibrators", "ingest", "client", "publishers", "app", "perf");
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("test-classes") && !location.contains("testkit"))
            .importPackages("io.smilefeed");

    private static String packageOf(String module) {
        return "io.smilefeed." + module + "..";
    }

    @ParameterizedTest
    @CsvSource({
        "core,''",
        "config,core",
        "calibrators,core config",
        "ingest,core config",
        "client,core",
        "publishers,core config client"
    })
    void dependenciesPointOneWay(String module, String mayUse) {
        String[] forbidden = MODULES.stream()
                .filter(other -> !other.equals(module) && !mayUse.contains(other))
                .map(ArchitectureTest::packageOf)
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage(packageOf(module))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(forbidden)
                .check(PRODUCT);
    }

    @Test
    void calibratorsKnowNoTransportFileThreadOrClock() {
        noClasses()
                .that()
                .resideInAnyPackage(packageOf("calibrators"), packageOf("core"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.apache.kafka..", "java.nio.file..", "java.net..", "java.util.concurrent..", "org.slf4j..")
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(Thread.class, java.time.Clock.class, File.class)
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(LocalDate.class, "now")
                .check(PRODUCT);
    }

    @Test
    void peersStayOutOfTheProduct() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("com.opengamma.strata.pricer..", "net.finmath..")
                .check(PRODUCT);
    }

    @Test
    void everyPackageIsNullMarked() {
        classes()
                .that()
                .haveSimpleName("package-info")
                .and()
                .resideOutsideOfPackage("..sbe..")
                .should()
                .beAnnotatedWith(NullMarked.class)
                .check(PRODUCT);
        assertThat(PRODUCT.stream()
                        .map(type -> type.getPackage())
                        .distinct()
                        .filter(found -> !found.getName().contains(".sbe")))
                .allSatisfy(found -> assertThat(found.tryGetPackageInfo())
                        .as(found.getName())
                        .isPresent());
    }

    @Test
    void theLaunchersFlagsTurnTheVectorKernelsOn() {
        assertThat(Kernels.vectorized()).isTrue();
    }
}
