package org.zerodel.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.List;
import java.util.stream.Stream;
import org.zerodel.io.text.Problems;
import org.zerodel.support.Digests;
import org.zerodel.support.Monitor;

/** The SHA-256 of an input. */
final class Checksums {
    private Checksums() {}

    /** Of the files end to end. A folder stands for each file in it, in order of their paths, and each after its path. */
    static String of(List<Path> files, Monitor monitor) {
        MessageDigest digest = Digests.start();
        for (Path top : files) {
            try (Stream<Path> tree = Files.walk(top, FileVisitOption.FOLLOW_LINKS)) {
                for (Path file : tree.filter(Files::isRegularFile).sorted().toList()) {
                    digest.update(
                            top.relativize(file).toString().replace('\\', '/').getBytes(UTF_8));
                    add(file, digest, monitor);
                }
            } catch (IOException e) {
                throw Problems.unreadable(top.toString(), e);
            }
        }
        return Digests.hex(digest);
    }

    private static void add(Path file, MessageDigest digest, Monitor monitor) throws IOException {
        byte[] buffer = new byte[1 << 16];
        try (InputStream in = Files.newInputStream(file)) {
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                digest.update(buffer, 0, count);
                monitor.advance(count);
            }
        }
    }
}
