package org.zerodel.tetrad.plugin;

import java.util.ArrayList;
import java.util.List;

/** Describes one of Tetrad's own tests or scores with zero deletion added. */
abstract class WithDeletion extends PluginComponent {
    private static final long serialVersionUID = 1L;

    private final String description;
    private final ArrayList<String> parameters;

    WithDeletion(String description, List<String> parameters) {
        this.description = description + " with zero deletion";
        this.parameters = new ArrayList<>(parameters);
        this.parameters.addAll(List.of("zeroDelDeletion", "zeroDelUntestable"));
    }

    @Override
    public String getDescription() {
        return description;
    }

    @Override
    public List<String> getParameters() {
        return new ArrayList<>(parameters);
    }
}
