package org.zerodel.io.assembly;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.zerodel.io.text.Problems;

/** What counting programs put among the genes, known by its name where no feature type says so. */
enum NotGene {
    /** Of HTSeq, also as R renames them, STAR and featureCounts. */
    SUMMARY(
            "total",
            " of unassigned reads",
            "(X?__)?(no_feature|ambiguous|too_low_aQual|not_aligned|alignment_not_unique)|X?__ambiguous.*"
                    + "|N_(unmapped|multimapping|noFeature|ambiguous)|Unassigned_\\w+"),

    /** BD's AbSeq and sample tags, and BioLegend's antibodies and hashtags. */
    ANTIBODY(
            "antibody count",
            "",
            ".*[|_.-](pAbO|stAbO)|.*[_.-]Total[Ss]eq[_.-]?[ABC]?|(ADT|CITE|adt)[_:-].+|.+[_.-](ADT|PROT)"
                    + "|(HTO|Hashtag|hashtag)[_.-]?\\d+|HTO[_-][A-Z]"),

    SPIKE_IN("spike-in", "", "ERCC[_.-]\\d{5}"),

    PEAK("chromatin peak", "", "chr\\w{1,4}[:_-]\\d+[_-]\\d+"),

    /** What Seurat and Scanpy work out for each cell. */
    CELL_MEASURE(
            "cell measure",
            "",
            "n(Count|Feature)_\\w+|nUMI|nGene|n_(counts|genes)|(log1p_)?(total_counts|n_genes_by_counts)(_\\w+)?"
                    + "|pct_counts_\\w+|percent[._](mt|mito|ribo|rb|hb)|seurat_clusters|\\w+_snn_res\\.[\\d.]+"
                    + "|leiden|louvain|(S|G2M)[._][Ss]core|doublet_score|(UMAP|umap|tSNE)_[12]");

    private final String noun;
    private final String ending;
    private final Pattern names;

    NotGene(String noun, String ending, String names) {
        this.noun = noun;
        this.ending = ending;
        this.names = Pattern.compile(names);
    }

    static Optional<NotGene> named(String name) {
        // Nearly all names are plain symbols or IDs, and this is asked of each for every block of cells.
        if (name.chars().allMatch(c -> c <= 'Z' && Character.isLetterOrDigit(c)) && !name.startsWith("HTO")) {
            return Optional.empty();
        }
        return Stream.of(values())
                .filter(kind -> kind.names.matcher(name).matches())
                .findFirst();
    }

    /** A note that these features were left out. */
    String explain(List<String> found) {
        String what = Problems.count(found.size(), noun) + ending + " (" + Problems.examples(found) + ")";
        return this == CELL_MEASURE
                ? "Took " + what + " as annotations, and not as genes."
                : "Left out " + what + ": only genes are analysed, and count towards depth.";
    }
}
