package mimosim.detector.internal.solver;

import java.math.BigInteger;
import mimosim.detector.internal.tree.NodeBudget;

/**
 * G + ρI = LDLᵀ on a changing set of unknowns, in fixed point (Golub and Van Loan 2013, section
 * 4.1). Rows are worked out when needed, and kept while those before them stay.
 *
 * <p>G. H. Golub and C. F. Van Loan, "Matrix Computations", 4th edition, Johns Hopkins, 2013.
 */
final class FixedPointLdl {
  /** D has this many binary places beyond those of ρ. */
  private static final int GUARD_BITS = 32;

  /** The binary places of L, and of the vectors solved for. */
  final int places;

  /** The unknowns of the set, in the order of the rows. */
  final int[] members;

  int size;

  private final BigInteger[][] gram;
  private final BigInteger[][] l;
  private final BigInteger[] d;
  private final int diagonalPlaces;
  private int factored;

  /** Takes ρ = 2 to the power −ridgePlaces, and enough places that rounding stays far below it. */
  FixedPointLdl(BigInteger[][] gram, int ridgePlaces) {
    int n = gram.length;
    this.gram = gram;
    int bits = 0;
    for (int j = 0; j < n; j++) {
      bits = Math.max(bits, gram[j][j].bitLength());
    }
    diagonalPlaces = ridgePlaces + GUARD_BITS;
    places = bits + diagonalPlaces;
    members = new int[n];
    l = new BigInteger[n][n];
    d = new BigInteger[n];
  }

  void add(int unknown) {
    members[size++] = unknown;
  }

  void remove(int row) {
    System.arraycopy(members, row + 1, members, row, --size - row);
    factored = Math.min(factored, row);
  }

  /** The work of one product of two entries, in nodes. */
  long price() {
    long words = places / Long.SIZE;
    return 4 + words / 2 + words * words / 16;
  }

  /** Works out the missing rows; false if the budget ran out. */
  boolean factor(NodeBudget budget) {
    BigInteger[] ld = new BigInteger[size];
    for (; factored < size; factored++) {
      int i = factored;
      if (!budget.spend(price() * (i + 1) * (i + 8) / 2)) {
        return false;
      }
      for (int j = 0; j <= i; j++) {
        BigInteger sum = BigInteger.ZERO;
        for (int k = 0; k < j; k++) {
          sum = sum.add(ld[k].multiply(l[j][k]));
        }
        ld[j] =
            gram[members[i]][members[j]].shiftLeft(diagonalPlaces).subtract(sum.shiftRight(places));
        if (j < i) {
          l[i][j] = ld[j].shiftLeft(places).divide(d[j]);
        }
      }
      d[i] = ld[i].max(BigInteger.ZERO).add(BigInteger.ONE.shiftLeft(GUARD_BITS));
    }
    return true;
  }

  /** Returns −(G + ρI)⁻¹ slope by row, for a slope by unknown. */
  BigInteger[] newtonStep(BigInteger[] slope) {
    BigInteger[] step = new BigInteger[size];
    for (int i = 0; i < size; i++) {
      BigInteger sum = BigInteger.ZERO;
      for (int k = 0; k < i; k++) {
        sum = sum.add(l[i][k].multiply(step[k]));
      }
      step[i] = slope[members[i]].add(sum.shiftRight(places)).negate();
    }
    for (int i = size - 1; i >= 0; i--) {
      BigInteger sum = BigInteger.ZERO;
      for (int k = i + 1; k < size; k++) {
        sum = sum.add(l[k][i].multiply(step[k]));
      }
      step[i] = step[i].shiftLeft(diagonalPlaces).divide(d[i]).subtract(sum.shiftRight(places));
    }
    return step;
  }
}
