package org.zerodel.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** Standard output, where it is no failure that a pipe's reader has had enough, as {@code head} soon has. */
final class StandardOutput extends OutputStream {
    private final FileOutputStream out = new FileOutputStream(FileDescriptor.out);
    private boolean unwanted;

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        try {
            if (!unwanted) {
                out.write(bytes, offset, length);
            }
        } catch (IOException failure) {
            unwanted = isPipe();
            if (!unwanted) {
                throw failure;
            }
        }
    }

    /** The failure's own text is in the user's language. A pipe shows by having no position, which a full disk has. */
    private boolean isPipe() {
        try {
            return out.getChannel().position() < 0;
        } catch (IOException noPosition) {
            return true;
        }
    }
}
