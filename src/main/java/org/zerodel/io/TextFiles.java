package org.zerodel.io;

import java.io.BufferedReader;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.List;
import org.zerodel.io.text.Table;
import org.zerodel.support.Monitor;

/**
 * Reads a text file that fits in memory, however it was saved: gzipped or not, in UTF-8, UTF-16 or Windows-1252, with
 * any line ends. A failure is an {@link org.zerodel.support.InputException} that names the file.
 */
public final class TextFiles {
    private TextFiles() {}

    /** Every line, blank ones too, without its line end. */
    public static List<String> lines(Path file) {
        return Table.lines(file, Monitor.SILENT);
    }

    /** The text, with LF line ends. */
    public static BufferedReader open(Path file) {
        StringBuilder text = new StringBuilder();
        lines(file).forEach(line -> text.append(line).append('\n'));
        return new BufferedReader(new StringReader(text.toString()));
    }
}
