/**
 * Linear algebra for the detectors. Their other kernels keep to its rules too.
 *
 * <p>A matrix is a {@code double[][]} of columns unless its comment says otherwise: columns swap in
 * constant time, and loops over two columns share one index, which lets the JIT drop range checks
 * and use vector instructions. Each kernel is built for a greatest size and then reused, so arrays
 * may be longer than the problem at hand.
 *
 * <p>Results must not depend on the processor. Kernels keep to + − × ÷ and square roots, which IEEE
 * 754 fixes, and to {@code StrictMath}.
 */
package mimosim.detector.internal.algebra;
