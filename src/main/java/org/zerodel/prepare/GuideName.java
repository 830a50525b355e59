package org.zerodel.prepare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One way to read the name of a guide: the gene, and what a screen wrote around it, as in m_Stat1_3. */
record GuideName(String prefix, String core, String suffix) {
    private static final String GUIDE = "(?i:s?g(?:rna)?|guide)";

    /** A bare sg or g counts in lower case only, since SGK1 and ATG5 are genes. */
    private static final List<Pattern> PREFIXES = Stream.of(
                    "[hmp]_", "(?:[hmp]_)?sg", "(?:" + GUIDE + "|(?i:ko|kd|crispr[ai]?))\\d*[-_. ]")
            .map(Pattern::compile)
            .toList();

    private static final List<Pattern> SUFFIXES = Stream.of(
                    "(?:s?g|s?gRNA)\\d+",
                    "[-_. ]" + GUIDE + "[-_]?\\d*",
                    "[-_.# ]\\d+",
                    "[-_ ](?i:ko|kd|tss)(?:[-_]?\\d+)?",
                    "_[A-Z]",
                    // A plasmid, a protospacer, or a strand and a position.
                    "_p[A-Z]{2}\\d+",
                    "[-_][ACGT]{17,}",
                    "_[-+]_\\d.*")
            .map(suffix -> Pattern.compile("(?:" + suffix + ")$"))
            .toList();

    private static final Pattern CONTROL = Pattern.compile(
            "(?:mouse|human)?(?:(?:neg(?:ative)?[-_ .]?)?(?:controls?|ctrl|ctl)|neg(?:ative)?"
                    + "|no[nt]?[-_ .]?target(?:ing|ed)?(?:[-_ .]?(?:control|ctrl))?(?:[-_ .]?guide)?(?:forhuman|formouse|_human)?"
                    + "|ntc?|safe(?:[-_ .]?(?:harbou?r|targeting))?|aavs1|scrambled?|intergenic|no_site|one_non-gene_site"
                    + "|unperturbed|wild[-_ ]?type|wt(?!1))"
                    + "(?:[-_ .]?" + GUIDE + "?[-_ .]?\\d+(?:[-_](?:\\d+|[a-z]))*)?",
            Pattern.CASE_INSENSITIVE);

    /** Every reading of a name, with the longest core first: the name as it stands. */
    static List<GuideName> readings(String name) {
        List<GuideName> readings = new ArrayList<>();
        for (String prefix : affixes(PREFIXES, name, true)) {
            for (String suffix : affixes(SUFFIXES, name, false)) {
                int end = name.length() - suffix.length();
                if (prefix.length() < end) {
                    readings.add(new GuideName(prefix, name.substring(prefix.length(), end), suffix));
                }
            }
        }
        readings.sort(Comparator.comparingInt(reading -> -reading.core.length()));
        return readings;
    }

    /** Whether the name is one that screens give their controls, such as non-targeting, NTg3 or sgCtrl_1. */
    static boolean isUsualControl(String name) {
        return readings(name).stream()
                .anyMatch(reading -> CONTROL.matcher(reading.core).matches());
    }

    boolean isBare() {
        return prefix.isEmpty() && suffix.isEmpty();
    }

    /** What the guides of one screen have in common. */
    String style() {
        return (prefix + "*" + suffix).replaceAll("\\d.*$|[ACGT]{17,}|(?<=_)[A-Z]$", "#");
    }

    /** Whether genes end in this way too, as NKX2-1 and AC004556.1 do. */
    boolean endsLikeNumberedGene() {
        return suffix.matches("[-.]\\d+");
    }

    /** Whether the whole could be a mouse gene, as Arg1 is, though Ar is another. */
    boolean endsLikeMouseGene() {
        return suffix.matches("s?g\\d+") && Character.isLowerCase(core.charAt(core.length() - 1));
    }

    private static List<String> affixes(List<Pattern> patterns, String name, boolean atStart) {
        List<String> found = new ArrayList<>(List.of(""));
        for (Pattern pattern : patterns) {
            Matcher matcher = pattern.matcher(name);
            if (atStart ? matcher.lookingAt() : matcher.find()) {
                found.add(matcher.group());
            }
        }
        return found;
    }
}
