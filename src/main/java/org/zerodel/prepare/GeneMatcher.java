package org.zerodel.prepare;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.zerodel.matrix.Dataset;
import org.zerodel.option.Flags;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;
import org.zerodel.support.Words;

/**
 * Finds the genes that a user names: by symbol, then by ID, then by either without regard to letter case or to an
 * Ensembl version, where that leaves one gene. Failing all that, it looks within {@link Decorations decorated} names.
 * Immutable.
 */
public final class GeneMatcher {
    private static final int AMBIGUOUS = -1;
    private static final Pattern ENSEMBL = Pattern.compile("ENS[A-Z]*G\\d{6,}(\\.\\d+)?");
    private static final Pattern BARCODE = Pattern.compile(".*[ACGT]{12}.*");

    private final List<String> genes;
    private final List<String> geneIds;
    private final List<String> cellNames;
    private final Map<String, Integer> exact = new HashMap<>();
    private final Map<String, Integer> loose = new HashMap<>();

    private final Map<String, Integer> exactWithin = new HashMap<>();
    private final Map<String, Integer> looseWithin = new HashMap<>();

    private GeneMatcher(List<String> genes, List<String> geneIds, List<String> cellNames) {
        this.genes = genes;
        this.geneIds = geneIds;
        this.cellNames = cellNames;
        for (List<String> names : List.of(geneIds, genes)) {
            Map<String, Integer> ofThisKind = new HashMap<>();
            Decorations decorations = new Decorations(names);
            for (int gene = 0; gene < names.size(); gene++) {
                ofThisKind.merge(names.get(gene), gene, GeneMatcher::sameOrAmbiguous);
                loose.merge(loosen(names.get(gene)), gene, GeneMatcher::sameOrAmbiguous);
                for (String plain : decorations.within(names.get(gene))) {
                    exactWithin.merge(plain, gene, GeneMatcher::sameOrAmbiguous);
                    looseWithin.merge(loosen(plain), gene, GeneMatcher::sameOrAmbiguous);
                }
            }
            exact.putAll(ofThisKind);
        }
    }

    public static GeneMatcher of(Dataset data) {
        return new GeneMatcher(data.matrix().genes(), data.geneIds(), data.cellNames());
    }

    /** {@code geneIds} has a second name for each gene, or none. */
    public static GeneMatcher of(List<String> genes, List<String> geneIds) {
        return new GeneMatcher(List.copyOf(genes), List.copyOf(geneIds), List.of());
    }

    /** For genes that have no IDs. */
    public static GeneMatcher of(List<String> genes) {
        return new GeneMatcher(List.copyOf(genes), List.of(), List.of());
    }

    /** The gene's position; empty if no gene, or more than one, goes by this name. */
    public OptionalInt find(String name) {
        Integer gene = exact.get(name);
        gene = gene != null ? gene : loose.get(loosen(name));
        gene = gene != null ? gene : exactWithin.get(name);
        gene = gene != null ? gene : looseWithin.get(loosen(name));
        return gene == null || gene == AMBIGUOUS ? OptionalInt.empty() : OptionalInt.of(gene);
    }

    /** The gene's position, or a refusal that starts with {@code place} and suggests why there is none. */
    public int require(String name, String place) {
        return find(name)
                .orElseThrow(() -> new InputException(place
                        + (isAmbiguous(name)
                                ? name + " could be several genes. Write it exactly as the matrix does."
                                : "there is no gene " + name + " (the matrix has " + example() + ")."
                                        + likelyCause(List.of(name), ""))));
    }

    /** The positions of the listed genes, ascending. Reports the overlap, and refuses a list that has none. */
    public int[] match(GeneList list, Monitor monitor) {
        if (list.names().isEmpty()) {
            throw new InputException("There are no " + list.description() + ". Name at least one gene.");
        }
        Set<Integer> found = new TreeSet<>();
        List<String> missing = new ArrayList<>();
        List<String> ambiguous = new ArrayList<>();
        List<String> decorated = new ArrayList<>();
        int inexact = 0;
        for (String name : list.names()) {
            OptionalInt gene = find(name);
            gene.ifPresentOrElse(found::add, () -> (isAmbiguous(name) ? ambiguous : missing).add(name));
            boolean respelt = gene.isPresent() && !exact.containsKey(name);
            inexact += respelt && loose.containsKey(loosen(name)) ? 1 : 0;
            if (respelt && !loose.containsKey(loosen(name))) {
                decorated.add(genes.get(gene.getAsInt()));
            }
        }
        String all = "the " + Words.number(list.names().size()) + " " + list.description();
        if (!ambiguous.isEmpty()) {
            monitor.warn("Of " + all + ", these could each be several genes and are ignored: " + Words.some(ambiguous)
                    + ". Write them exactly as the matrix does.");
        }
        if (found.isEmpty()) {
            throw new InputException("None of " + all + " is among the genes (for example "
                    + list.names().get(0) + "; the matrix has " + example() + ")."
                    + likelyCause(
                            list.names(),
                            " Is the list for another species, or is the matrix transposed (" + Flags.GENES_IN + ")?"));
        }
        monitor.note("The matrix has " + Words.number(list.names().size() - missing.size() - ambiguous.size()) + " of "
                + all + (inexact > 0 ? ", " + Words.number(inexact) + " in another letter case or ID version" : "")
                + (decorated.isEmpty()
                        ? ""
                        : ", " + Words.number(decorated.size()) + " within longer names such as "
                                + decorated.getFirst())
                + (missing.isEmpty() ? "." : ". Not found: " + Words.some(missing) + "."));
        return found.stream().mapToInt(Integer::intValue).toArray();
    }

    private boolean isAmbiguous(String name) {
        return find(name).isEmpty() && (loose.containsKey(loosen(name)) || looseWithin.containsKey(loosen(name)));
    }

    String example() {
        return genes.isEmpty() ? "none" : genes.get(0);
    }

    String likelyCause(List<String> names, String otherwise) {
        Set<String> cells = new HashSet<>(cellNames);
        if (names.stream().anyMatch(cells::contains)
                || BARCODE.matcher(example()).matches()) {
            return " The matrix seems to be read transposed, with cells as genes: set " + Flags.GENES_IN
                    + " to the other value.";
        }
        boolean listHasIds = names.stream().anyMatch(GeneMatcher::isEnsembl);
        boolean matrixHasIds = geneIds.stream().anyMatch(GeneMatcher::isEnsembl) || isEnsembl(example());
        if (listHasIds) {
            return matrixHasIds
                    ? " Both use Ensembl IDs, so they may be for different species."
                    : " The matrix has no Ensembl IDs: name the genes by symbol.";
        }
        return isEnsembl(example()) ? " The matrix has Ensembl IDs and no symbols: name the genes by ID." : otherwise;
    }

    private static boolean isEnsembl(String name) {
        return name.startsWith("ENS") && ENSEMBL.matcher(name).matches();
    }

    private static String loosen(String name) {
        String upper = name.strip().toUpperCase(Locale.ROOT);
        return isEnsembl(upper) && upper.contains(".") ? upper.substring(0, upper.indexOf('.')) : upper;
    }

    private static Integer sameOrAmbiguous(Integer first, Integer second) {
        return first.equals(second) ? first : Integer.valueOf(AMBIGUOUS);
    }
}
