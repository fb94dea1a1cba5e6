package dev.reelmend;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final List<String> LAYERS = List.of(
            "text",
            "picture",
            "media",
            "motion",
            "detect",
            "inpaint",
            "preset",
            "review",
            "report",
            "pipeline",
            "measure",
            "cli");
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.reelmend");

    private static String[] packages(List<String> layers) {
        return layers.stream().map(layer -> "dev.reelmend." + layer + "..").toArray(String[]::new);
    }

    @Test
    void everyClassIsInALayer() {
        classes().should().resideInAnyPackage(packages(LAYERS)).check(PRODUCT);
    }

    @Test
    void eachPackageImportsOnlyThoseBeforeIt() {
        for (int i = 1; i < LAYERS.size(); i++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(LAYERS.subList(0, i)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(LAYERS.subList(i, LAYERS.size())))
                    .check(PRODUCT);
        }
    }

    @Test
    void librariesStayInTheirPackages() {
        Map.of("org.bytedeco..", "..media..", "picocli..", "..cli..", "org.tomlj..", "..preset..")
                .forEach((library, home) -> noClasses()
                        .that()
                        .resideOutsideOfPackage(home)
                        .should()
                        .dependOnClassesThat()
                        .resideInAPackage(library)
                        .check(PRODUCT));
    }

    @Test
    void nothingLoadsAvdevice() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveNameMatching(".*(avdevice|FFmpegFrameGrabber|FFmpegFrameRecorder).*")
                .check(PRODUCT);
    }

    @Test
    void onlyTheVectorKernelsNeedTheIncubatorModule() {
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.Vector.*Kernels")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("jdk.incubator..")
                .check(PRODUCT);
    }
}
