package org.zerodel.tetrad.plugin;

import edu.cmu.tetrad.data.DataType;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.zerodel.plugin.Descriptor;
import org.zerodel.plugin.Settings;

/** What every test, score and simulation tells Tetrad about itself, taken from {@code plugin-descriptor.xml}. */
public abstract class PluginComponent implements Serializable {
    private static final long serialVersionUID = 1L;

    static {
        Settings.register();
    }

    PluginComponent() {}

    public String getDescription() {
        return Descriptor.BUNDLED.component(getClass()).name();
    }

    public DataType getDataType() {
        return DataType.Continuous;
    }

    public List<String> getParameters() {
        return new ArrayList<>(Descriptor.BUNDLED.component(getClass()).parameters());
    }
}
