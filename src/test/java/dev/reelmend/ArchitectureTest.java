package dev.reelmend;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** Every package, lowest first, with all the others that it uses. Nearly all use {@code base} and {@code picture}. */
    private static final String PACKAGES = """
            base;
            picture;
            graph;
            media.file;
            media.tags;
            media.still: media.tags;
            media: media.file media.tags media.still;
            analysis: graph;
            defect;
            segment: graph analysis defect;
            detect: graph analysis defect;
            detect.dust: graph analysis defect segment detect;
            detect.gate: graph analysis defect detect;
            detect.scratch: graph analysis defect detect;
            detect.text: graph analysis defect segment detect;
            detect.logo: graph analysis defect detect;
            inpaint: analysis;
            inpaint.spatial: inpaint;
            inpaint.temporal: analysis inpaint inpaint.spatial;
            repair: graph analysis defect detect inpaint;
            correct: graph analysis;
            correct.weave: graph analysis correct;
            correct.flicker: graph analysis correct;
            correct.grain: graph analysis correct;
            correct.fade: graph analysis correct;
            preset: correct correct.weave correct.flicker correct.grain correct.fade
                 graph analysis defect segment detect detect.dust detect.gate detect.scratch detect.text detect.logo
                inpaint inpaint.spatial inpaint.temporal repair;
            review: media.file media defect preset;
            report: media.file media defect repair correct review;
            engine: graph media.file media.tags media analysis defect detect inpaint repair correct preset
                review;
            chunk: media.file media repair preset review engine;
            job: graph media.file media.tags media defect detect repair correct preset review report engine
                chunk;
            pipeline: graph media.file media analysis defect detect inpaint.spatial preset engine
                chunk job;
            measure: media.file media pipeline;
            measure.damage: media.file media defect pipeline;
            seek: graph media defect detect repair preset review engine;
            workbench: media.file media.tags media defect preset review report engine chunk job seek;
            cli: media.file media.tags media preset engine pipeline measure measure.damage workbench
            """;

    private static final int MOST_CLASSES = 30;
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.reelmend");

    private static String packageOf(JavaClass type) {
        return type.getBaseComponentType().getPackageName().replace("dev.reelmend.", "");
    }

    private static Map<String, Set<String>> declared() {
        Map<String, Set<String>> uses = new LinkedHashMap<>();
        for (String entry : PACKAGES.split(";", -1)) {
            List<String> words = List.of(entry.strip().split("[:\\s]+"));
            uses.put(words.get(0), Set.copyOf(words.subList(1, words.size())));
        }
        return uses;
    }

    @Test
    void packagesAndWhatTheyUseAreExactlyAsDeclared() {
        Map<String, Set<String>> actual = new TreeMap<>();
        for (JavaClass type : PRODUCT) {
            Set<String> uses = actual.computeIfAbsent(packageOf(type), any -> new TreeSet<>());
            type.getDirectDependenciesFromSelf().stream()
                    .map(dependency -> dependency.getTargetClass().getBaseComponentType())
                    .filter(target -> target.getName().startsWith("dev.reelmend."))
                    .forEach(target -> uses.add(packageOf(target)));
            uses.removeAll(List.of(packageOf(type), "base", "picture"));
        }
        assertThat(actual).isEqualTo(declared());
    }

    @Test
    void eachPackageUsesOnlyThoseBeforeIt() {
        List<String> order = List.copyOf(declared().keySet());
        for (int i = 1; i < order.size(); i++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(fullNames(order.subList(0, i)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(fullNames(order.subList(i, order.size())))
                    .check(PRODUCT);
        }
    }

    private static String[] fullNames(List<String> packages) {
        return packages.stream().map(name -> "dev.reelmend." + name).toArray(String[]::new);
    }

    @Test
    void noAlgorithmUsesMediaAndNoDetectorUsesAnother() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "..graph", "..analysis", "..defect", "..segment", "..detect..", "..inpaint..", "..repair")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..media..")
                .check(PRODUCT);
        slices().matching("dev.reelmend.detect.(*)")
                .should()
                .notDependOnEachOther()
                .check(PRODUCT);
    }

    @Test
    void onlyMediaHasMoreThanThirtyClasses() {
        Map<String, Long> sizes = PRODUCT.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .collect(Collectors.groupingBy(ArchitectureTest::packageOf, Collectors.counting()));
        assertThat(sizes.keySet())
                .filteredOn(name -> sizes.getOrDefault(name, 0L) > MOST_CLASSES)
                .containsExactly("media");
    }

    @Test
    void librariesStayInTheirPackages() {
        Map.of(
                        "org.bytedeco..",
                        "..media",
                        "picocli..",
                        "..cli..",
                        "org.tomlj..",
                        "..preset..",
                        "com.twelvemonkeys..",
                        "..media.still")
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
