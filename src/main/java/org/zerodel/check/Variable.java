package org.zerodel.check;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A term of a query: a gene's true expression, Z in Dai et al. 2024, or whether the gene was read as zero, their R.
 *
 * @param gene its position in the matrix
 */
public record Variable(int gene, boolean indicator) {
    private static final Pattern INDICATOR = Pattern.compile("(?i)(?:zero|R)(?::(.+)|\\((.+)\\))");

    public static Variable value(int gene) {
        return new Variable(gene, false);
    }

    public static Variable zero(int gene) {
        return new Variable(gene, true);
    }

    /** The gene that a term such as {@code zero:Stat1}, {@code R:Stat1} or {@code R(Stat1)} names, if it is one. */
    public static Optional<String> geneOfIndicator(String term) {
        Matcher matcher = INDICATOR.matcher(term);
        return matcher.matches()
                ? Optional.of(matcher.group(matcher.group(1) != null ? 1 : 2).strip())
                : Optional.empty();
    }
}
