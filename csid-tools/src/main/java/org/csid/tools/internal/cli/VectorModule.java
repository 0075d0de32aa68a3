package org.csid.tools.internal.cli;

/**
 * Loads the Vector API's module at run time. With {@code --add-modules} the JVM prints a warning that cannot be
 * silenced, and a plain {@code java -jar} would not have the module at all.
 *
 * <p>This calls the method that the JDK uses to load its agents' modules, which the jar's manifest exports to us. The
 * classes still come from the boot loader, so the JIT compiler treats them as usual.
 */
final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";

    private VectorModule() {}

    /** Returns whether the module is there. Without it, the scalar kernels give the same answers more slowly. */
    static boolean load() {
        if (ModuleLayer.boot().findModule(NAME).isPresent()) {
            return true;
        }
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, NAME);
            return true;
        } catch (ReflectiveOperationException notOnThisJdk) {
            return false;
        }
    }
}
