package org.zerodel.prepare;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.zerodel.io.assembly.GuideCalls;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.matrix.Perturbations;
import org.zerodel.option.Flags;
import org.zerodel.prepare.GuideLabels.Meaning;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;
import org.zerodel.support.Words;

/** Turns a column of the cell table into {@link Perturbations}, says how it was read, and refuses one that is no screen's. */
final class ScreenLabels {
    private final String column;
    private final List<String> namedControls;
    private final List<String> labels;
    private final ExpressionMatrix measured;
    private final SortedMap<String, Meaning> meanings = new TreeMap<>();
    private final SortedSet<String> targets = new TreeSet<>();

    ScreenLabels(Dataset data, String column, List<String> namedControls) {
        this.column = column;
        this.namedControls = namedControls;
        measured = data.matrix();
        boolean namesFeatures = column.equalsIgnoreCase(GuideCalls.TYPE)
                && data.cellTable().heading(column).isEmpty()
                && data.cellTable().columns().containsKey(GuideCalls.COLUMN);
        labels =
                CellAnnotations.column(data, namesFeatures ? GuideCalls.COLUMN : column, Flags.PERTURBED.toString())
                        .stream()
                        .map(String::strip)
                        .toList();
        SortedSet<String> distinct = new TreeSet<>(labels);
        GeneMatcher matcher = GeneMatcher.of(data);
        GuideLabels reader = new GuideLabels(distinct, namedControls, matcher, measured.genes());
        distinct.forEach(label -> meanings.put(label, reader.read(label)));
        meanings.values().forEach(meaning -> targets.addAll(meaning.targets()));
        requireTargets(matcher);
        requireControls();
    }

    /** The positions of the targeted genes among those measured. */
    IntStream measuredTargets() {
        return targets.stream().flatMapToInt(name -> measured.indexOf(name).stream());
    }

    /** Three floats a pair, and a float and a double more for its q-value. */
    long bytesOfEffects(long genes) {
        return targets.size() * genes * (4 * Float.BYTES + Double.BYTES);
    }

    /** For the genes of {@code analysed}, whose cells are these among those read. */
    Perturbations in(ExpressionMatrix analysed, int[] cells, Monitor monitor) {
        SortedMap<String, List<Integer>> members = new TreeMap<>();
        List<Integer> controls = new ArrayList<>();
        int targeted = 0;
        int several = 0;
        for (int at = 0; at < cells.length; at++) {
            Meaning meaning = meanings.getOrDefault(labels.get(cells[at]), new Meaning(new TreeSet<>(), false));
            for (String target : meaning.targets()) {
                members.computeIfAbsent(target, unused -> new ArrayList<>()).add(at);
            }
            if (meaning.control()) {
                controls.add(at);
            }
            targeted += meaning.targets().isEmpty() ? 0 : 1;
            several += meaning.targets().size() > 1 ? 1 : 0;
        }
        if (controls.isEmpty() || members.isEmpty()) {
            throw new InputException("No " + (controls.isEmpty() ? "control" : "targeted") + " cell of " + column
                    + " is among the " + Words.count(cells.length, "cell") + " that can be used.");
        }
        monitor.note("The column " + column + " gives " + Words.count(members.size(), "targeted gene") + " in "
                + Words.count(targeted, "cell")
                + (several > 0 ? " (" + Words.number(several) + " with several)" : "") + ", and "
                + Words.count(controls.size(), "control cell") + " (" + Words.some(labelsThat(Meaning::control))
                + ").");
        explain(members.keySet().stream().toList(), cells.length - targeted - controls.size(), monitor);
        SortedMap<String, int[]> cellsByTarget = new TreeMap<>();
        members.forEach((target, own) -> cellsByTarget.put(target, toArray(own)));
        return Perturbations.of(analysed, cellsByTarget, toArray(controls));
    }

    private void explain(List<String> present, int unlabelled, Monitor monitor) {
        List<String> unmeasured = present.stream()
                .filter(name -> measured.indexOf(name).isEmpty())
                .toList();
        List<String> standIns =
                unmeasured.stream().filter(GuideName::isUsualControl).toList();
        if (!standIns.isEmpty()) {
            monitor.warn("These look like controls, but count as knockouts since " + Flags.CONTROL
                    + " does not name them: " + Words.some(standIns) + ".");
        }
        if (unmeasured.size() > standIns.size()) {
            monitor.note("Targeted but not among the matrix's genes, so with effects and no edges: "
                    + Words.some(unmeasured.stream()
                            .filter(name -> !standIns.contains(name))
                            .toList())
                    + ".");
        }
        if (unlabelled > 0) {
            monitor.warn("No guide is known for " + Words.count(unlabelled, "cell") + " in " + column
                    + ". Such cells count for the network, but as neither knockouts nor controls.");
        }
    }

    private void requireTargets(GeneMatcher matcher) {
        if (targets.isEmpty()) {
            List<String> controls = labelsThat(Meaning::control);
            throw new InputException("The column " + column + " names no targeted gene: "
                    + (controls.isEmpty()
                            ? "no cell has a label."
                            : "every label is a control (" + Words.some(controls)
                                    + "). To test some as knockouts, name only the others in " + Flags.CONTROL + "."));
        }
        if (measuredTargets().findAny().isEmpty() && !targets.stream().allMatch(GuideName::isUsualControl)) {
            List<String> unmatched = labelsThat(meaning -> !meaning.targets().isEmpty());
            throw new InputException("No label in the column " + column + " matches a gene (it has "
                    + Words.some(unmatched) + "; the matrix has " + matcher.example() + ")."
                    + matcher.likelyCause(
                            unmatched,
                            " " + Flags.PERTURBED + " needs the column of each cell's targeted gene or guide."));
        }
    }

    private void requireControls() {
        if (labelsThat(Meaning::control).isEmpty()) {
            List<String> noGenes = labelsThat(meaning -> meaning.targets().stream()
                    .allMatch(name -> measured.indexOf(name).isEmpty()));
            throw new InputException("The column " + column + " has no control cells: "
                    + (namedControls.isEmpty()
                            ? "no label is a usual name for them, such as control or non-targeting. Give theirs with "
                                    + Flags.CONTROL + "."
                            : "no cell has the label " + String.join(" or ", namedControls) + " that " + Flags.CONTROL
                                    + " names.")
                    + (noGenes.isEmpty()
                            ? " Every label is a gene."
                            : " The labels that are no measured gene: " + Words.some(likeControlsFirst(noGenes))
                                    + "."));
        }
    }

    private static List<String> likeControlsFirst(List<String> labels) {
        return labels.stream()
                .sorted((a, b) -> Boolean.compare(GuideName.isUsualControl(b), GuideName.isUsualControl(a)))
                .toList();
    }

    /** A blank is shown as NA, which is also how to name it. */
    private List<String> labelsThat(Predicate<Meaning> test) {
        return meanings.entrySet().stream()
                .filter(entry -> test.test(entry.getValue()))
                .map(Map.Entry::getKey)
                .map(label -> label.isEmpty() ? "NA" : label)
                .toList();
    }

    private static int[] toArray(List<Integer> cells) {
        return cells.stream().mapToInt(Integer::intValue).toArray();
    }
}
