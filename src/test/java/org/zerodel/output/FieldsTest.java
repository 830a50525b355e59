package org.zerodel.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class FieldsTest {
    @Property(tries = 5000, seed = "1")
    void numbersHaveTheSevenDigitsThatBigDecimalGives(
            @ForAll int digits, @ForAll @IntRange(min = 0, max = 16) int places) {
        BigDecimal exact = BigDecimal.valueOf(digits, places);
        String written = Fields.number(exact.doubleValue());
        assertThat(new BigDecimal(written)).isEqualByComparingTo(exact.round(new MathContext(7)));
        assertThat(written).doesNotMatch(".*\\.(\\d*0)?");
    }
}
