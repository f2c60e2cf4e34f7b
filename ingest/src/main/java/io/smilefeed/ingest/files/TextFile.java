package io.smilefeed.ingest.files;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a file, a pipe or standard input, which can be read more than once. This is the one place that undoes
 * gzip, workbooks, encodings and line ends.
 */
public final class TextFile implements AutoCloseable {
    /** The path that stands for standard input. */
    public static final String STANDARD_INPUT = "-";

    private static final int SNIFF_BYTES = 512;
    private static final int BUFFER_SIZE = 1 << 16;

    /** Takes lines, numbered from 1. */
    @FunctionalInterface
    public interface LineSink {
        /** Takes a line, which is cut short if it has more characters than the reader allows. */
        void line(long number, String text);
    }

    private final String name;
    private final Path path;
    private final boolean isCopy;
    private final FileFormat format;
    private long lastGuessedLine;

    private TextFile(String name, Path path, boolean isCopy, FileFormat format) {
        this.name = name;
        this.path = path;
        this.isCopy = isCopy;
        this.format = format;
    }

    /** Opens a file. What can be read only once is first copied to a temporary file. */
    public static TextFile open(Path path, FileFormat format) {
        boolean isStandardInput = path.toString().equals(STANDARD_INPUT);
        String name = isStandardInput ? "standard input" : path.toString();
        if (!isStandardInput && Files.isRegularFile(path)) {
            return new TextFile(name, path, false, format);
        }
        if (!isStandardInput && Files.isDirectory(path)) {
            throw new QuoteFileException(name + ": this is a directory, not a file");
        }
        try (InputStream in = isStandardInput ? System.in : Files.newInputStream(path)) {
            Path copy = Files.createTempFile("smilefeed-", ".input");
            copy.toFile().deleteOnExit();
            try (OutputStream out = Files.newOutputStream(copy)) {
                in.transferTo(out);
            }
            return new TextFile(name, copy, true, format);
        } catch (IOException e) {
            throw QuoteFileException.unreadable(name, e);
        }
    }

    public String name() {
        return name;
    }

    /** Whether the line just read was not UTF-8, and was read as Windows-1252 for want of a stated encoding. */
    boolean isGuessed(long line) {
        return lastGuessedLine == line;
    }

    /** Reads every line, keeping at most one character more than the limit of each. */
    public void read(int maxLength, LineSink sink) {
        try (InputStream raw = new BufferedInputStream(Files.newInputStream(path), BUFFER_SIZE);
                InputStream in =
                        startsWith(peek(raw), 0x1F, 0x8B) ? new BufferedInputStream(new GZIPInputStream(raw)) : raw) {
            byte[] head = peek(in);
            if (startsWith(head, 'P', 'K', 3, 4)) {
                Workbooks.read(in, name, format.sheet(), sink);
            } else if (startsWith(head, 0xD0, 0xCF, 0x11, 0xE0)) {
                throw new QuoteFileException(name + ": this is an old or encrypted workbook; save it as xlsx or CSV");
            } else {
                Charset charset = charset(head);
                // Latin-1 keeps the bytes as they are, so that each line can be tried as UTF-8.
                Reader reader = new InputStreamReader(in, charset == null ? StandardCharsets.ISO_8859_1 : charset);
                split(
                        reader,
                        maxLength,
                        charset == null ? (number, text) -> sink.line(number, decode(number, text)) : sink);
            }
        } catch (IOException e) {
            throw QuoteFileException.unreadable(name, e);
        }
    }

    @Override
    public void close() {
        if (isCopy) {
            path.toFile().delete();
        }
    }

    private @Nullable Charset charset(byte[] head) {
        if (startsWith(head, 0xFF, 0xFE, 0, 0) || startsWith(head, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32");
        } else if (startsWith(head, 0xFF, 0xFE) || startsWith(head, 0xFE, 0xFF)) {
            return StandardCharsets.UTF_16;
        } else if (startsWith(head, 0xEF, 0xBB, 0xBF)) {
            return StandardCharsets.UTF_8;
        } else if (format.encoding() != null) {
            return format.encoding();
        }
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        // Without a mark, UTF-16 shows in the zero that is every other byte of Western text.
        if (Math.abs(zeros[0] - zeros[1]) > head.length / 4) {
            return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        return null;
    }

    private String decode(long number, String latin) {
        boolean ascii = true;
        for (int i = 0; ascii && i < latin.length(); i++) {
            ascii = latin.charAt(i) < 0x80;
        }
        if (ascii) {
            return latin;
        }
        byte[] bytes = latin.getBytes(StandardCharsets.ISO_8859_1);
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            lastGuessedLine = number;
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }

    private static void split(Reader reader, int maxLength, LineSink sink) throws IOException {
        char[] buffer = new char[BUFFER_SIZE];
        StringBuilder line = new StringBuilder();
        long number = 0;
        boolean afterReturn = false;
        for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
            int start = 0;
            for (int i = 0; i <= count; i++) {
                if (i < count && buffer[i] != '\n' && buffer[i] != '\r') {
                    afterReturn = false;
                    continue;
                }
                line.append(buffer, start, Math.min(i - start, maxLength + 1 - line.length()));
                start = i + 1;
                if (i < count) {
                    if (!afterReturn || buffer[i] == '\r') {
                        sink.line(++number, line.toString());
                    }
                    line.setLength(0);
                    afterReturn = buffer[i] == '\r';
                }
            }
        }
        if (!line.isEmpty()) {
            sink.line(++number, line.toString());
        }
    }

    private static byte[] peek(InputStream in) throws IOException {
        in.mark(SNIFF_BYTES);
        byte[] head = in.readNBytes(SNIFF_BYTES);
        in.reset();
        return head;
    }

    private static boolean startsWith(byte[] head, int... signature) {
        for (int i = 0; i < signature.length; i++) {
            if (i == head.length || (head[i] & 0xFF) != signature[i]) {
                return false;
            }
        }
        return true;
    }
}
