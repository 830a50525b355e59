package org.zerodel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.zerodel.independence.DeletionRule;
import org.zerodel.independence.Forecasts;
import org.zerodel.independence.Untestable;
import org.zerodel.io.GenesIn;
import org.zerodel.option.Flag;
import org.zerodel.option.Flags;
import org.zerodel.prepare.Normalization;
import org.zerodel.prepare.Preparation;
import org.zerodel.support.InputException;
import org.zerodel.support.Words;

class OptionsTest {
    @Test
    void theDeclaredChoicesAreTheConstantsOfTheirEnums() {
        Map<Flag<String>, Enum<?>[]> enums = Map.of(
                Flags.GENES_IN,
                GenesIn.values(),
                Flags.NORMALIZE,
                Normalization.values(),
                Flags.TEST_KIND,
                TestKind.values(),
                Flags.DELETION,
                DeletionRule.values(),
                Flags.FORECASTS,
                Forecasts.values(),
                Flags.METHOD,
                Method.values(),
                Flags.MODEL,
                Model.values(),
                Flags.UNTESTABLE,
                Untestable.values());
        enums.forEach((flag, constants) -> assertThat(flag.range().label())
                .isEqualTo(Arrays.stream(constants).map(Words::of).collect(Collectors.joining("|"))));
    }

    @Test
    void anOptionSetByNameIsTheOneSetByItsMethod() {
        Options typed = Options.DEFAULT
                .withMethod(Method.TETRAD_FGES)
                .withAlpha(0.2)
                .withSeed(-5_000_000_000L)
                .withTimeLimit(Duration.ofSeconds(90))
                .withPreparation(Preparation.DEFAULT.withTopGenes(7).withCovariates(List.of("a", "b")));
        Options named = Options.DEFAULT
                .with("method", "Tetrad_FGES")
                .with("alpha", "0.2")
                .with("seed", "-5000000000")
                .with("time_limit", "1.5m")
                .with("top-genes", "7")
                .with("covariates", "a, b,");
        assertThat(named.values()).isEqualTo(typed.values()).isNotEqualTo(Options.DEFAULT.values());
    }

    @Test
    void aBadNameOrValueIsRefusedWithItsCause() {
        Map.of(
                        List.of("alpha", "1"), "--alpha must lie between 0 and 1, but is 1.0.",
                        List.of("alpha", "NaN"), "--alpha must lie between 0 and 1, but is NaN.",
                        List.of("threads", "two"), "threads: 'two' is not a whole number.",
                        List.of("untestable", "drop"), "untestable: 'drop' is not one of keep, remove.",
                        List.of("depth", "1"), "There is no option named depth.",
                        List.of("genes", "genes.txt"), "--genes describes the input")
                .forEach((given, message) -> assertThatThrownBy(() -> Options.DEFAULT.with(given.get(0), given.get(1)))
                        .isInstanceOf(InputException.class)
                        .hasMessageContaining(message));
    }
}
