package org.zerodel.io.text;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.StringArrayHandler;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What stands between a line's fields, from the least likely to be part of a name to the most. */
public enum Separator {
    TAB('\t'),
    SEMICOLON(';'),
    COMMA(','),
    BAR('|'),
    /** Any run of spaces and tabs. */
    SPACE(' ');

    private static final Pattern WORD = Pattern.compile("\"([^\"]*+)\"|(\\S++)");
    private static final Pattern NOT_CONTENT = Pattern.compile(
            "(?i)[\\s\\h,;\\x1a]*+|\\s*+(#(?!n/a|div/0!|name\\?|value!|ref!|num!)|```).*|\"?sep=.\"?[\\s,;]*+",
            Pattern.DOTALL);

    private final char symbol;

    Separator(char symbol) {
        this.symbol = symbol;
    }

    public char symbol() {
        return symbol;
    }

    /**
     * False for blank lines, rows of bare separators, comments, code fences and Excel's "sep=" line. A spreadsheet's
     * error value, such as #N/A, starts no comment.
     */
    public static boolean hasContent(String line) {
        return !NOT_CONTENT.matcher(line).matches();
    }

    /** The line's fields, unquoted and {@link Names#clean cleaned}. */
    public List<String> split(String line) {
        List<String> fields = new ArrayList<>();
        if (this == SPACE) {
            for (Matcher word = WORD.matcher(line); word.find(); ) {
                fields.add(word.group(word.start(1) < 0 ? 2 : 1));
            }
        } else if (line.indexOf('"') < 0) {
            fields.addAll(List.of(line.split(this == BAR ? "\\|" : String.valueOf(symbol), -1)));
        } else {
            // A space before an opening quote would make the quote part of the field.
            String tight = line.contains(symbol + " \"") ? line.replace(symbol + " \"", symbol + "\"") : line;
            StringArrayHandler handler = StringArrayHandler.builder()
                    .maxFields(tight.length() + 1)
                    .maxRecordSize(Integer.MAX_VALUE - 8)
                    .maxFieldSize(tight.length() + 1)
                    .build();
            CsvReader.builder()
                    .fieldSeparator(symbol)
                    .maxBufferSize(2 * tight.length() + (1 << 14))
                    .build(handler, tight)
                    .forEach(record -> fields.addAll(List.of(record)));
        }
        fields.replaceAll(Names::clean);
        return fields;
    }

    /** Whether the line ends inside a quoted field, which then goes on in the next line. */
    public boolean endsInsideQuotes(String line) {
        boolean inside = false;
        boolean mayOpen = true;
        for (int i = line.indexOf('"') < 0 ? line.length() : 0; i < line.length(); i++) {
            char c = line.charAt(i);
            if (c == '"' && (inside || mayOpen)) {
                inside = !inside;
                mayOpen = true;
            } else {
                mayOpen = c == symbol || (mayOpen && c == ' ');
            }
        }
        return inside;
    }
}
