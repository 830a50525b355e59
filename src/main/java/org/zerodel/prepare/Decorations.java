package org.zerodel.prepare;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a pipeline has joined to genes' symbols and IDs: a genome's name in front, or the gene's other name. */
final class Decorations {
    /** As in GRCh38_SOX2 and mm10___Sox2. Seurat turns the underscores into hyphens. */
    private static final Pattern PREFIX = Pattern.compile("([^_:-]+)[_:-]+(?=.*[A-Za-z])");

    /** A reference joins two or three genomes, and then every gene has one's name. */
    private static final int MOST_PREFIXES = 4;

    /** Genes that were added to a reference, such as a reporter, may have none. */
    private static final double PREFIXED_SHARE = 0.9;

    private static final Pattern ID_AND_SYMBOL = Pattern.compile(
            "(ENS[A-Z]*G\\d{6,}(?:\\.\\d+)?|FBgn\\d+|WBGene\\d+)(?:[_:;,/ (-]+|\\.(?=[A-Za-z]))(.*[A-Za-z].*?)\\)?");
    private static final Pattern SYMBOL_AND_ID =
            Pattern.compile("(.+?)[_:;,/ (.-]+(ENS[A-Z]*G\\d{6,}(?:\\.\\d+)?|FBgn\\d+|WBGene\\d+)\\)?");

    /** As in SOX2|6657, SOX2|NM_003106|Reference_end and Sox2__chr3. */
    private static final Pattern FIELDS = Pattern.compile("\\||__chr.*");

    private final Set<String> prefixes;

    Decorations(List<String> names) {
        Map<String, Integer> seen = new HashMap<>();
        for (String name : names) {
            Matcher prefix = PREFIX.matcher(name);
            if (prefix.lookingAt()) {
                seen.merge(prefix.group(1), 1, Integer::sum);
            }
        }
        List<Map.Entry<String, Integer>> commonest = seen.entrySet().stream()
                .filter(prefix -> prefix.getValue() > 1)
                .sorted(Map.Entry.<String, Integer>comparingByValue()
                        .reversed()
                        .thenComparing(Map.Entry.comparingByKey()))
                .limit(MOST_PREFIXES)
                .toList();
        prefixes = commonest.stream().mapToInt(Map.Entry::getValue).sum() >= PREFIXED_SHARE * names.size()
                ? commonest.stream().map(Map.Entry::getKey).collect(Collectors.toSet())
                : Set.of();
    }

    /** The plain names within this one; none if it is plain itself. */
    List<String> within(String name) {
        if (name.chars().allMatch(Character::isLetterOrDigit)) {
            return List.of();
        }
        Matcher prefix = PREFIX.matcher(name);
        String bare = prefix.lookingAt() && prefixes.contains(prefix.group(1)) ? name.substring(prefix.end()) : name;
        return FIELDS.splitAsStream(bare)
                .flatMap(Decorations::parts)
                .filter(part -> !part.isEmpty() && !part.equals(name))
                .toList();
    }

    private static Stream<String> parts(String name) {
        return Stream.of(ID_AND_SYMBOL, SYMBOL_AND_ID)
                .map(pattern -> pattern.matcher(name))
                .filter(Matcher::matches)
                .findFirst()
                .map(both -> Stream.of(both.group(1), both.group(2)))
                .orElseGet(() -> Stream.of(name));
    }
}
