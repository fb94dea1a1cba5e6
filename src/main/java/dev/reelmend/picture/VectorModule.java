package dev.reelmend.picture;

import java.util.Optional;

/**
 * Loads the vector kernels if this JVM has the Vector API.
 *
 * <p>{@code --add-modules jdk.incubator.vector} works, but makes the JVM print a warning that no flag turns off. So if
 * the jar's manifest has opened the JDK's module loader to this code, the module is loaded through that instead.
 */
final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";

    private VectorModule() {}

    static Optional<Kernels> kernels() {
        try {
            if (ModuleLayer.boot().findModule(NAME).isEmpty()) {
                Class.forName("jdk.internal.module.Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, NAME);
            }
            return Optional.of(Class.forName("dev.reelmend.picture.VectorKernels")
                    .asSubclass(Kernels.class)
                    .getDeclaredConstructor()
                    .newInstance());
        } catch (ReflectiveOperationException | LinkageError unavailable) {
            return Optional.empty();
        }
    }
}
