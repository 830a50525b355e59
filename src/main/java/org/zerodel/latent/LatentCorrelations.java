package org.zerodel.latent;

/** What a model of the readings says about the true expression behind them. Genes are positions in the matrix. Thread-safe. */
public interface LatentCorrelations {
    /** For any two different genes. */
    Estimate between(int a, int b);

    /** How many cells stand behind each pair, zeros included. */
    double cells();

    /** The share of the gene's non-zero values' variance that is counting noise, which conditioning on it leaves in. */
    default double noise(int gene) {
        return 0;
    }

    /** Of the pair's correlation: that of sampling the cells, and what the readings add. */
    default double standardError(int a, int b) {
        Estimate pair = between(a, b);
        return Math.sqrt(Math.pow(1 - pair.correlation() * pair.correlation(), 2) / cells() + pair.variance());
    }

    /** One pair of genes. */
    interface Estimate {
        /** Of the true expression. */
        float correlation();

        /** What imperfect readings, and doubt about the model, add to the variance of the correlation. */
        float variance();

        /** The association of the readings themselves, standard normal for unrelated genes. */
        float statistic();
    }
}
