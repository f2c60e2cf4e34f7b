package io.smilefeed.app.view;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "show")
public final class ShowCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new UnsupportedOperationException("show");
    }
}
