package io.smilefeed.core.slice;

import static org.assertj.core.api.Assertions.assertThat;

import io.smilefeed.core.Column;
import io.smilefeed.core.Slice;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SliceBufferTest {
    private static final long SEED = 64;
    private static final int MAX_ROWS = 3;

    private final Random random = new Random(SEED);

    /** Most writes go to a draft, and most copies from it to one reader. The rest involve a third buffer. */
    @ParameterizedTest
    @ValueSource(ints = {3, 70})
    void aCopyHasEveryWriteAndKnowsWhetherItChanged(int columns) {
        List<SliceBuffer> buffers =
                Stream.generate(() -> draft(columns)).limit(3).toList();
        double[] lent = buffers.get(0).addNumberColumn("lent").array();
        for (int step = 0; step < 3000; step++) {
            SliceBuffer from = buffers.get(rarely(0));
            SliceBuffer to = buffers.get(Math.max(1, rarely(1)));
            lent[0] = random.nextInt(10) == 0 ? step : lent[0];
            int writer = rarely(0);
            write(buffers.get(writer), writer == 0);
            Slice before = to.toSlice();
            Slice expected = from.toSlice();

            boolean changed = to.copyNumbers(from);

            assertThat(to.toSlice()).as("seed %d, step %d", SEED, step).isEqualTo(expected);
            assertThat(changed || before.equals(expected))
                    .as("seed %d, step %d", SEED, step)
                    .isTrue();
            assertThat(to.copyNumbers(from)).as("seed %d, step %d", SEED, step).isFalse();
        }
    }

    private int rarely(int usual) {
        return random.nextInt(20) == 0 ? random.nextInt(3) : usual;
    }

    private static SliceBuffer draft(int columns) {
        SliceBuffer draft = new SliceBuffer("surface", "slice");
        draft.resize(MAX_ROWS);
        draft.addNumber("number");
        draft.addText("text");
        draft.addTextColumn("texts");
        draft.addFlagColumn("flags");
        for (int i = 2; i < columns; i++) {
            draft.addNumberColumn("numbers" + i);
        }
        return draft;
    }

    private void write(SliceBuffer slice, boolean mayHide) {
        int kind = random.nextInt(12);
        int digit = random.nextInt(3);
        if (kind == 0) {
            slice.resize(1 + digit);
        } else if (kind < 4) {
            ColumnBuffer value = slice.valueAt(random.nextInt(slice.valueCount()));
            if (value.type() == Column.Type.TEXT) {
                value.set("text" + digit);
            } else {
                value.set(digit);
            }
        } else {
            ColumnBuffer column = slice.columnAt(random.nextInt(slice.columnCount()));
            int row = random.nextInt(slice.rows());
            if (kind == 4 && mayHide && !column.name().equals("texts")) {
                column.show(digit > 0);
            } else if (column.type() == Column.Type.FLAG) {
                column.set(row, digit > 0);
            } else if (column.type() == Column.Type.TEXT && kind < 8) {
                column.set(row, "text" + digit);
            } else if (column.type() == Column.Type.TEXT) {
                column.fill(new String[] {"a", "b", "c", "d", "e"}, digit);
            } else if (kind < 8) {
                column.set(row, digit);
            } else {
                column.fill(new double[] {1, 2, 3, 4, 5}, digit);
            }
        }
    }
}
