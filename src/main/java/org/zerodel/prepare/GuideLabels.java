package org.zerodel.prepare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Reads a screen's labels as the genes that they target. A label alone cannot say whether FOO_1 is a gene or a guide
 * against FOO, so the labels that match measured genes show how the others are written.
 */
final class GuideLabels {
    private static final Set<String> MISSING = Set.of(
            "",
            "na",
            "nan",
            "n/a",
            "#n/a",
            "<na>",
            "null",
            "none",
            "*",
            "-",
            "unassigned",
            "unknown",
            "multiplet",
            "doublet");

    /** A plus between underscores is a strand. */
    private static final Pattern BETWEEN_GUIDES = Pattern.compile("\\s*(?:[|,;&]|(?<!_)\\+|__)\\s*");

    private static final Pattern SYMBOL = Pattern.compile("[A-Z][-A-Za-z0-9.]{2,}");

    private final GeneMatcher matcher;
    private final List<String> genes;
    private final Set<String> namedControls;
    private final SortedSet<String> guides = new TreeSet<>();
    private final boolean numberedLikeGenes;
    private final boolean numberedLikeMouseGenes;
    private final boolean hasPlainControl;
    private final Set<String> styles = new HashSet<>();
    private final boolean joinsByUnderscore;

    /** Unmeasured targets in upper case, with the first of their spellings. */
    private final Map<String, String> spellings = new HashMap<>();

    /** A label has targets, or is a control, or says nothing. */
    record Meaning(SortedSet<String> targets, boolean control) {}

    /** {@code controls} is empty if they are to be known by the usual names. */
    GuideLabels(Collection<String> labels, List<String> controls, GeneMatcher matcher, List<String> genes) {
        this.matcher = matcher;
        this.genes = genes;
        namedControls = controls.stream().map(GuideLabels::lower).collect(Collectors.toSet());
        labels.forEach(label -> guides.addAll(split(label)));
        hasPlainControl = guides.stream().anyMatch(guide -> GuideName.isUsualControl(guide) && !genes.contains(guide));
        numberedLikeGenes = mostGuides(GuideName::endsLikeNumberedGene);
        numberedLikeMouseGenes = mostGuides(reading -> reading.suffix().matches("s?g\\d+"));
        guides.forEach(guide -> measured(guide).ifPresent(reading -> styles.add(reading.style())));
        joinsByUnderscore = guides.stream()
                .filter(guide -> measured(guide).isEmpty() && !isFiller(guide))
                .map(this::tokens)
                .anyMatch(tokens -> tokens.size() > 1 && tokens.stream().allMatch(this::isKnown));
    }

    static boolean isMissing(String label) {
        return MISSING.contains(lower(label));
    }

    Meaning read(String label) {
        if (isMissing(label)) {
            // A blank cannot be typed, so any word for a missing value names it.
            boolean control = namedControls.contains(lower(label))
                    || (label.isBlank() && namedControls.stream().anyMatch(MISSING::contains));
            return new Meaning(new TreeSet<>(), control);
        }
        List<String> parts = isControl(label)
                ? List.of(label)
                : split(label).stream()
                        .flatMap(guide -> splitAtUnderscores(guide).stream())
                        .toList();
        boolean hasRealTarget = !parts.stream().allMatch(this::isFiller);
        SortedSet<String> targets = new TreeSet<>();
        for (String part : parts) {
            if (!(hasRealTarget ? isFiller(part) : isControl(part))) {
                targets.add(target(part));
            }
        }
        return new Meaning(targets, targets.isEmpty() && !parts.isEmpty());
    }

    private List<String> split(String label) {
        return matcher.find(label).isPresent()
                ? List.of(label)
                : BETWEEN_GUIDES
                        .splitAsStream(label)
                        .filter(guide -> !isMissing(guide))
                        .toList();
    }

    private List<String> splitAtUnderscores(String guide) {
        if (isKnown(guide)) {
            return List.of(guide);
        }
        List<String> tokens = tokens(guide);
        boolean plausible = joinsByUnderscore
                || tokens.stream().anyMatch(token -> measured(token).isPresent());
        boolean allGenes = tokens.stream()
                .allMatch(token -> isKnown(token)
                        || guides.contains(token)
                        || (plausible && SYMBOL.matcher(token).matches()));
        return allGenes ? tokens : List.of(guide);
    }

    /** The pieces between underscores, joined again where they make up one guide, as in STAT1_2. */
    private List<String> tokens(String guide) {
        List<String> pieces = Arrays.asList(guide.split("_", -1));
        List<String> tokens = new ArrayList<>();
        int from = 0;
        while (from < pieces.size()) {
            int to = pieces.size();
            while (to > from + 1 && !isKnown(String.join("_", pieces.subList(from, to)))) {
                to--;
            }
            tokens.add(String.join("_", pieces.subList(from, to)));
            from = to;
        }
        return tokens;
    }

    private boolean isKnown(String guide) {
        return isFiller(guide) || measured(guide).isPresent();
    }

    private boolean isControl(String guide) {
        return namedControls.isEmpty()
                ? isUsualControl(guide)
                : GuideName.readings(guide).stream().anyMatch(reading -> namedControls.contains(lower(reading.core())));
    }

    /** What takes the place of a second guide, as in STAT1+ctrl, whichever label the controls have. */
    private boolean isFiller(String guide) {
        return isControl(guide) || isUsualControl(guide);
    }

    /** CTRL is also a gene, and is taken for it where the controls go by another name. */
    private boolean isUsualControl(String guide) {
        return GuideName.isUsualControl(guide) && !(hasPlainControl && genes.contains(guide));
    }

    private String target(String guide) {
        // Control guides that stand in for knockouts stay apart, so that each can be checked.
        if (isUsualControl(guide)) {
            return guide;
        }
        return measured(guide)
                .map(reading -> genes.get(matcher.find(reading.core()).orElseThrow()))
                .orElseGet(() -> {
                    String core = unmeasured(guide);
                    return spellings.computeIfAbsent(core.toUpperCase(Locale.ROOT), unused -> core);
                });
    }

    private Optional<GuideName> measured(String guide) {
        return GuideName.readings(guide).stream()
                .filter(reading -> numberedLikeMouseGenes || !reading.endsLikeMouseGene())
                .filter(reading -> matcher.find(reading.core()).isPresent())
                .findFirst();
    }

    private String unmeasured(String guide) {
        return GuideName.readings(guide).reversed().stream()
                .filter(reading -> !reading.isBare() && styles.contains(reading.style()))
                .filter(reading -> numberedLikeGenes || !reading.endsLikeNumberedGene())
                .filter(reading -> numberedLikeMouseGenes || !reading.endsLikeMouseGene())
                .map(GuideName::core)
                .findFirst()
                .orElse(guide);
    }

    private boolean mostGuides(Predicate<GuideName> test) {
        List<String> targeting =
                guides.stream().filter(guide -> !isFiller(guide)).toList();
        long such = targeting.stream()
                .filter(guide -> matcher.find(guide).isEmpty())
                .filter(guide -> GuideName.readings(guide).stream().anyMatch(test))
                .count();
        return 2 * such > targeting.size();
    }

    private static String lower(String label) {
        return label.strip().toLowerCase(Locale.ROOT);
    }
}
