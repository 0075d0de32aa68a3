package org.csid.format.internal.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** Chooses, for the whole process, between the vector kernels and their scalar forms. */
public final class VectorSupport {
    private static final String PROPERTY = "csid.vector";
    private static final String OBSTACLE = obstacle();

    private VectorSupport() {}

    public static boolean enabled() {
        return OBSTACLE.isEmpty();
    }

    /** Whether the JVM was started with the Vector API. */
    public static boolean moduleIsPresent() {
        // The boot layer is not consulted, since the command line loads the module into a later layer.
        try {
            Class.forName("jdk.incubator.vector.Vector", false, VectorSupport.class.getClassLoader());
            return true;
        } catch (ClassNotFoundException absent) {
            return false;
        }
    }

    /** What was chosen and why, in words. */
    public static String reason() {
        return enabled() ? VectorWidth.bits() + "-bit vectors" : "scalar code, as " + OBSTACLE;
    }

    private static String obstacle() {
        String wish = System.getProperty(PROPERTY, "");
        if (wish.equals("false")) {
            return PROPERTY + " is false";
        }
        if (!moduleIsPresent()) {
            return "java was started without --add-modules jdk.incubator.vector";
        }
        if (VectorWidth.bits() < 128) {
            return "this processor's vectors are too narrow";
        }
        // Querying the JVM's flags takes 30 ms. A launcher that knows them skips that by passing "true".
        return wish.equals("true") || hasOptimisingCompiler() ? "" : "the JVM's optimising compiler is off";
    }

    /** Without C2 the Vector API is emulated, a hundred times slower than a plain loop. */
    private static boolean hasOptimisingCompiler() {
        try {
            var vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return vm.getVMOption("TieredStopAtLevel").getValue().equals("4")
                    && vm.getVMOption("UseCompiler").getValue().equals("true");
        } catch (RuntimeException | LinkageError notHotSpot) {
            return false;
        }
    }
}
