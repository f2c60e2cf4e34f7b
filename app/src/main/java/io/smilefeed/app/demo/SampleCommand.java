package io.smilefeed.app.demo;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "sample")
public final class SampleCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new UnsupportedOperationException("sample");
    }
}
