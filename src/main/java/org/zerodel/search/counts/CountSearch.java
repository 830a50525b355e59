package org.zerodel.search.counts;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.zerodel.latent.counts.ReadingCovariance;
import org.zerodel.latent.counts.Readings;
import org.zerodel.latent.counts.TrueCovariance;
import org.zerodel.matrix.Counts;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.network.Network;
import org.zerodel.network.Programme;
import org.zerodel.network.Slopes;
import org.zerodel.screen.Effects;
import org.zerodel.search.CellSlopes;
import org.zerodel.search.Outcome;
import org.zerodel.search.QValues;
import org.zerodel.search.SearchSettings;

/** The count model, fitted: the network of true expression, and the hidden programmes. */
public final class CountSearch {
    private final NetworkFit.Round fit;
    private final List<String> genes;
    private final ProgrammeReport programmes;
    private final SearchSettings settings;

    private CountSearch(NetworkFit.Round fit, List<String> genes, OptionalInt hidden, SearchSettings settings) {
        this.fit = fit;
        this.genes = genes;
        this.settings = settings;
        programmes = new ProgrammeReport(fit, genes, settings.knowledge(), hidden);
    }

    /**
     * {@code hidden} is how many programmes there are, or empty if the data is to say. The result is empty if the
     * search was stopped before it had compared any genes.
     */
    public static Optional<CountSearch> run(Counts counts, OptionalInt hidden, SearchSettings settings) {
        Readings readings = new Readings(counts, settings.workers(), settings.monitor());
        return ReadingCovariance.of(readings, settings.workers(), settings.monitor())
                .map(covariance -> run(covariance, counts.matrix().genes(), hidden, settings));
    }

    /** From a covariance that is ready. */
    public static CountSearch run(
            ReadingCovariance covariance, List<String> genes, OptionalInt hidden, SearchSettings settings) {
        return new CountSearch(new NetworkFit(covariance, hidden, settings).run(), genes, hidden, settings);
    }

    /** What a search that gave nothing has to report. */
    public static Outcome stopped(List<String> genes) {
        Network empty = new Network(genes, List.of(), List.of(), true);
        return new Outcome(empty, new QValues(List.of(), edge -> Double.NaN), List.of(), List.of());
    }

    /** The heap that {@link #run} needs besides a copy of the counts. */
    public static long bytesFor(ExpressionMatrix counts) {
        long genes = counts.geneCount();
        long core = Math.min(genes, CountTuning.TUNED.mostCandidates());
        // The covariance; three matrices of the core by the genes, two by the cells, and a few by itself.
        return Float.BYTES * (genes * genes + core * (3 * genes + 2L * counts.cellCount() + 9 * core));
    }

    /** With {@code effects} of a screen, if the data is one. */
    public Outcome outcome(Optional<Effects> effects) {
        EdgeReport edges = new EdgeReport(fit, programmes.hidden(), effects, genes, settings);
        return new Outcome(edges.network, edges.qValues, List.of(), List.of(), programmes(), edges.knockouts);
    }

    /** The effects of its own edges and programmes. */
    public Slopes slopes() {
        return new SlopeReport(fit, programmes).slopes();
    }

    /** The effects of any edges, in the cells that it was fitted on. */
    public CellSlopes slopesInCells() {
        return new InstrumentedSlopes(fit, fit.posterior().readings.readings(), settings.workers());
    }

    /** Likewise in other cells with the same genes, which are read on their own terms. */
    public CellSlopes slopesIn(Counts cells) {
        return new InstrumentedSlopes(
                fit, new Readings(cells, settings.workers(), settings.monitor()), settings.workers());
    }

    public List<Programme> programmes() {
        return programmes.programmes();
    }

    /** With those programmes taken out, for other searches to work on. */
    public TrueCovariance trueCovariance() {
        return HiddenCauses.without(
                programmes.hidden().stream().mapToInt(own -> own.module().node).toArray(), fit);
    }
}
