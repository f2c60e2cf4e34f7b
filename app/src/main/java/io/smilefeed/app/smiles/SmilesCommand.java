package io.smilefeed.app.smiles;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "smiles")
public final class SmilesCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new UnsupportedOperationException("smiles");
    }
}
