package org.zerodel.io.text;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tidies the text of a field, and knows the words with which people head columns. */
public final class Names {
    private static final Pattern GUARDED_FORMULA = Pattern.compile("'+[=+\\-@\\t\\r]");
    private static final Pattern NOT_ALPHANUMERIC = Pattern.compile("[^a-z0-9]");
    private static final Pattern GENE_HEADING = Pattern.compile(
            "(hgnc|mgi|ensembl|entrez|external|official)?(gene|feature|symbol|ensembl|entrez|transcript)s?(short)?(id|name|symbol)?s?");
    private static final Pattern CELL_HEADING =
            Pattern.compile("(cell|barcode|sample|obs|spot|well)s?(id|name|barcode|index)?s?");
    private static final Pattern INDEX_HEADING = Pattern.compile("(id|idref|index|name|row|rowname|rowid|unnamed0)s?");
    private static final Pattern GENE_ID = Pattern.compile(
            "^(ENS[A-Z]*[GT]\\d{6}|FBgn\\d|WBGene\\d|AT[1-5CM]G\\d{5}|Y[A-P][LR]\\d{3}[WC]|[NX][MR]_\\d{4}|LOC\\d{4})");
    private static final Pattern SERIAL = Pattern.compile("^\\d+$|\\d{5}");
    private static final Pattern MISSING = Pattern.compile("(?i)|na|n/a|nan|null|<na>|#n/a");

    private static final char NO_BREAK_SPACE = 0xA0;

    private Names() {}

    /**
     * Drops surrounding space of any kind, and the apostrophe that keeps a spreadsheet from running a name. Accents
     * and spaces get one spelling, so that names which look the same are the same.
     */
    public static String clean(String field) {
        int from = 0;
        int to = field.length();
        while (from < to && isSpace(field.charAt(from))) {
            from++;
        }
        while (from < to && isSpace(field.charAt(to - 1))) {
            to--;
        }
        String name = Normalizer.normalize(field.substring(from, to), Normalizer.Form.NFC)
                .replace(NO_BREAK_SPACE, ' ');
        return name.startsWith("'") && GUARDED_FORMULA.matcher(name).lookingAt() ? name.substring(1) : name;
    }

    private static boolean isSpace(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x200B || c == 0xFEFF || c == 0x1A;
    }

    /** A heading without case or punctuation, so that "Gene ID" and "gene_id" are one. */
    public static String key(String heading) {
        return NOT_ALPHANUMERIC.matcher(heading.toLowerCase(Locale.ROOT)).replaceAll("");
    }

    public static boolean headsGenes(String heading) {
        return GENE_HEADING.matcher(key(heading)).matches();
    }

    public static boolean headsCells(String heading) {
        return CELL_HEADING.matcher(key(heading)).matches();
    }

    /** Whether this heads a column of row names, be they genes or cells. */
    public static boolean headsRowNames(String heading) {
        return heading.isEmpty()
                || headsGenes(heading)
                || headsCells(heading)
                || INDEX_HEADING.matcher(key(heading)).matches();
    }

    /** Whether this starts as the IDs of Ensembl, RefSeq and the model organisms' databases do. */
    public static boolean isGeneId(String name) {
        return GENE_ID.matcher(name).find();
    }

    public static boolean areGeneIds(List<String> names) {
        return 2 * names.stream().filter(Names::isGeneId).count() > names.size();
    }

    /** Whether most are IDs of any database: numbers, or names with a long number in them, which few symbols are. */
    public static boolean areIdsOrNumbers(List<String> names) {
        return 2
                        * names.stream()
                                .filter(name ->
                                        isGeneId(name) || SERIAL.matcher(name).find())
                                .count()
                > names.size();
    }

    /** The second names, with missing ones blank, if they are symbols and the first are IDs; otherwise none. */
    public static List<String> symbolsOf(List<String> names, List<String> second) {
        // A gene without a symbol often has its ID in that place, so there may be many of those.
        List<String> own = IntStream.range(0, second.size())
                .filter(gene ->
                        !isMissing(second.get(gene)) && !second.get(gene).equals(names.get(gene)))
                .mapToObj(second::get)
                .toList();
        return areIdsOrNumbers(names) && !own.isEmpty() && !areIdsOrNumbers(own)
                ? second.stream().map(name -> isMissing(name) ? "" : name).toList()
                : List.of();
    }

    /** Whether this is how R, pandas or a spreadsheet writes a missing value. */
    public static boolean isMissing(String field) {
        return MISSING.matcher(field).matches();
    }
}
