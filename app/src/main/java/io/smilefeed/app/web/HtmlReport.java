package io.smilefeed.app.web;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.util.RawValue;
import io.smilefeed.app.monitor.Reject;
import io.smilefeed.client.codec.SliceJson;
import io.smilefeed.core.SliceMessage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The page's views of one calibration, as a single file that opens with no server and no network. */
public final class HtmlReport {
    private static final int FORMAT_VERSION = 1;

    private static final String ASSETS = """
            <meta http-equiv="Content-Security-Policy"
                content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
            <style>%s</style>
            <script type="application/json" id="report">%s</script>
            <script>%s</script>
            <script>%s</script>
            """;

    record Data(
            int formatVersion,
            String title,
            List<RawValue> slices,
            List<Reject> rejects,
            List<Float> offsets,
            Map<String, Object> smiles) {}

    private HtmlReport() {}

    /** Writes the report. The title says what was calibrated, such as the names of the files. */
    public static void write(Path file, String title, List<SliceMessage> slices, List<Reject> rejects)
            throws IOException {
        List<RawValue> messages =
                slices.stream().map(slice -> new RawValue(SliceJson.of(slice))).toList();
        Map<String, Object> smiles = new TreeMap<>();
        slices.forEach(message ->
                smiles.put(message.market() + "/" + message.slice().key(), FittedSmiles.of(message.slice())));
        smiles.values().removeIf(List.of()::equals);
        String data = new ObjectMapper()
                .writeValueAsString(new Data(FORMAT_VERSION, title, messages, rejects, FittedSmiles.OFFSETS, smiles));
        // With no '<' in it, no key or note can end the element that holds the data.
        String inert = data.replace("<", "\\u003c");
        String page = PageFiles.html(
                ASSETS.formatted(PageFiles.style(), inert, PageFiles.chartLibrary(), PageFiles.script()));
        Files.write(file, page.getBytes(StandardCharsets.UTF_8));
    }
}
