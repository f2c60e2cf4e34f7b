package io.smilefeed.publishers.store;

import static org.assertj.core.api.Assertions.assertThat;

import net.openhft.chronicle.hash.VanillaGlobalMutableState;
import net.openhft.chronicle.values.Values;
import org.junit.jupiter.api.Test;

class PrecompiledChronicleTest {
    @Test
    void chronicleTakesItsGeneratedClassFromOurBuild() {
        assertThat(Values.nativeClassFor(VanillaGlobalMutableState.class)
                        .getProtectionDomain()
                        .getCodeSource())
                .isEqualTo(SliceMap.class.getProtectionDomain().getCodeSource());
    }
}
