package mimosim.simulation.internal.engine;

/** How far a sweep has come, and how long it is expected still to take. */
public record Outlook(int finishedPoints, int points, long vectors, double secondsLeft) {}
