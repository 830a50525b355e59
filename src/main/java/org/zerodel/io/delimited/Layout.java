package org.zerodel.io.delimited;

import static org.zerodel.io.text.Problems.count;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.zerodel.io.text.Names;
import org.zerodel.io.text.Numbers;
import org.zerodel.io.text.Problems;
import org.zerodel.io.text.Row;
import org.zerodel.io.text.Separator;
import org.zerodel.support.Monitor;

/** Which of a delimited matrix's columns hold values and which hold text, judged from its first rows. */
final class Layout {
    /** What featureCounts, edgeR, BioMart and the like say of each gene in numbers, as {@link Names#key} spells it. */
    private static final Pattern GENE_FACT = Pattern.compile(
            "(gene|transcript|tx|exon|exonic|feature|effective|eff)?(length|len|width|start|end|stop|strand)(position|pos|bp|kb)?"
                    + "|chr|chrom|chromosome(name|scaffoldname)?|seqnames?|gc(content|percent)|(percent|pct)gc|(ncbi|entrez)(gene)?id"
                    + "|total|sum|mean|average|basemean");

    private final Separator separator;
    private final List<Row> body;
    private final List<String> headings;
    private final boolean[] text;

    Layout(Path file, Monitor monitor) {
        Sample sample = Sample.of(file);
        Header header = Header.find(file, sample, monitor);
        separator = sample.separator();
        body = header.body();
        headings = alignedHeadings(file, header);
        text = new boolean[Math.max(header.width(), headings.size())];
        for (int column = 0; column < text.length; column++) {
            text[column] = holdsText(column);
        }
        setAsideGeneFacts();
        if (valueCount() == 0) {
            throw Problems.at(file, firstLine(), "found names but no column of numbers. Is this an expression matrix?");
        }
        warnOfThousands(file, monitor);
    }

    /** Beside a column of genes, numbers that describe them are no cell. They stand before or after all the cells. */
    private void setAsideGeneFacts() {
        if (!hasHeader() || !text[0] || Names.headsCells(heading(0))) {
            return;
        }
        IntPredicate describes = column -> text[column]
                || Names.headsGenes(heading(column))
                || GENE_FACT.matcher(Names.key(heading(column))).matches();
        int first = IntStream.range(0, text.length)
                .filter(describes.negate())
                .findFirst()
                .orElse(0);
        int end = text.length;
        while (end > first && describes.test(end - 1)) {
            end--;
        }
        double rows = NameClues.geneLikeness(sampled(0));
        double columns = NameClues.geneLikeness(headings.subList(first, end));
        if (first > 0 && (Names.headsGenes(heading(0)) || rows > columns || (rows == columns && rows > 0))) {
            Arrays.fill(text, 0, first, true);
            Arrays.fill(text, end, text.length, true);
        }
    }

    /** Counts saved as 1.017 parse as decimals. They show by the whole numbers beside them. */
    private void warnOfThousands(Path file, Monitor monitor) {
        Map<Boolean, List<String>> pointed = body.stream()
                .flatMap(row -> IntStream.range(0, text.length)
                        .filter(column -> !text[column])
                        .mapToObj(row::get))
                .filter(field -> !field.equals("0"))
                .collect(Collectors.partitioningBy(field -> field.contains(".")));
        List<String> with = pointed.getOrDefault(true, List.of());
        List<String> without = pointed.getOrDefault(false, List.of());
        if (!with.isEmpty()
                && !without.isEmpty()
                && with.stream().allMatch(field -> Numbers.mayHaveThousands(field.replace('.', ',')))
                && without.stream().allMatch(field -> field.length() <= 3)) {
            monitor.warn("Read the point of values such as " + with.getFirst() + " in " + file
                    + " as a decimal point. If it marks thousands, save the file without it.");
        }
    }

    /** One heading for each column, or none. R leaves out the heading of the row names. */
    private static List<String> alignedHeadings(Path file, Header header) {
        Row names = header.names();
        List<String> headings = new ArrayList<>(names.fields().subList(0, names.width()));
        if (headings.isEmpty() || headings.size() >= header.width()) {
            return headings;
        }
        if (names.fields().size() >= header.width() && Names.headsRowNames(headings.getFirst())) {
            return names.fields().subList(0, header.width());
        }
        List<String> first = header.body().stream().map(row -> row.get(0)).toList();
        boolean rowNames = first.stream().noneMatch(Numbers::isNumber)
                || (first.stream().distinct().count() == first.size()
                        && first.stream().noneMatch(name -> name.matches("-?\\d*[.,]\\d+")));
        if (headings.size() + 1 < header.width() || !rowNames || Names.headsRowNames(headings.getFirst())) {
            throw Problems.at(
                    file,
                    header.body().getFirst().line(),
                    "expected " + count(headings.size(), "field")
                            + ", as in the header on line " + names.line() + ", found " + count(header.width())
                            + ". Give every column a name, and put quotes around any value that holds the separator.");
        }
        headings.addFirst("");
        return headings;
    }

    private boolean holdsText(int column) {
        if (column > 0 && Numbers.isNumber(body.getFirst().get(column))) {
            return false;
        }
        List<String> fields = sampled(column);
        long words = fields.stream()
                .filter(field -> !Numbers.isNumber(field) && !Numbers.isFailedNumber(field))
                .count();
        if (column > 0) {
            // Words only: a column of numbers with units or separators in them is an error, not an annotation.
            return words > 0
                    && fields.stream()
                            .noneMatch(
                                    field -> Numbers.isNumber(field) || field.matches("[-+$<>~(]?\\d[\\d\\h.,'%)]*"));
        }
        return 2 * words > fields.size()
                || (hasHeader() && Names.headsRowNames(heading(0)))
                || (hasHeader() && fields.size() >= 20 && NameClues.areCounting(fields));
    }

    /** Whether a column such as Length was set aside, which only rows of genes have. */
    boolean describesGenes() {
        return IntStream.range(1, text.length).anyMatch(column -> text[column] && !holdsText(column));
    }

    Separator separator() {
        return separator;
    }

    /** The number of the first line of values. */
    long firstLine() {
        return body.getFirst().line();
    }

    int width() {
        return text.length;
    }

    boolean isText(int column) {
        return text[column];
    }

    boolean hasHeader() {
        return !headings.isEmpty();
    }

    /** The column's heading, or the empty string. */
    String heading(int column) {
        return hasHeader() ? headings.get(column) : "";
    }

    int[] textColumns() {
        return IntStream.range(0, text.length).filter(column -> text[column]).toArray();
    }

    int valueCount() {
        return text.length - textColumns().length;
    }

    /** The headings of the columns of values; empty without a header. */
    List<String> valueHeadings() {
        return IntStream.range(0, headings.size())
                .filter(column -> !text[column])
                .mapToObj(headings::get)
                .toList();
    }

    /** The column of row names, or -1: the first, or else a column of text that is headed as names are. */
    int nameColumn() {
        return IntStream.of(textColumns())
                .filter(column -> column == 0 || Names.headsRowNames(heading(column)))
                .findFirst()
                .orElse(-1);
    }

    /** The column's fields in the first rows. */
    List<String> sampled(int column) {
        return body.stream().map(row -> row.get(column)).toList();
    }
}
