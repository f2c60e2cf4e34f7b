package io.smilefeed.calibrators.simd;

import java.util.function.Supplier;

/**
 * Chooses, once, between a kernel on the Vector API and its scalar twin. Vector kernels live in {@code src/main/vector}
 * and are loaded by name, so that nothing else links against a module that may be absent.
 */
public final class Kernels {
    private static final String MODULE = "jdk.incubator.vector";
    private static final boolean VECTORIZED = !"false".equals(System.getProperty("smilefeed.vector")) && loadModule();

    private Kernels() {}

    /** Whether the vector kernels run. {@code -Dsmilefeed.vector=false} turns them off. */
    public static boolean vectorized() {
        return VECTORIZED;
    }

    /** The named class of the type's package, which has a constructor with no parameters, or else the scalar twin. */
    public static <T> T choose(Class<T> type, String vectorClass, Supplier<? extends T> scalar) {
        if (!VECTORIZED) {
            return scalar.get();
        }
        try {
            var constructor =
                    Class.forName(type.getPackageName() + "." + vectorClass).getDeclaredConstructor();
            constructor.setAccessible(true);
            return type.cast(constructor.newInstance());
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("The vector kernel " + vectorClass + " is missing from this build", e);
        }
    }

    /**
     * Loads the module as the JDK loads its own optional ones, which jvm.options allows. With --add-modules, which works
     * too, the JVM would print a warning at every start.
     */
    private static boolean loadModule() {
        if (ModuleLayer.boot().findModule(MODULE).isPresent()) {
            return true;
        }
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, MODULE);
            return true;
        } catch (ReflectiveOperationException e) {
            return false;
        }
    }
}
