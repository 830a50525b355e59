package org.zerodel;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.zerodel.independence.CalibratedTest.ZeroWeight;
import org.zerodel.independence.Tally;
import org.zerodel.io.text.Names;
import org.zerodel.network.Edge;
import org.zerodel.network.EffectSize;
import org.zerodel.network.Network;
import org.zerodel.network.PriorFit;
import org.zerodel.network.Programme;
import org.zerodel.network.RankedPair;
import org.zerodel.prepare.Census;
import org.zerodel.prepare.Prepared;
import org.zerodel.rank.InputNames;
import org.zerodel.rank.Ranking;
import org.zerodel.response.Comparison;
import org.zerodel.response.Regulons;
import org.zerodel.response.ResponseModel;
import org.zerodel.screen.Effect;
import org.zerodel.screen.Effects;
import org.zerodel.search.Bootstrap;
import org.zerodel.search.KnockoutFindings;
import org.zerodel.search.Outcome;

/** A network with its provenance. It does not hold the matrix. Immutable. */
public final class Result {
    private final Options options;
    private final Prepared.Summary preparation;
    private final List<String> cellNames;
    private final List<String> heldOut;
    private final List<String> regulators;
    private final List<String> geneIds;
    private final Map<String, String> repeats;
    private final List<Integer> cellsExpressing;
    private final Outcome outcome;
    private final Ranking ranking;
    private final Answers answers;
    private final Optional<Effects> effects;
    private final double searchSeconds;
    private final Bootstrap bootstrap;
    private final List<String> notes;
    private final List<String> warnings;

    Result(
            Options options,
            Intake intake,
            Outcome outcome,
            Optional<Effects> effects,
            Ranking ranking,
            Answers answers,
            double searchSeconds,
            Bootstrap bootstrap,
            Journal journal) {
        this.options = options;
        Census census = intake.census();
        this.preparation = census.summary();
        this.cellNames = census.cellNames();
        this.heldOut = intake.heldOut();
        this.regulators = intake.prepared().regulators();
        this.geneIds = intake.prepared().dataset().geneIds();
        this.repeats = intake.prepared().dataset().repeats();
        this.cellsExpressing = census.cellsExpressing();
        this.outcome = outcome;
        this.effects = effects;
        this.ranking = ranking;
        this.answers = answers;
        this.searchSeconds = searchSeconds;
        this.bootstrap = bootstrap;
        this.notes = journal.notes();
        this.warnings = journal.warnings();
    }

    /** Its genes are those analysed, sorted by name. */
    public Network network() {
        return outcome.network();
    }

    /** The likeliest candidate pairs, edges or not, best first. Each direction has a score of its own. */
    public List<RankedPair> ranking() {
        return ranking.all();
    }

    /**
     * The edges and the other pairs that are worth a search for motifs, best first: what pySCENIC should get.
     * Genes that shared a name in the input share it here again, since pySCENIC looks each up there.
     */
    public List<RankedPair> adjacencies() {
        return InputNames.of(ranking.supported(), repeats);
    }

    /** Whether the search or the bootstrap was stopped before its end. */
    public boolean partial() {
        return network().partial() || bootstrap.samples() < options.bootstrap();
    }

    /** The p-value of one of the network's edges, adjusted for the false discovery rate; NaN if it has none. */
    public double qValue(Edge edge) {
        return outcome.qValues().of(edge);
    }

    /** The size of one of the network's edges, from its source to its target. A ranker gives none. */
    public EffectSize effect(Edge edge) {
        List<String> genes = network().genes();
        EffectSize size = answers.slopes()
                .of(Collections.binarySearch(genes, edge.source()), Collections.binarySearch(genes, edge.target()));
        return size.isKnown() ? size : EffectSize.UNKNOWN;
    }

    /** Each regulator's targets, by edges and by the programmes that it may drive. */
    public List<Regulons.Member> regulons() {
        return answers.regulons();
    }

    /** What predicts the responses to a knockout. */
    public ResponseModel responses() {
        return answers.responses();
    }

    /** Empty unless a prior was weighed as evidence. */
    public Optional<PriorFit> prior() {
        return answers.prior();
    }

    /** Empty unless the result is that of {@link ZeroDel#compare}. */
    public Optional<Comparison> comparison() {
        return answers.comparison();
    }

    /** The share of bootstrap samples that link the two genes, in either direction; empty without a bootstrap. */
    public OptionalDouble frequency(Edge edge) {
        return bootstrap.frequency(edge);
    }

    /** How many bootstrap samples were searched to the end. */
    public int bootstrapSamples() {
        return bootstrap.samples();
    }

    public Options options() {
        return options;
    }

    /** The model that was used: never {@link Model#AUTO}. */
    public Model model() {
        return preparation.counts() == null ? Model.DROPOUT : Model.COUNTS;
    }

    public Prepared.Summary preparation() {
        return preparation;
    }

    /** How many cells were analysed. */
    public int cells() {
        return cellNames.size();
    }

    /** The analysed cells, in the input's order. If they have no names, their rows in the input, counted from 1. */
    public List<String> cellNames() {
        return cellNames;
    }

    /** The cells that were kept from the search for a later evaluation, named as in {@link #cellNames}. */
    public List<String> heldOut() {
        return heldOut;
    }

    /** The hidden causes that the search found and allowed for, such as cell types; possibly none. */
    public List<Programme> programmes() {
        return outcome.programmes();
    }

    /** What each knockout does to each gene; empty unless the data was read as a screen. */
    public Optional<Effects> effects() {
        return effects;
    }

    /** Whether a knockout backs the direction of one of the network's edges. */
    public boolean restsOnKnockout(Edge edge) {
        return edge.directed()
                && knockouts().arrows().contains(new KnockoutFindings.Pair(edge.source(), edge.target()));
    }

    /** Whether the gene responds, and the search found that the perturbed one acts on it with no analysed gene between them. */
    public boolean isDirect(Effect effect) {
        return effect.responds()
                && knockouts().direct().contains(new KnockoutFindings.Pair(effect.perturbed(), effect.gene()));
    }

    private KnockoutFindings knockouts() {
        return outcome.knockouts().orElse(KnockoutFindings.NONE);
    }

    /** The genes that were allowed to be sources; empty if all were. */
    public List<String> regulators() {
        return regulators;
    }

    /** The second name that the input gives each of the network's genes, be it an ID or a symbol; empty if it has none. */
    public List<String> geneIds() {
        return geneIds;
    }

    /** Each gene's symbol, or the empty string, if the network's genes are named by IDs; otherwise an empty list. */
    public List<String> geneSymbols() {
        return Names.symbolsOf(network().genes(), geneIds);
    }

    /** In how many cells each of the network's genes is non-zero. */
    public List<Integer> cellsExpressing() {
        return cellsExpressing;
    }

    /** The search's tests and the cells that they kept, by conditioning size. */
    public List<Tally.Row> tests() {
        return outcome.tests();
    }

    public long untestable() {
        return outcome.untestable();
    }

    /** What the automatic deletion rule made of each gene's zeros; empty under any other rule. */
    public List<ZeroWeight> zeroWeights() {
        return outcome.zeroWeights();
    }

    /** The time from prepared data to the network, without the bootstrap. */
    public double searchSeconds() {
        return searchSeconds;
    }

    /** What was found and decided on the way, as whole sentences. */
    public List<String> notes() {
        return notes;
    }

    public List<String> warnings() {
        return warnings;
    }
}
