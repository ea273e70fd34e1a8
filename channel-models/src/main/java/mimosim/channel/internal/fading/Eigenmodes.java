package mimosim.channel.internal.fading;

import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * The eigendecomposition of a correlation P + iQ, in the real form [P −Q; Q P] that has each
 * eigenvalue twice.
 *
 * @param values none is negative
 * @param vectors in its columns
 */
public record Eigenmodes(RealVector values, RealMatrix vectors) {}
