package io.smilefeed.client;

import io.smilefeed.core.Slice;
import io.smilefeed.core.SliceMessage;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;

/** A term-structure model that is fitted to ATM options. It comes from the slow lane, and so may trail the surfaces. */
public abstract class ModelView extends View {
    ModelView(List<SliceMessage> messages) {
        super(messages);
    }

    /** Each quote that the model was fitted to or checked against. */
    public final List<InstrumentFit> fit() {
        Slice fit = part("fit");
        return IntStream.range(0, fit.rows())
                .mapToObj(row -> new InstrumentFit(
                        fit.column("instrument").text(row),
                        fit.column("quoteVol").number(row),
                        fit.column("modelVol").number(row)))
                .toList();
    }

    final Slice part(String name) {
        return slices().stream()
                .filter(slice -> slice.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new NoSuchElementException(
                        surface() + "/" + name + " has no numbers. " + String.join(" ", notes())));
    }
}
