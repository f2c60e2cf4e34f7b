package io.smilefeed.client.codec;

import io.smilefeed.client.sbe.MessageHeaderDecoder;
import io.smilefeed.client.sbe.Place;
import io.smilefeed.client.sbe.SliceFrameDecoder;
import io.smilefeed.client.sbe.SliceStatus;
import io.smilefeed.core.Column;
import io.smilefeed.core.Slice;
import io.smilefeed.core.SliceMessage;
import io.smilefeed.core.Status;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads the SBE form of a slice. It walks a plain {@link ByteBuffer}, because the generated decoders need an Agrona
 * buffer, and that would need a JVM flag in every pricing system. Fixed fields that a later schema appends are skipped.
 */
final class SbeDecoder {
    private final ByteBuffer in;

    private SbeDecoder(byte[] bytes) {
        in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Whether the bytes start with our SBE header, whose zero bytes no JSON holds. */
    static boolean recognises(byte[] bytes) {
        ByteBuffer header = new SbeDecoder(bytes).in;
        return bytes.length >= MessageHeaderDecoder.ENCODED_LENGTH
                && header.getShort(MessageHeaderDecoder.templateIdEncodingOffset()) == SliceFrameDecoder.TEMPLATE_ID
                && header.getShort(MessageHeaderDecoder.schemaIdEncodingOffset()) == SliceFrameDecoder.SCHEMA_ID;
    }

    static SliceMessage decode(byte[] bytes) {
        try {
            return new SbeDecoder(bytes).message();
        } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
            throw new IllegalArgumentException("the SBE message is cut short", e);
        }
    }

    private SliceMessage message() {
        int blockLength =
                Short.toUnsignedInt(take(MessageHeaderDecoder.ENCODED_LENGTH).getShort());
        ByteBuffer block = take(blockLength);
        SliceFormat.requireReadable(block.get());
        Status status = Status.valueOf(SliceStatus.get(block.get()).name());
        LocalDate asOf = LocalDate.ofEpochDay(block.getInt());
        long version = block.getLong();
        int remaining = block.getInt();

        List<String> notes = texts();
        List<Column> values = new ArrayList<>();
        List<Column> table = new ArrayList<>();
        Group columns = group();
        for (int i = 0; i < columns.count; i++) {
            (take(columns.blockLength).get() == Place.VALUES.value() ? values : table).add(column());
        }
        String market = text();
        Slice slice = new Slice(text(), text(), status, notes, values, table);
        return new SliceMessage(market, asOf, text(), version, remaining, slice);
    }

    private Column column() {
        Group group = group();
        ByteBuffer cells = take((long) group.count * group.blockLength);
        double[] numbers = new double[group.count];
        for (int row = 0; row < numbers.length; row++) {
            numbers[row] = cells.getDouble(row * group.blockLength);
        }
        group = group();
        cells = take((long) group.count * group.blockLength);
        boolean[] flags = new boolean[group.count];
        for (int row = 0; row < flags.length; row++) {
            flags[row] = cells.get(row * group.blockLength) != 0;
        }
        List<String> texts = texts();
        String name = text();
        if (!texts.isEmpty()) {
            return Column.ofTexts(name, texts);
        }
        return flags.length > 0 ? Column.ofFlags(name, flags) : Column.ofNumbers(name, numbers);
    }

    private List<String> texts() {
        Group group = group();
        List<String> texts = new ArrayList<>();
        for (int i = 0; i < group.count; i++) {
            skip(group.blockLength);
            texts.add(text());
        }
        return texts;
    }

    private String text() {
        int length = in.getInt();
        return new String(in.array(), skip(length), length, StandardCharsets.UTF_8);
    }

    private Group group() {
        Group group = new Group(Short.toUnsignedInt(in.getShort()), in.getInt());
        // Every entry takes a byte at least, so a damaged count cannot ask for much memory.
        requireLeft(group.count);
        return group;
    }

    private ByteBuffer take(long length) {
        return in.slice(skip(length), (int) length).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Steps over some bytes, and returns where they start. */
    private int skip(long length) {
        requireLeft(length);
        int start = in.position();
        in.position(start + (int) length);
        return start;
    }

    private void requireLeft(long length) {
        if (length < 0 || length > in.remaining()) {
            throw new BufferUnderflowException();
        }
    }

    private record Group(int blockLength, int count) {}
}
