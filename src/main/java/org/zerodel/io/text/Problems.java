package org.zerodel.io.text;

import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.zip.ZipException;
import org.zerodel.support.InputException;

/** The wording that all readers share in their errors and notes. */
public final class Problems {
    private static final int EXAMPLES = 5;
    private static final int EXCERPT = 40;

    private Problems() {}

    public static InputException at(Path file, long line, String problem) {
        return new InputException(file + ", line " + line + ": " + problem);
    }

    /** Explains a failure to read from {@code place}, which names a file and perhaps a line. */
    public static InputException unreadable(String place, IOException cause) {
        String problem;
        if (cause instanceof NoSuchFileException) {
            problem = "no such file or folder. Check the path.";
        } else if (cause instanceof AccessDeniedException) {
            problem = "permission denied. Check who may read it.";
        } else if (cause instanceof EOFException) {
            problem = "the compressed data ends early, so the file is cut off. Copy or download it again.";
        } else if (cause instanceof ZipException) {
            problem = "the compressed data is damaged (" + cause.getMessage() + "). Copy or download it again.";
        } else if (cause instanceof CharacterCodingException) {
            problem = "the UTF-16 text is cut off or damaged. Save it again, as UTF-8.";
        } else {
            problem = "cannot be read (" + cause.getMessage() + ").";
        }
        return new InputException(place + ": " + problem, cause);
    }

    /** A number with thousands separators. */
    public static String count(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }

    /** A number with its noun, which takes an s unless there is one. */
    public static String count(long number, String noun) {
        return count(number) + " " + noun + (number == 1 ? "" : "s");
    }

    /** The first few names. */
    public static String examples(Collection<String> names) {
        return names.stream().limit(EXAMPLES).map(Problems::excerpt).collect(Collectors.joining(", "))
                + (names.size() > EXAMPLES ? ", ..." : "");
    }

    /** A file's own text in quotes, short and safe for a terminal. */
    public static String quote(String text) {
        return '"' + excerpt(text) + '"';
    }

    private static String excerpt(String text) {
        String start = text.length() > 2 * EXCERPT ? text.substring(0, EXCERPT) + "..." : text;
        return start.replaceAll("\\p{Cc}", " ");
    }
}
