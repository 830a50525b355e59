package org.zerodel.io.delimited;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.zerodel.io.text.Names;

/** Judges whether a list of names belongs to genes or to cells. */
final class NameClues {
    private static final int SAMPLE = 500;
    private static final Pattern CELL = Pattern.compile(
            "[ACGT]{8}|^([SED]R[RXS]|GSM)\\d{4}|(?i:(^|[^a-z])(cell|sample|spot|barcode|obs|bc)s?([^a-z]|$))");
    private static final Pattern GENE = Pattern.compile("(?i)(gene|feature|var|tf|target)[ _.-]?(\\d+|[a-z])");
    private static final Pattern VARIABLE = Pattern.compile("[gGxX]_?\\d+");
    private static final Pattern SYMBOL = Pattern.compile("[A-Za-z][A-Za-z0-9.-]{0,14}|\\d{7}[A-Z]\\d\\dRik");
    private static final Pattern COMPOUND = Pattern.compile("_.*\\d|\\d.*_");
    private static final Pattern FROM_FIRST_DIGIT = Pattern.compile("\\d.*");

    private NameClues() {}

    /** From -1, surely cells, to 1, surely genes. */
    static double geneLikeness(List<String> all) {
        if (areCounting(all)) {
            return -0.6;
        }
        int step = Math.max(1, all.size() / SAMPLE);
        List<String> names = IntStream.range(0, all.size() / step)
                .mapToObj(i -> all.get(i * step))
                .toList();
        // Symbols have many stems (Stat, Irf, Rel); cells are numbered from a few (A1, A2, B1).
        long stems = names.stream()
                .map(name -> FROM_FIRST_DIGIT.matcher(name).replaceFirst(""))
                .distinct()
                .count();
        boolean varied = stems > 1 && (stems > 30 || 3 * stems > names.size());
        return names.stream()
                .mapToDouble(name -> geneLikeness(name, varied))
                .average()
                .orElse(0);
    }

    private static double geneLikeness(String name, boolean varied) {
        if (Names.isGeneId(name) || GENE.matcher(name).matches()) {
            return 1;
        }
        if (CELL.matcher(name).find()) {
            return -1;
        }
        if (VARIABLE.matcher(name).matches()) {
            return 0.6;
        }
        if (SYMBOL.matcher(name).matches()) {
            return varied ? 0.8 : -0.2;
        }
        return COMPOUND.matcher(name).find() ? -0.6 : 0;
    }

    /** Whether these are 0, 1, 2 and so on, or 1, 2, 3. */
    static boolean areCounting(List<String> names) {
        int first = !names.isEmpty() && names.getFirst().equals("0") ? 0 : 1;
        return names.size() > 1
                && IntStream.range(0, names.size()).allMatch(i -> names.get(i).equals(Integer.toString(first + i)));
    }
}
