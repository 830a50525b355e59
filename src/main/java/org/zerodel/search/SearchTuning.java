package org.zerodel.search;

/**
 * The constants of the searches that change results. Sizes of batches and caches, which do not, stay with their code.
 *
 * @param informative with less information than this, a standard error of 0.18, nothing is known
 * @param powerful a test with this much information sees a partial correlation of 0.1
 * @param ample a test with this much sees one of 0.005, and needs no second opinion
 * @param beyondDoubt no test would overturn a forecast with this z, so none is run
 * @param leeway a test about as sharp as its forecast may differ from it, so it is run up to this many times the
 *     threshold
 * @param doubtErrors a forecast gets this many of its standard errors in its favour before it stops a sharper test
 * @param nearly a noisy gene explains a pair only if, as observed, its tie to both is this share of their own
 * @param slight a partial correlation up to this may be chance alone in a test with little power
 * @param expectedEdges until the edges can be counted, this many are expected for each gene, as in a sparse network
 * @param cellsPerEffort each of these many cells buys as many forecasts again, since a test then costs so much more
 * @param separatorPool sets are drawn from this many genes, since a few carry most of a pair's association
 * @param beam this many sets grow at each size, so that one misleading gene does not end the search
 * @param progress a gene that is not close to both ends joins a set only if it leaves no more than this share of what
 *     was left
 * @param strongestEnds a hub's triples grow with the square of its degree, so every neighbour is weighed against this
 *     many of the strongest only
 * @param decisive beyond this z², more evidence for one triple should not outvote several others
 * @param colliderCost a collider must be this much likelier than not, as twice a log likelihood ratio, to be worth
 *     having
 * @param apart unrelated genes rarely show a larger z, so beyond it they are no evidence for an arrow
 * @param orientingSweeps bounds the time spent on reversing arrows, of which later sweeps find few
 * @param orderingSweeps likewise for moving genes in the causal order
 * @param caution a set's errors add up over its pairs, so a parent must gain this many times the variance of one pair
 * @param collinear with less of its variance left than this, a candidate is taken for a copy of the parents so far
 * @param secondLook an edge given the parents must pass the level divided by this, since chance pairs have been
 *     selected for
 * @param margin a pair that was removed comes back only with this much z to spare, so that it does not come and go
 * @param rounds of inserting and deleting, since score differences have no total that would guarantee an end
 * @param variants a hub's undirected edges allow countless variants of one move; these many are tried, smallest first
 * @param everyPair beyond this many genes, scoring every pair is too slow, and the last round of FGES takes the
 *     screen's candidates
 * @param nearMisses for each regulator, since motif tools want 20 targets or more
 */
record SearchTuning(
        double informative,
        double powerful,
        double ample,
        double beyondDoubt,
        double leeway,
        double doubtErrors,
        double nearly,
        double slight,
        double expectedEdges,
        double cellsPerEffort,
        int separatorPool,
        int beam,
        double progress,
        int strongestEnds,
        double decisive,
        double colliderCost,
        double apart,
        int orientingSweeps,
        int orderingSweeps,
        double caution,
        double collinear,
        double secondLook,
        double margin,
        int rounds,
        int variants,
        int everyPair,
        int nearMisses) {
    static final SearchTuning TUNED = new SearchTuning(
            /* informative= */ 30,
            /* powerful= */ 1000,
            /* ample= */ 400_000,
            /* beyondDoubt= */ 12,
            /* leeway= */ 3,
            /* doubtErrors= */ 2,
            /* nearly= */ 0.8,
            /* slight= */ 0.3,
            /* expectedEdges= */ 2,
            /* cellsPerEffort= */ 50_000,
            /* separatorPool= */ 12,
            /* beam= */ 3,
            /* progress= */ 0.9,
            /* strongestEnds= */ 24,
            /* decisive= */ 40,
            /* colliderCost= */ 2,
            /* apart= */ 3,
            /* orientingSweeps= */ 10,
            /* orderingSweeps= */ 6,
            /* caution= */ 45,
            /* collinear= */ 0.002,
            /* secondLook= */ 20,
            /* margin= */ 0.5,
            /* rounds= */ 3,
            /* variants= */ 64,
            /* everyPair= */ 200,
            /* nearMisses= */ 30);

    /**
     * How many times wider than usual a search looks. It is a square root because it widens both the sets that grow and
     * the genes that they draw from, and the work must grow no faster than the cells.
     */
    long breadth(double cells) {
        return Math.round(Math.sqrt(Math.min(Integer.MAX_VALUE, 1 + cells / cellsPerEffort)));
    }
}
