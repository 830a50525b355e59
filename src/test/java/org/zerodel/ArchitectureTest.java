package org.zerodel;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .importUrl(ZeroDel.class.getProtectionDomain().getCodeSource().getLocation());

    /** From the bottom up. A package may use those before it only. */
    private static final List<String> LAYERS = Stream.of(
                    "support",
                    "option",
                    "kernel",
                    "matrix",
                    "network",
                    "io.text",
                    "io.assembly",
                    "io.delimited",
                    "io.mtx",
                    "io.counts",
                    "io.layers",
                    "io.store",
                    "io.hdf5",
                    "io.zarr",
                    "io.h5ad",
                    "io.loom",
                    "io.tenx",
                    "io.archive",
                    "io",
                    "prepare",
                    "regression",
                    "latent",
                    "latent.dropout",
                    "latent.counts",
                    "latent.hidden",
                    "stream",
                    "screen",
                    "independence",
                    "search",
                    "search.counts",
                    "response",
                    "rank",
                    "rank.time",
                    "tetrad",
                    "",
                    "report",
                    "output",
                    "simulate",
                    "evaluate",
                    "check",
                    "python",
                    "plugin",
                    "tetrad.plugin",
                    "launch",
                    "cli")
            .map(name -> name.isEmpty() ? "org.zerodel" : "org.zerodel." + name)
            .toList();

    private static final String WRAPPERS = "edu.cmu.tetrad.algcomparison.*.zerodel";

    @Test
    void onlyTheTetradPackageAndTheWrappersImportTetrad() {
        noClasses()
                .that()
                .resideOutsideOfPackages("org.zerodel.tetrad..", "org.zerodel.plugin", "org.zerodel.launch", WRAPPERS)
                .should()
                .dependOnClassesThat()
                .resideInAPackage("edu.cmu..")
                .check(PRODUCT);
    }

    @Test
    void everyPackageIsALayer() {
        classes()
                .that()
                .resideOutsideOfPackage(WRAPPERS)
                .should()
                .resideInAnyPackage(LAYERS.toArray(String[]::new))
                .check(PRODUCT);
    }

    @Test
    void everyPackageSaysWhatItIsFor() {
        assertThat(PRODUCT.stream().map(JavaClass::getPackageName).distinct())
                .allSatisfy(name -> assertThat(Path.of("src/main/java", name.replace('.', '/'), "package-info.java"))
                        .exists());
    }

    @Test
    void dataFlowsOneWay() {
        for (int layer = 0; layer < LAYERS.size() - 1; layer++) {
            noClasses()
                    .that()
                    .resideInAPackage(LAYERS.get(layer))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(LAYERS.stream().skip(layer + 1).toArray(String[]::new))
                    .allowEmptyShould(true)
                    .check(PRODUCT);
        }
    }

    @Test
    void outputKnowsNothingOfTetrad() {
        noClasses()
                .that()
                .resideInAnyPackage("org.zerodel.output", "org.zerodel.report")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.zerodel.tetrad..")
                .check(PRODUCT);
    }

    @Test
    void libraryCodeNeverPrints() {
        NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(
                PRODUCT.that(JavaClass.Predicates.resideOutsideOfPackages("org.zerodel.cli", "org.zerodel.tetrad..")
                        .and(DescribedPredicate.not(JavaClass.Predicates.simpleName("TrialMain")))));
    }
}
