package io.smilefeed.core.quote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuoteKeysTest {
    @Test
    void letterCaseOfTheGrammarDoesNotMakeAnotherQuote() {
        assertThat(QuoteKeys.parse("swaption/rate_nvol/usd/sofr/1y/10y/smile/-0.01"))
                .isEqualTo(QuoteKeys.parse("SWAPTION/RATE_NVOL/USD/SOFR/1Y/10Y/Smile/-0.01"));
        assertThat(QuoteKeys.parse("cds/credit_spread/iTraxx-Europe/snrfor/eur/mm14/5y")
                        .text())
                .isEqualTo("CDS/CREDIT_SPREAD/iTraxx-Europe/SNRFOR/EUR/MM14/5Y");
    }

    @Test
    void aBasisReadsTheSameInEitherOrder() {
        for (String tenors : List.of("3M/6M", "6M/3M")) {
            QuoteKey.Basis basis = (QuoteKey.Basis) QuoteKeys.parse("BASIS_SWAP/BASIS_SPREAD/" + tenors + "/EUR/12M");
            assertThat(List.of(basis.shortTenor(), basis.longTenor(), basis.term()))
                    .containsExactly(Term.parse("3M"), Term.parse("6M"), Term.parse("1Y"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"FX/RATE/EUR/USD", "RECOVERY_RATE/RATE/SECURITY_1", "ZC_INFLATIONSWAP/RATE/UKRPI/1Y"})
    void keysThatNoModelReadsAreNotErrors(String key) {
        assertThat(QuoteKeys.parse(key)).isInstanceOf(QuoteKey.Unread.class);
    }

    @ParameterizedTest
    @CsvSource({
        "garbage, not a quote key",
        "IR_SWAP/RATE/EUR/2D/6M, term is missing",
        "IR_SWAP/RATE/EUR/2D/6M/10X, not a term",
        "IR_SWAP/RATE/EUR/2D/6M/999Y, limit of 100Y",
        "IR_SWAP/RATE/EUR/2D/6M/10Y/1, one part too many",
        "CAPFLOOR/RATE_XVOL/EUR/5Y/6M/0/0/0.02, not a quote type",
        "CAPFLOOR/RATE_NVOL/EUR/5Y/6M/0/0/2, as a decimal",
        "INDEX_CDS_TRANCHE/PRICE/IG/5Y/0.07/0.03, not above the attachment"
    })
    void aMalformedKeySaysWhatIsWrong(String key, String reason) {
        assertThatThrownBy(() -> QuoteKeys.parse(key)).hasMessageContaining(reason);
    }
}
