package org.zerodel.screen;

/**
 * How a gene differs between the cells with a guide against {@code perturbed} and the controls. The numbers are NaN if
 * the screen cannot tell.
 *
 * @param logFoldChange on counts, the natural logarithm of the ratio of the means; otherwise their difference
 * @param qValue the Benjamini–Hochberg adjustment over all pairs of the screen
 */
public record Effect(
        String perturbed, String gene, double logFoldChange, double standardError, double pValue, double qValue) {
    /** Whether the gene counts as responding, at a false discovery rate of 5%. */
    public boolean responds() {
        return qValue < Effects.RESPONSE_LEVEL;
    }
}
