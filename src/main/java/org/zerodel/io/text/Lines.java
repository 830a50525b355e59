package org.zerodel.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.zerodel.support.InputException;
import org.zerodel.support.Monitor;

/**
 * A cursor over a text file's lines, which end in LF, CRLF or CR. A line is offered as bytes, so that a matrix's
 * numbers need never become strings, and as text.
 */
public final class Lines implements AutoCloseable {
    private static final int MAX_LINE_BYTES = 1 << 29;
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    private final Path file;
    private final InputStream in;
    private final Monitor monitor;
    private byte[] buffer = new byte[1 << 18];
    private int filled;
    private int start;
    private int end;
    private int next;
    private long number;
    private boolean ended = true;
    private boolean afterReturn;
    private boolean encodingReported;

    public Lines(Path file, Monitor monitor) {
        if (Files.isDirectory(file)) {
            throw new InputException(file + " is a folder. Name a text file.");
        }
        this.file = file;
        this.monitor = monitor;
        try {
            this.in = ByteStreams.open(file, monitor);
        } catch (IOException e) {
            throw Problems.unreadable(file.toString(), e);
        }
    }

    /** Moves to the next line, if there is one. */
    public boolean next() {
        if (afterReturn && (next < filled || refill()) && buffer[next] == '\n') {
            next++;
        }
        int length = 0;
        boolean found;
        do {
            length = lineEnd(next + length) - next;
            found = next + length < filled;
        } while (!found && refill());
        if (!found && length == 0) {
            return false;
        }
        start = next;
        end = start + length;
        ended = found;
        afterReturn = found && buffer[end] == '\r';
        next = found ? end + 1 : end;
        number++;
        // On any line, since joining files with cat leaves their byte-order marks inside.
        if (length >= 3 && buffer[start] == -17 && buffer[start + 1] == -69 && buffer[start + 2] == -65) {
            start += 3;
        }
        return true;
    }

    private int lineEnd(int from) {
        byte[] bytes = buffer;
        int limit = filled;
        for (int i = from; i < limit; i++) {
            byte b = bytes[i];
            if (b <= '\r' && b != '\t') {
                if (b == '\n' || b == '\r') {
                    return i;
                }
                if (b == 0) {
                    throw Problems.at(
                            file,
                            number + 1,
                            "found a zero byte, so this is not text, or it is damaged."
                                    + " Unpack it if it is an archive; otherwise save or download it again.");
                }
            }
        }
        return limit;
    }

    private boolean refill() {
        if (next > 0) {
            System.arraycopy(buffer, next, buffer, 0, filled - next);
            filled -= next;
            next = 0;
        }
        if (filled == buffer.length) {
            if (filled >= MAX_LINE_BYTES) {
                throw Problems.at(file, number + 1, "the line is longer than the limit of 512 MiB. Is this a table?");
            }
            buffer = Arrays.copyOf(buffer, 2 * filled);
        }
        try {
            int count = in.read(buffer, filled, buffer.length - filled);
            filled += Math.max(count, 0);
            return count > 0;
        } catch (IOException e) {
            throw Problems.unreadable(file + ", line " + (number + 1), e);
        }
    }

    /** Holds the line from {@link #start} to {@link #end}, until the next move. */
    public byte[] bytes() {
        return buffer;
    }

    public int start() {
        return start;
    }

    public int end() {
        return end;
    }

    /** The line's number, from 1. */
    public long number() {
        return number;
    }

    /** Whether the line has a line end. Only the last can lack one. */
    public boolean ended() {
        return ended;
    }

    public String text() {
        return text(start, end);
    }

    /** Part of the line, as UTF-8 if it is that, and otherwise as Windows-1252. */
    public String text(int from, int to) {
        String text = new String(buffer, from, to - from, UTF_8);
        if (text.indexOf(0xFFFD) < 0) {
            return text;
        }
        try {
            return UTF_8.newDecoder()
                    .decode(ByteBuffer.wrap(buffer, from, to - from))
                    .toString();
        } catch (CharacterCodingException e) {
            if (!encodingReported) {
                encodingReported = true;
                monitor.note(file + ", line " + number + " is not UTF-8, so it was read as Windows-1252."
                        + " If names look wrong, save the file as UTF-8.");
            }
            return new String(buffer, from, to - from, WINDOWS_1252);
        }
    }

    /** An error that names this line. */
    public InputException error(String problem) {
        return Problems.at(file, number, problem);
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException e) {
            throw Problems.unreadable(file.toString(), e);
        }
    }
}
