/** Describe an {@link Experiment}, run it as a {@link Sweep}, and read its {@link Results}. */
package mimosim.simulation;
