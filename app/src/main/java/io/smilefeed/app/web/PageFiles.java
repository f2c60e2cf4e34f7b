package io.smilefeed.app.web;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** The files of the page, read from the jar. The live page and the report are made of the same ones. */
final class PageFiles {
    private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

    /** In the order in which they need each other. They share one scope. */
    private static final List<String> SCRIPTS = List.of(
            "format", "dom", "charts", "sources", "curves", "options", "credit", "models", "risk", "service", "page");

    private PageFiles() {}

    /** The page, with these elements to bring its style and scripts. */
    static String html(String assets) {
        return read("page.html").replace("<!-- assets -->", assets);
    }

    static String style() {
        return read("page.css");
    }

    static String chartLibrary() {
        return read(ECHARTS);
    }

    static String script() {
        return SCRIPTS.stream()
                .map(name -> read(name + ".js"))
                .collect(Collectors.joining("\n", "(() => {\n'use strict';\n", "})();\n"));
    }

    private static String read(String name) {
        try (InputStream in = Objects.requireNonNull(PageFiles.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
