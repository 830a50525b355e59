package org.zerodel;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .importUrl(ZeroDel.class.getProtectionDomain().getCodeSource().getLocation());

    /** Read, prepare, test, search, write. */
    private static final List<String> FLOW =
            List.of("kernel", "matrix", "io", "prepare", "independence", "search", "output", "cli");

    @Test
    void onlyTheTetradPackageAndTheWrappersImportTetrad() {
        noClasses()
                .that()
                .resideOutsideOfPackages(
                        "org.zerodel.tetrad..",
                        "org.zerodel.plugin",
                        "org.zerodel.launch",
                        "edu.cmu.tetrad.algcomparison.*.zerodel..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("edu.cmu..")
                .check(PRODUCT);
    }

    @Test
    void dataFlowsOneWay() {
        for (int step = 0; step < FLOW.size() - 1; step++) {
            String[] later = FLOW.stream()
                    .skip(step + 1)
                    .map(name -> "org.zerodel." + name + "..")
                    .toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAPackage("org.zerodel." + FLOW.get(step) + "..")
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(later)
                    .check(PRODUCT);
        }
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.zerodel.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void libraryCodeNeverPrints() {
        NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(
                PRODUCT.that(JavaClass.Predicates.resideOutsideOfPackages("org.zerodel.cli", "org.zerodel.tetrad..")));
    }
}
