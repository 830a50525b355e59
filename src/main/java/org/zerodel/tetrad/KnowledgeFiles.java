package org.zerodel.tetrad;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.zerodel.io.TextFiles;
import org.zerodel.network.Arc;
import org.zerodel.network.Pdag;
import org.zerodel.network.PriorKnowledge;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;

/**
 * Reads Tetrad's knowledge files. Tetrad's own reader takes one encoding only, prints as it goes, reports few errors by
 * line, and matches a wildcard against the names in the file instead of those in the data.
 */
public final class KnowledgeFiles {
    private static final Set<String> SECTIONS =
            Set.of("addtemporal", "forbiddirect", "requiredirect", "forbiddengroup", "requiredgroup");
    private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|\\S+");
    private static final Pattern TIER = Pattern.compile("(\\d{1,6})([*-]{0,2})");

    private final Path file;
    private final NameMatcher names;
    private final int geneCount;
    private final NavigableMap<Integer, Tier> tiers = new TreeMap<>();
    private final List<Block> forbidden = new ArrayList<>();
    private final Set<Arc> required = new LinkedHashSet<>();
    private final Pdag requiredGraph;

    private record Line(int number, List<String> words) {}

    private record Block(BitSet sources, BitSet targets) {}

    private record Tier(BitSet genes, String marks) {}

    private KnowledgeFiles(Path file, List<String> genes) {
        this.file = file;
        this.names = new NameMatcher(genes);
        this.geneCount = genes.size();
        this.requiredGraph = new Pdag(geneCount);
    }

    /** The file's rules for these genes. Names that match none of them are left out, with a warning. */
    public static PriorKnowledge read(Path file, List<String> genes, Monitor monitor) {
        KnowledgeFiles reader = new KnowledgeFiles(file, genes);
        reader.parse(reader.lines().iterator());
        reader.names.report(file, monitor);
        return reader.knowledge();
    }

    private List<Line> lines() {
        List<Line> lines = new ArrayList<>();
        int number = 0;
        for (String text : TextFiles.lines(file)) {
            number++;
            String line = text.strip();
            if (!line.isEmpty() && !line.startsWith("/") && !line.startsWith("#")) {
                List<String> words = WORD.matcher(line)
                        .results()
                        .map(word -> word.group(1) == null ? word.group() : word.group(1))
                        .toList();
                lines.add(new Line(number, words));
            }
        }
        return lines;
    }

    private void parse(Iterator<Line> lines) {
        String section = "";
        while (lines.hasNext()) {
            Line line = lines.next();
            if (isHeading(line)) {
                section = line.words().getFirst().toLowerCase(Locale.ROOT);
                continue;
            }
            boolean forbids = section.startsWith("forbid");
            switch (section) {
                case "addtemporal" -> addTier(line);
                case "forbiddirect", "requiredirect" -> {
                    List<String> words = line.words();
                    if (words.size() != 2) {
                        throw error(
                                line,
                                "expected a source and a target, found " + words.size()
                                        + " names. Put a name that has spaces in double quotes.");
                    }
                    add(line, forbids, words.subList(0, 1), words.subList(1, 2));
                }
                case "forbiddengroup", "requiredgroup" -> {
                    Line targets = lines.hasNext() ? lines.next() : line;
                    if (targets.equals(line) || isHeading(targets)) {
                        throw error(line, "a group needs a line of targets after its line of sources.");
                    }
                    add(line, forbids, line.words(), targets.words());
                }
                default ->
                    throw error(
                            line,
                            "expected addtemporal, forbiddirect, requiredirect, forbiddengroup or requiredgroup."
                                    + " Is this a Tetrad knowledge file?");
            }
        }
    }

    private static boolean isHeading(Line line) {
        return line.words().size() == 1
                && SECTIONS.contains(line.words().getFirst().toLowerCase(Locale.ROOT));
    }

    private void addTier(Line line) {
        Matcher label = TIER.matcher(line.words().getFirst());
        if (!label.matches()) {
            throw error(
                    line,
                    "a tier starts with its number, such as 1 or 2*, not with "
                            + line.words().getFirst() + ".");
        }
        BitSet genes = names.match(line.words().subList(1, line.words().size()));
        tiers.values().forEach(tier -> tier.genes().andNot(genes));
        tiers.merge(Integer.parseInt(label.group(1)), new Tier(genes, label.group(2)), (before, added) -> {
            before.genes().or(added.genes());
            return new Tier(before.genes(), before.marks() + added.marks());
        });
    }

    private void add(Line line, boolean forbids, List<String> sources, List<String> targets) {
        Block block = new Block(names.match(sources), names.match(targets));
        if (forbids) {
            forbidden.add(block);
            return;
        }
        block.sources().stream()
                .forEach(from -> block.targets().stream()
                        .filter(to -> to != from)
                        .forEach(to -> {
                            if (requiredGraph.hasDirectedPath(to, from)) {
                                throw error(line, "this edge closes a cycle of required edges. Remove one of them.");
                            }
                            requiredGraph.direct(from, to);
                            required.add(new Arc(from, to));
                        }));
    }

    private PriorKnowledge knowledge() {
        for (Map.Entry<Integer, Tier> from : tiers.entrySet()) {
            String marks = from.getValue().marks();
            tiers.forEach((number, to) -> {
                int step = number - from.getKey();
                if (step < 0 || (step == 0 && marks.contains("*")) || (step > 1 && marks.contains("-"))) {
                    forbidden.add(new Block(from.getValue().genes(), to.genes()));
                }
            });
        }
        BitSet[] barred = new BitSet[geneCount];
        for (Block block : forbidden) {
            block.sources().stream().forEach(from -> {
                if (barred[from] == null) {
                    barred[from] = new BitSet();
                }
                barred[from].or(block.targets());
            });
        }
        return PriorKnowledge.NONE.withRules(
                (Predicate<Arc> & Serializable) arc -> barred[arc.from()] != null && barred[arc.from()].get(arc.to()),
                List.copyOf(required));
    }

    private InputException error(Line line, String problem) {
        return new InputException(file + ", line " + line.number() + ": " + problem);
    }
}
