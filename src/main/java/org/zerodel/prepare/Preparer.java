package org.zerodel.prepare;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.zerodel.io.counts.CountRecovery;
import org.zerodel.matrix.CellSet;
import org.zerodel.matrix.CellTable;
import org.zerodel.matrix.CountOrigin;
import org.zerodel.matrix.Covariates;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.matrix.GeneColumn;
import org.zerodel.matrix.Perturbations;
import org.zerodel.option.Flags;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;
import org.zerodel.support.Words;
import org.zerodel.support.Workers;

/** Carries out a {@link Preparation}. Columns that need no change are shared with the input, not copied. */
record Preparer(Preparation options, ScreenDesign screen, Workers workers, Monitor monitor) {
    /** No test separates copies of a gene, so a search would try every subset of them. */
    private static final int MOST_COPIES = 4;

    Prepared prepare(Dataset input, ToLongFunction<ExpressionMatrix> laterBytes) {
        monitor.stage("Preparing", -1);
        CellAnnotations annotations = new CellAnnotations(input, options.covariates());
        return prepare(sortedByName(input, annotations.takenFromMatrix()), null, annotations, laterBytes);
    }

    /** Columns of the matrix that are covariates are set aside first: they need be no counts. */
    Optional<Prepared> prepareCounts(Dataset input, ToLongFunction<ExpressionMatrix> laterBytes) {
        monitor.stage("Preparing", -1);
        CellAnnotations annotations = new CellAnnotations(input, options.covariates());
        return CountRecovery.countsOf(sortedByName(input, annotations.takenFromMatrix()), workers, monitor)
                .map(counts -> prepare(counts, counts.countOrigin(), annotations, laterBytes));
    }

    /** {@code origin} is null under the dropout model. */
    private Prepared prepare(
            Dataset data,
            @Nullable CountOrigin origin,
            CellAnnotations annotations,
            ToLongFunction<ExpressionMatrix> laterBytes) {
        ExpressionMatrix matrix = data.matrix();
        GeneMatcher matcher = GeneMatcher.of(data);
        BitSet listed = match(matcher, options.genes());
        BitSet regulators = match(matcher, options.regulators());
        if (options.genes() == null) {
            listed.set(0, matrix.geneCount());
        }

        Optional<ScreenLabels> labels = Optional.ofNullable(screen.perturbed())
                .map(column -> new ScreenLabels(data, column, screen.controls()));
        BitSet targeted = new BitSet();
        labels.ifPresent(known -> known.measuredTargets().filter(listed::get).forEach(targeted::set));

        CellSet complete = annotations.completeCells(monitor).and(notHeldOut(data));
        Normaliser normaliser = new Normaliser(matrix, complete, options.normalization(), origin, workers, monitor);
        int[] cells = normaliser.cells().toArray();
        Covariates declared = annotations.in(cells, monitor);
        Covariates covariates = normaliser.depthMeasure().and(declared);

        int minCells = Objects.requireNonNullElse(options.minCells(), GeneSelector.defaultMinCells(cells.length));
        int[] selected =
                select(new GeneSelector(matrix, normaliser, workers, monitor), listed, regulators, targeted, minCells);
        allowAsSources(targeted, regulators);
        ExpressionMatrix chosen = matrix.selectGenes(selected);
        long bytes = HeapCheck.bytesOf(chosen);
        // The input is needed only until the copies are made.
        long peak = Math.max(
                HeapCheck.bytesOf(matrix) + normaliser.copies() * bytes,
                bytes
                        + laterBytes.applyAsLong(chosen)
                        + labels.map(known -> known.bytesOfEffects(selected.length))
                                .orElse(0L));
        HeapCheck.require(peak, Runtime.getRuntime().maxMemory(), selected.length, cells.length);

        ExpressionMatrix kept = map(chosen, normaliser::keepCells, cells.length);
        int[] distinct = withoutSurplusCopies(
                kept, name -> regulators.get(matrix.indexOf(name).orElseThrow()));
        int[] genes = Arrays.stream(distinct).map(at -> selected[at]).toArray();
        ExpressionMatrix values = origin == null
                ? map(kept.selectGenes(distinct), normaliser::transform, cells.length)
                : kept.selectGenes(distinct);
        return new Prepared(
                new Dataset(
                        values,
                        Dataset.pick(data.geneIds(), genes),
                        Dataset.pick(data.cellNames(), cells),
                        CellTable.EMPTY,
                        null,
                        data.repeats()),
                covariates,
                regulatorsAmong(genes, regulators, matrix),
                new Prepared.Summary(
                        matrix.cellCount(),
                        matrix.geneCount(),
                        origin != null && origin.recoveredFrom().isPresent() && !origin.isRounded()
                                ? ValueKind.NORMALISED
                                : normaliser.kind(),
                        normaliser.applied(),
                        normaliser.medianDepth(),
                        minCells,
                        covariates.names(),
                        origin,
                        IntStream.range(0, matrix.cellCount())
                                .filter(cell -> Arrays.binarySearch(cells, cell) < 0)
                                .boxed()
                                .toList()),
                origin == null ? Optional.empty() : Optional.of(normaliser.counts(values, origin, matrix, declared)),
                labels.map(known -> known.in(values, cells, monitor)).orElse(Perturbations.NONE));
    }

