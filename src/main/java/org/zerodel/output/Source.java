package org.zerodel.output;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a run's data came from.
 *
 * @param flags the options that a {@link org.zerodel.Result} does not know, such as file names, by their key in run.json
 */
public record Source(
        String path,
        String format,
        String sha256,
        String genesIn,
        @Nullable String layer,
        Map<String, String> flags) {
    public Source {
        flags = Collections.unmodifiableMap(new TreeMap<>(flags));
    }

    /** The path's last two parts: files and 10x folders often have a stock name, inside a folder that tells more. */
    String name() {
        List<String> parts = Stream.of(path.split("[/\\\\]"))
                .filter(part -> !part.matches("\\.{0,2}"))
                .toList();
        return String.join("/", parts.subList(Math.max(0, parts.size() - 2), parts.size()));
    }
}
