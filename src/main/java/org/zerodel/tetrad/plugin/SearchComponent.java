package org.zerodel.tetrad.plugin;

import edu.cmu.tetrad.algcomparison.algorithm.AbstractBootstrapAlgorithm;
import edu.cmu.tetrad.algcomparison.utils.HasKnowledge;
import edu.cmu.tetrad.data.DataModel;
import edu.cmu.tetrad.data.DataType;
import edu.cmu.tetrad.data.Knowledge;
import edu.cmu.tetrad.graph.EdgeListGraph;
import edu.cmu.tetrad.graph.Graph;
import edu.cmu.tetrad.util.Parameters;
import java.util.ArrayList;
import java.util.List;
import org.zerodel.plugin.Descriptor;
import org.zerodel.plugin.Settings;
import org.zerodel.tetrad.DataSets;

/**
 * What the annotated algorithms share. An interrupt, which is what Tetrad's Stop button sends, ends the search with
 * the graph so far, marked by the attribute {@code Partial}.
 */
public abstract class SearchComponent extends AbstractBootstrapAlgorithm implements HasKnowledge {
    private static final long serialVersionUID = 1L;

    static {
        Settings.register();
    }

    private Knowledge knowledge = new Knowledge();

    SearchComponent() {}

    @Override
    public Graph search(DataModel data, Parameters parameters) throws InterruptedException {
        return super.search(DataSets.tabular(data), parameters);
    }

    @Override
    public Graph getComparisonGraph(Graph graph) {
        return new EdgeListGraph(graph);
    }

    @Override
    public String getDescription() {
        return Descriptor.BUNDLED.component(getClass()).name();
    }

    @Override
    public DataType getDataType() {
        return DataType.Continuous;
    }

    @Override
    public List<String> getParameters() {
        return new ArrayList<>(Descriptor.BUNDLED.component(getClass()).parameters());
    }

    @Override
    public Knowledge getKnowledge() {
        return knowledge;
    }

    @Override
    public void setKnowledge(Knowledge knowledge) {
        this.knowledge = new Knowledge(knowledge);
    }
}
