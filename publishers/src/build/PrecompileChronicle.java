import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import net.openhft.chronicle.hash.VanillaGlobalMutableState;
import net.openhft.chronicle.values.Values;

/**
 * A step of the build. Chronicle Map runs javac on one generated class when a process opens its first map, unless that
 * class is on the class path. Putting it there takes over a second off every restart.
 */
@SuppressWarnings("DefaultPackage") // it runs as a source file
final class PrecompileChronicle {
    private PrecompileChronicle() {}

    /** Takes the folder for the source, and the folder for the class. */
    public static void main(String[] args) throws IOException {
        Path source = Files.createDirectories(Path.of(args[0])).resolve("VanillaGlobalMutableState$$Native.java");
        System.setProperty("chronicle.values.dumpCode", "true");
        try (PrintStream dump = new PrintStream(source.toFile(), StandardCharsets.UTF_8)) {
            System.setOut(dump);
            Values.nativeClassFor(VanillaGlobalMutableState.class);
        }
        String[] options = {"--release", "17", "-proc:none", "-nowarn", "-d", args[1], source.toString()};
        System.exit(ToolProvider.getSystemJavaCompiler().run(null, null, null, options));
    }
}
