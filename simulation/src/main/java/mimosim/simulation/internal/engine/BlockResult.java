package mimosim.simulation.internal.engine;

import java.io.Serializable;
import java.util.List;
import mimosim.simulation.internal.model.Failure;
import mimosim.simulation.internal.model.Tally;
import org.jspecify.annotations.Nullable;

/**
 * What a block counted.
 *
 * @param atErrors the running tally just after each wrong vector, so that the point can end on any
 *     of them; empty if there is no target
 * @param wallNanos the time for the whole block, draws included
 * @param failure what ended the block on the vector after those tallied, if anything did
 */
public record BlockResult(
    Block block, Tally total, List<Tally> atErrors, long wallNanos, @Nullable Failure failure)
    implements Serializable {}
