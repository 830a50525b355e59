package org.zerodel.kernel;

import java.util.Optional;

/** Chooses the kernel once. {@code -Dzerodel.kernel=plain} forces the plain one. */
public final class Kernels {
    private static final boolean FORCED_PLAIN = "plain".equals(System.getProperty("zerodel.kernel"));
    private static final boolean MODULE_PRESENT =
            ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();

    /** The fastest kernel that this JVM can run. */
    public static final Kernel ACTIVE = choose();

    private Kernels() {}

    /** What to tell a user whose JVM was started without the Vector API. */
    public static Optional<String> advice() {
        return MODULE_PRESENT || FORCED_PLAIN
                ? Optional.empty()
                : Optional.of("Using the plain kernel. For the faster one, start Java with"
                        + " --add-modules=jdk.incubator.vector.");
    }

    private static Kernel choose() {
        if (FORCED_PLAIN || !MODULE_PRESENT) {
            return new PlainKernel();
        }
        try {
            // By name, so that no JVM without the module ever links the class.
            return Class.forName(Kernels.class.getPackageName() + ".WarmingKernel")
                    .asSubclass(Kernel.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError e) {
            // An incubating API may change between JDKs; run.json shows which kernel ran.
            return new PlainKernel();
        }
    }
}
