package org.zerodel.tetrad.plugin;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** A Tetrad that runs: the bundled one and its libraries, with classes renamed as another release names them. */
final class OtherTetrad {
    private static final String VERSION = "META-INF/maven/io.github.cmu-phil/tetrad-lib/pom.properties";
    private static final Pattern TETRADS = Pattern.compile(
            "(?!.*zerodel)(edu/|docs/manual/|org/(reflections|apache/commons/(math3|lang3)|ejml|jsoup)/|pabeles/).*");

    private OtherTetrad() {}

    static String asIn769(String name) {
        return name.replace("UsesScoreWrapper", "TakesScoreWrapper")
                .replaceAll("search/IndependenceTest\\b", "search/test/IndependenceTest");
    }

    static String asAfter7610(String name) {
        return asIn769(name).replace("HasKnowledge", "AcceptsKnowledge");
    }

    static Path write(Path folder, String version, UnaryOperator<String> rename) throws IOException {
        Path jar = folder.resolve("tetrad " + version + ".jar");
        try (ZipFile bundled = new ZipFile(Jvm.STANDALONE);
                ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(jar)))) {
            out.setLevel(Deflater.NO_COMPRESSION);
            out.putNextEntry(new ZipEntry(VERSION));
            out.write(("version=" + version).getBytes(StandardCharsets.UTF_8));
            for (ZipEntry entry : Collections.list(bundled.entries())) {
                String name = entry.getName();
                if (TETRADS.matcher(name).matches()) {
                    byte[] bytes = bundled.getInputStream(entry).readAllBytes();
                    out.putNextEntry(new ZipEntry(rename.apply(name)));
                    out.write(name.startsWith("edu/") && name.endsWith(".class") ? renamed(bytes, rename) : bytes);
                }
            }
        }
        return jar;
    }

    /** A class file names other classes only in the texts of its constant pool (JVM specification, 4.4). */
    private static byte[] renamed(byte[] classFile, UnaryOperator<String> rename) throws IOException {
        DataInputStream in = new DataInputStream(new ByteArrayInputStream(classFile));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.write(in.readNBytes(8));
        int slots = in.readUnsignedShort();
        out.writeShort(slots);
        int slot = 1;
        while (slot < slots) {
            int tag = in.readUnsignedByte();
            out.writeByte(tag);
            switch (tag) {
                case 1 -> {
                    String text = in.readUTF();
                    out.writeUTF(text.contains("edu/cmu/") ? rename.apply(text) : text);
                }
                case 7, 8, 16, 19, 20 -> out.write(in.readNBytes(2));
                case 15 -> out.write(in.readNBytes(3));
                case 5, 6 -> out.write(in.readNBytes(8));
                default -> out.write(in.readNBytes(4));
            }
            slot += tag == 5 || tag == 6 ? 2 : 1;
        }
        in.transferTo(out);
        return bytes.toByteArray();
    }
}
