package io.smilefeed.app.broker;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "broker")
public final class BrokerCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new UnsupportedOperationException("broker");
    }
}
