package mimosim.detector.internal.spec;

/** Marks a provider as MimoSim's own. A plug-in of the same name takes its place. */
public interface BuiltIn {}
