package org.zerodel.prepare;

import java.util.List;

/**
 * Genes as a user named them, by symbol or ID.
 *
 * @param description a plural for messages, such as "regulators in tfs.txt"
 */
public record GeneList(List<String> names, String description) {
    public GeneList {
        names = names.stream().distinct().toList();
    }
}
