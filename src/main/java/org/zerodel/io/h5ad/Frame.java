package org.zerodel.io.h5ad;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.zerodel.io.store.Annotations;
import org.zerodel.io.store.StoreNode;
import org.zerodel.support.InputException;
import org.zerodel.support.Lazy;

/** The obs or var table, as text, from any of anndata's three layouts: before 0.7, 0.7, and 0.8 onward. */
final class Frame {
    final List<String> index;
    final Map<String, List<String>> columns = new LinkedHashMap<>();
    final Set<String> categorical = new HashSet<>();

    Frame(StoreNode root, StoreNode table) {
        index = table.isGroup() ? readGroup(table) : readRecords(root, table);
    }

    private List<String> readGroup(StoreNode table) {
        String indexName = table.attribute("_index").stream().findFirst().orElse("_index");
        List<String> names =
                column(table, indexName, 0).orElseThrow(() -> damaged(table, "the index is not a list of names"));
        List<String> order = table.attribute("column-order");
        for (String name : order.isEmpty() ? table.names() : order) {
            if (!(order.isEmpty() && name.equals(indexName))) {
                Annotations.read(table, name, names.size(), () -> column(table, name, names.size()))
                        .ifPresent(values -> columns.put(name, values));
            }
        }
        return names;
    }

    /** {@code rows} is 0 until the index has shown how many there are. */
    private Optional<List<String>> column(StoreNode table, String name, int rows) {
        StoreNode node = table.get(name);
        Optional<StoreNode> categories = node.find("categories").or(() -> table.find("__categories/" + name));
        if (categories.isEmpty()) {
            return values(node, rows);
        }
        categorical.add(name);
        List<String> codes = texts(node.isGroup() ? node.get("codes") : node, rows);
        return values(categories.get(), 0).map(labels -> labelled(node, codes, labels));
    }

    private static List<String> texts(StoreNode node, int rows) {
        return node.asColumn(rows).orElseGet(node::texts);
    }

    /** A plain list, or one with a mask of missing values. */
    private static Optional<List<String>> values(StoreNode node, int rows) {
        if (node.find("mask").isEmpty()) {
            return node.asColumn(rows);
        }
        List<String> mask = texts(node.get("mask"), rows);
        List<String> values = texts(node.get("values"), rows);
        if (mask.size() != values.size()) {
            throw damaged(node, "the mask and the values differ in length");
        }
        return Optional.of(
                Lazy.list(values.size(), i -> Set.of("True", "1").contains(mask.get(i)) ? "" : values.get(i)));
    }

    private List<String> readRecords(StoreNode root, StoreNode table) {
        Map<String, List<String>> fields = table.fields();
        String indexName = fields.keySet().stream().findFirst().orElseThrow(() -> damaged(table, "there is no index"));
        fields.forEach((name, values) -> {
            if (!name.equals(indexName)) {
                Optional<StoreNode> categories = root.find("uns/" + name + "_categories");
                categories.ifPresent(found -> categorical.add(name));
                Annotations.read(
                                table,
                                name,
                                values.size(),
                                () -> categories
                                        .map(found -> labelled(table, values, found.texts()))
                                        .or(() -> Optional.of(values)))
                        .ifPresent(labels -> columns.put(name, labels));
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
