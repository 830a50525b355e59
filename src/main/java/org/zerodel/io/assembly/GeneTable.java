package org.zerodel.io.assembly;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.zerodel.io.text.Names;
import org.zerodel.io.text.Numbers;
import org.zerodel.support.InputException;

/** Finds the names, second names and feature types in a table about genes, such as an AnnData's var. */
public final class GeneTable {
    /** Headings as {@link Names#key} spells them, the surest first. */
    private static final List<Pattern> SYMBOLS = patterns(
            "featurename",
            "genesymbols?",
            "genenames?",
            "symbols?",
            "(?!.*(alias|prev|old|synonym)).*(symbol|genename|featurename|shortname)s?",
            "features?|genes?|hgnc|names?|varnames|index");

    private static final List<Pattern> IDS =
            patterns("geneids?", "ensembl(gene)?(ids?)?|ensg", "accession", "featureids?", "ids?");
    private static final List<Pattern> TYPES = patterns("featuretypes?");

    private final List<String> index;
    private final List<String> headings;
    private final Function<String, List<String>> columns;

    private GeneTable(List<String> index, List<String> headings, Function<String, List<String>> columns) {
        this.index = index;
        this.headings = headings;
        this.columns = columns;
    }

    /** {@code columns} gives the text under a heading, and is asked only for the few that may matter. */
    public static Genes genes(List<String> index, List<String> headings, Function<String, List<String>> columns) {
        return new GeneTable(index, headings, columns).genes();
    }

    private Genes genes() {
        List<String> types = under(TYPES).findFirst().map(columns).orElse(List.of());
        Optional<List<String>> symbols = names(under(SYMBOLS))
                .filter(names -> !Names.areIdsOrNumbers(names))
                .findFirst();
        Optional<List<String>> ids = names(under(IDS)).findFirst();
        if (areRowNumbers(index)) {
            Optional<List<String>> names = symbols.or(() -> ids)
                    .or(() -> names(headings.stream())
                            .filter(GeneTable::areMostlyDistinctWords)
                            .findFirst());
            if (names.isPresent()) {
                List<String> second =
                        ids.filter(unused -> symbols.isPresent()).orElse(mayBeIds(index) ? index : List.of());
                return new Genes(names.get(), second, types);
            }
        }
        Optional<List<String>> second = Names.areIdsOrNumbers(index) ? symbols.or(() -> ids) : ids.or(() -> symbols);
        return new Genes(
                index, second.or(() -> names(under(SYMBOLS)).findFirst()).orElse(List.of()), types);
    }

    private Stream<String> under(List<Pattern> keys) {
        return keys.stream()
                .flatMap(key -> headings.stream()
                        .filter(heading -> key.matcher(Names.key(heading)).matches()));
    }

    /** The columns that say more than the index. One that cannot be read is passed over. */
    private Stream<List<String>> names(Stream<String> chosen) {
        return chosen.flatMap(heading -> {
                    try {
                        return Stream.of(List.copyOf(columns.apply(heading)));
                    } catch (InputException unreadable) {
                        return Stream.empty();
                    }
                })
                .filter(names -> !names.equals(index)
                        && (!areRowNumbers(names) || mayBeIds(names))
                        && !names.stream().allMatch(Names::isMissing));
    }

    /** What pandas puts in place of names. Taking some of the genes leaves them in order, and sorting leaves them small. */
    private static boolean areRowNumbers(List<String> names) {
        if (!names.stream().allMatch(name -> name.length() < 10 && name.matches("\\d+"))) {
            return false;
        }
        int[] numbers = names.stream().mapToInt(Integer::parseInt).toArray();
        return !mayBeIds(names) || IntStream.range(1, numbers.length).allMatch(i -> numbers[i - 1] < numbers[i]);
    }

    /** Numbers with gaps between them may be Entrez IDs. */
    private static boolean mayBeIds(List<String> numbers) {
        return numbers.stream().anyMatch(number -> Integer.parseInt(number) > numbers.size());
    }

    private static boolean areMostlyDistinctWords(List<String> column) {
        return 10
                        * column.stream()
                                .filter(name -> !Numbers.isNumber(name))
                                .distinct()
                                .count()
                > 9L * column.size();
    }

    private static List<Pattern> patterns(String... keys) {
        return Stream.of(keys).map(Pattern::compile).toList();
    }
}
