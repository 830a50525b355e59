package org.zerodel.io.h5ad;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.zerodel.io.store.StoreNode;
import org.zerodel.support.InputException;
import org.zerodel.support.Lazy;

/** The obs or var table, as text, from any of anndata's three layouts: before 0.7, 0.7, and 0.8 onward. */
final class Frame {
    final List<String> index;
    final Map<String, List<String>> columns = new LinkedHashMap<>();
    final Set<String> categorical = new HashSet<>();

    /** Reads the index and the wanted columns. */
    Frame(StoreNode root, StoreNode table, Predicate<String> wanted) {
        index = table.isGroup() ? readGroup(table, wanted) : readRecords(root, table, wanted);
        columns.forEach((name, values) -> {
            if (values.size() != index.size()) {
                throw damaged(
                        table,
                        "the column " + name + " has " + values.size() + " values for " + index.size() + " rows");
            }
        });
    }

    private List<String> readGroup(StoreNode table, Predicate<String> wanted) {
        String indexName = table.attribute("_index").stream().findFirst().orElse("_index");
        List<String> order = table.attribute("column-order");
        for (String name : order.isEmpty() ? table.names() : order) {
            if (wanted.test(name) && !(order.isEmpty() && name.equals(indexName))) {
                column(table, name).ifPresent(values -> columns.put(name, values));
            }
        }
        return column(table, indexName).orElseThrow(() -> damaged(table, "the index is not a list of names"));
    }

    private Optional<List<String>> column(StoreNode table, String name) {
        StoreNode node = table.get(name);
        Optional<StoreNode> categories = node.find("categories").or(() -> table.find("__categories/" + name));
        if (categories.isEmpty()) {
            return values(node);
        }
        categorical.add(name);
        List<String> codes = (node.isGroup() ? node.get("codes") : node).texts();
        return values(categories.get()).map(labels -> labelled(node, codes, labels));
    }

    /** A plain list, or one with a mask of missing values. */
    private static Optional<List<String>> values(StoreNode node) {
        if (node.find("mask").isEmpty()) {
            return node.asTexts();
        }
        List<String> mask = node.get("mask").texts();
        List<String> values = node.get("values").texts();
        if (mask.size() != values.size()) {
            throw damaged(node, "the mask and the values differ in length");
        }
        return Optional.of(
                Lazy.list(values.size(), i -> Set.of("True", "1").contains(mask.get(i)) ? "" : values.get(i)));
    }

    private List<String> readRecords(StoreNode root, StoreNode table, Predicate<String> wanted) {
        Map<String, List<String>> fields = table.fields();
        String indexName = fields.keySet().stream().findFirst().orElseThrow(() -> damaged(table, "there is no index"));
        fields.forEach((name, values) -> {
            if (!name.equals(indexName) && wanted.test(name)) {
                Optional<StoreNode> categories = root.find("uns/" + name + "_categories");
                categories.ifPresent(found -> categorical.add(name));
                columns.put(
                        name,
                        categories
                                .map(found -> labelled(table, values, found.texts()))
                                .orElse(values));
            }
        });
        return fields.getOrDefault(indexName, List.of());
    }

    private static List<String> labelled(StoreNode node, List<String> codes, List<String> labels) {
        int[] numbers = codes.stream().mapToInt(Integer::parseInt).toArray();
        for (int number : numbers) {
            if (number >= labels.size()) {
                throw damaged(node, "the code " + number + " has no category");
            }
        }
        return Lazy.list(numbers.length, i -> numbers[i] < 0 ? "" : labels.get(numbers[i]));
    }

    private static InputException damaged(StoreNode node, String problem) {
        return new InputException(node.place() + ": " + problem + ". The file is damaged; write or download it again.");
    }
}
