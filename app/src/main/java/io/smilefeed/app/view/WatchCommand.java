package io.smilefeed.app.view;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "watch")
public final class WatchCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new UnsupportedOperationException("watch");
    }
}