    private CellSet notHeldOut(Dataset data) {
        CellSet kept = screen.holdOut().kept(data);
        if (screen.holdOut().share() > 0) {
            monitor.note("Held out " + Words.number(kept.universe() - kept.size()) + " of "
                    + Words.count(kept.universe(), "cell") + " for evaluate.");
        }
        return kept;
    }

    /** Whoever knocks a gene out takes it for a cause. */
    private void allowAsSources(BitSet targeted, BitSet regulators) {
        long added = targeted.stream().filter(gene -> !regulators.get(gene)).count();
        if (!regulators.isEmpty() && added > 0) {
            regulators.or(targeted);
            monitor.note("Added " + Words.count(added, "targeted gene") + " to the regulators.");
        }
    }

    /** Everything after this breaks ties by position, so the order of genes in the file changes no result. */
    private static Dataset sortedByName(Dataset data, List<String> leftOut) {
        List<String> names = data.matrix().genes();
        int[] order = IntStream.range(0, names.size())
                .filter(gene -> !leftOut.contains(names.get(gene)))
                .boxed()
                .sorted(Comparator.comparing(names::get))
                .mapToInt(Integer::intValue)
                .toArray();
        return new Dataset(
                data.matrix().selectGenes(order),
                Dataset.pick(data.geneIds(), order),
                data.cellNames(),
                data.cellTable(),
                data.countOrigin(),
                data.repeats());
    }

    private BitSet match(GeneMatcher matcher, @Nullable GeneList list) {
        BitSet genes = new BitSet();
        if (list != null) {
            Arrays.stream(matcher.match(list, monitor)).forEach(genes::set);
        }
        return genes;
    }

    private int[] select(GeneSelector selector, BitSet listed, BitSet regulators, BitSet targeted, int minCells) {
        int[] wanted = IntStream.concat(
                        options.protectedGenes().stream()
                                .flatMapToInt(name -> selector.matrix().indexOf(name).stream()),
                        targeted.stream().filter(selector::varies))
                .toArray();
        int[] usable = selector.usable(
                listed.stream().toArray(),
                minCells,
                Set.copyOf(Dataset.pick(selector.matrix().genes(), wanted)));
        Integer top = options.topGenes();
        int[] chosen = top == null ? usable : selector.mostVariable(usable, top, regulators::get);
        int[] genes = IntStream.concat(Arrays.stream(chosen), Arrays.stream(wanted))
                .distinct()
                .sorted()
                .toArray();
        if (genes.length < 2) {
            throw new InputException("At least 2 genes must vary and be non-zero in " + Words.count(minCells, "cell")
                    + " or more, but " + genes.length + " of " + Words.number(listed.cardinality())
                    + " did. Check " + Flags.GENES + ", " + Flags.MIN_CELLS + " and " + Flags.GENES_IN + ".");
        }
        return genes;
    }

    private List<String> regulatorsAmong(int[] genes, BitSet regulators, ExpressionMatrix matrix) {
        List<String> names = Dataset.pick(
                matrix.genes(), Arrays.stream(genes).filter(regulators::get).toArray());
        if (names.isEmpty() && !regulators.isEmpty()) {
            throw new InputException("None of the regulators is among the " + Words.number(genes.length)
                    + " genes analysed, so no edge is possible. Check " + Flags.GENES + " and " + Flags.MIN_CELLS
                    + ".");
        }
        if (names.size() < regulators.cardinality()) {
            monitor.note("The genes analysed include " + Words.count(names.size(), "regulator") + ".");
        }
        return names;
    }

    private ExpressionMatrix map(ExpressionMatrix matrix, UnaryOperator<GeneColumn> change, int cells) {
        return new ExpressionMatrix(
                matrix.genes(), workers.map(matrix.geneCount(), gene -> change.apply(matrix.column(gene))), cells);
    }

    /** Names the duplicated genes, and gives the positions of those to keep. Regulators are the last to go. */
    private int[] withoutSurplusCopies(ExpressionMatrix matrix, Predicate<String> isRegulator) {
        // In a handful of cells, any two genes may be collinear by chance.
        List<List<String>> sets = matrix.cellCount() < 4 ? List.of() : DuplicateGenes.of(matrix, workers);
        List<String> surplus = sets.stream()
                .flatMap(set -> set.stream()
                        .sorted(Comparator.comparing(isRegulator.negate()::test))
                        .skip(MOST_COPIES))
                .filter(name -> !options.protectedGenes().contains(name))
                .toList();
        if (!sets.isEmpty()) {
            monitor.warn("No test can tell duplicated or collinear genes apart, so their edges are unreliable: "
                    + Words.some(sets.stream()
                            .map(set -> set.size() == 2 ? String.join(" = ", set) : "(" + Words.some(set) + ")")
                            .toList())
                    + ". Keep one of each with " + Flags.GENES + "."
                    + (surplus.isEmpty()
                            ? ""
                            : " Left out the " + Words.number(surplus.size()) + " beyond " + MOST_COPIES
                                    + " of a kind."));
        }
        Set<String> leftOut = Set.copyOf(surplus);
        return IntStream.range(0, matrix.geneCount())
                .filter(gene -> !leftOut.contains(matrix.genes().get(gene)))
                .toArray();
    }
}
