package mimosim.simulation.internal.engine;

import java.io.Serializable;

/**
 * A piece of work: the vectors from {@code from} up to {@code to} of one point.
 *
 * @param detector the index in the setup
 * @param snr the index in the setup
 * @param errorLimit the point cannot need more wrong vectors than this from the block, which may
 *     end on reaching it; {@code Long.MAX_VALUE} if there is no target
 */
public record Block(int detector, int snr, long from, long to, long errorLimit)
    implements Serializable {}
