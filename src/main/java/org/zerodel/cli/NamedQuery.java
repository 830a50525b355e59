package org.zerodel.cli;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.zerodel.check.Variable;
import org.zerodel.check.ZeroIndicators;
import org.zerodel.cli.Queries.Query;
import org.zerodel.independence.GeneTest;
import org.zerodel.independence.TestResult;
import org.zerodel.matrix.ExpressionMatrix;
import org.zerodel.prepare.GeneMatcher;
import org.zerodel.support.InputException;

/**
 * A query in the matrix's own names, which unlike positions outlast the choice of genes.
 *
 * @param terms x, y and then the conditioning set
 */
record NamedQuery(List<Term> terms, String place) {
    /** A gene's value, or whether it is zero. */
    record Term(String gene, boolean indicator) {}

    static NamedQuery of(Query query, GeneMatcher matcher, List<String> genes) {
        List<String> given = Queries.split(
                query.given(),
                text -> matcher.find(indicated(text, matcher).orElse(text)).isPresent());
        List<Term> terms = Stream.concat(Stream.of(query.x(), query.y()), given.stream())
                .map(text -> {
                    Optional<String> indicated = indicated(text, matcher);
                    return new Term(
                            genes.get(matcher.require(indicated.orElse(text), query.place())), indicated.isPresent());
                })
                .toList();
        for (Term tested : terms.subList(0, 2)) {
            if (terms.indexOf(tested) != terms.lastIndexOf(tested)) {
                throw new InputException(query.place() + (tested.indicator() ? "zero:" : "") + tested.gene()
                        + " appears twice. The two genes must differ, and neither may be conditioned on.");
            }
        }
        return new NamedQuery(terms.stream().distinct().toList(), query.place());
    }

    /** A gene that is really named like an indicator stays a gene. */
    private static Optional<String> indicated(String text, GeneMatcher matcher) {
        return matcher.find(text).isPresent() ? Optional.empty() : Variable.geneOfIndicator(text);
    }

    /** From the text alone, for a choice that must be made before the matrix is read. */
    static boolean mentionsZeros(Query query) {
        return Stream.concat(
                        Stream.of(query.x(), query.y()), Stream.of(query.given().split(",")))
                .anyMatch(text -> Variable.geneOfIndicator(text.strip()).isPresent());
    }

    boolean hasIndicator() {
        return terms.stream().anyMatch(Term::indicator);
    }

    List<Variable> variablesIn(ExpressionMatrix matrix) {
        return terms.stream()
                .map(term -> new Variable(
                        matrix.indexOf(term.gene())
                                .orElseThrow(() -> new InputException(
                                        place + term.gene() + " is a covariate, so no query may name it.")),
                        term.indicator()))
                .toList();
    }

    TestResult answer(GeneTest test) {
        List<Variable> at = variablesIn(test.matrix());
        return test.test(
                at.get(0).gene(),
                at.get(1).gene(),
                at.stream().skip(2).mapToInt(Variable::gene).toArray());
    }

    TestResult answer(ZeroIndicators test, ExpressionMatrix matrix) {
        List<Variable> at = variablesIn(matrix);
        try {
            return test.test(at.get(0), at.get(1), at.subList(2, at.size()));
        } catch (InputException refusal) {
            throw new InputException(place + refusal.getMessage(), refusal);
        }
    }
}
