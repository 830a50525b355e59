package org.zerodel.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.zerodel.matrix.Dataset;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.support.InputException;

/**
 * Shows the Python tests all that the readers return, from one JVM with a heap of the tests' choosing. Each line of
 * input is a path and perhaps a tab and a layer; each line of output is JSON.
 */
public final class ReaderProbe {
    private ReaderProbe() {}

    public static void main(String[] args) throws IOException {
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        PrintStream out = new PrintStream(System.out, true, UTF_8);
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            String[] request = line.split("\t", -1);
            Map<String, Object> answer = new LinkedHashMap<>();
            try {
                Messages messages = new Messages();
                ReadOptions options = ReadOptions.DEFAULT.withLayer(request.length > 1 ? request[1] : null);
                describe(MatrixReader.read(Path.of(request[0]), options, messages), answer);
                answer.put("said", String.join("\n", messages.notes) + "\n" + String.join("\n", messages.warnings));
            } catch (InputException e) {
                answer = Map.of("refused", String.valueOf(e.getMessage()));
                if (System.getenv("ZERODEL_DEBUG") != null) {
                    e.printStackTrace(System.err);
                }
            } catch (RuntimeException | Error e) {
                answer = Map.of("crashed", e + " at " + List.of(e.getStackTrace()));
            }
            out.println(new Gson().toJson(answer));
        }
    }

    private static void describe(MatrixFile file, Map<String, Object> answer) {
        Dataset dataset = file.dataset();
        ExpressionMatrix matrix = dataset.matrix();
        ByteBuffer values = ByteBuffer.allocate(Float.BYTES * matrix.geneCount() * matrix.cellCount())
                .order(ByteOrder.LITTLE_ENDIAN);
        for (int gene = 0; gene < matrix.geneCount(); gene++) {
            for (float value : matrix.column(gene).values()) {
                values.putFloat(value);
            }
        }
        answer.put("layer", file.layer().orElse(""));
        answer.put("genes", matrix.genes());
        answer.put("ids", dataset.geneIds());
        answer.put("cells", dataset.cellNames());
        Map<String, List<String>> table =
                new LinkedHashMap<>(dataset.cellTable().columns());
        table.replaceAll((name, column) -> List.copyOf(column));
        answer.put("table", table);
        answer.put("categorical", dataset.cellTable().categorical());
        answer.put("values", Base64.getEncoder().encodeToString(values.array()));
    }
}
