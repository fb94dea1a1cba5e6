package dev.reelmend;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
                        .dependOnClassesThat(resideInAPackage(library).and(not(name("org.bytedeco.javacv.Frame"))))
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

    /** A public class of that package is a promise to every later release. */
    @Test
    void publicPackageShowsOnlyWhatIsDocumented() throws IOException {
        String manual = Files.readString(Path.of("docs/library.md"));
        assertThat(PRODUCT.stream()
                        .filter(type -> type.getPackageName().equals("dev.reelmend.pipeline")
                                && type.isTopLevelClass()
                                && type.getModifiers().contains(JavaModifier.PUBLIC)))
                .isNotEmpty()
                .allSatisfy(type -> {
                    assertThat(manual).contains("| `" + type.getSimpleName() + "` |");
                    assertThat(type.getCodeUnits().stream()
                                    .filter(unit -> unit.getModifiers().contains(JavaModifier.PUBLIC))
                                    .flatMap(unit -> unit.getAllInvolvedRawTypes().stream())
                                    .map(each -> each.getPackageName()))
                            .allMatch(home -> !home.startsWith("dev.reelmend") || home.equals("dev.reelmend.pipeline"));
                });
    }
}
