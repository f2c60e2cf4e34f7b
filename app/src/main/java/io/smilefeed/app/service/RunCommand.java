package io.smilefeed.app.service;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "run")
public final class RunCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new UnsupportedOperationException("run");
    }
}
