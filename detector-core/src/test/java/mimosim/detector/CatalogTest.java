package mimosim.detector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import mimosim.detector.internal.spec.AbstractProvider;
import mimosim.detector.internal.spec.Catalog;
import org.junit.jupiter.api.Test;

class CatalogTest {
  private static final Catalog<DetectorProvider> BUILT_IN = Catalog.detectors();

  private static final class Own extends AbstractProvider implements DetectorProvider {
    Own(String name) {
      super(name, "a plug-in", List.of());
    }

    @Override
    public Detector create(Options options) {
      return Detectors.create("zf");
    }
  }

  @Test
  void aPluginTakesABuiltInNameWhereverItStandsOnTheClassPath() {
    DetectorProvider own = new Own("GaussSeidel");
    Catalog<DetectorProvider> ownLast = BUILT_IN.with(own);
    Catalog<DetectorProvider> ownFirst = ownLast.with(BUILT_IN.choose("gauss-seidel").provider());
    for (Catalog<DetectorProvider> catalog : List.of(ownLast, ownFirst)) {
      assertThat(catalog.choose("gauss-seidel").provider()).isSameAs(own);
      assertThat(catalog.providers()).hasSameSizeAs(BUILT_IN.providers());
    }
  }

  @Test
  void anotherPluginsNameIsRefused() {
    assertThatThrownBy(() -> BUILT_IN.with(new Own("cg")).with(new Own("cg")))
        .hasMessageContaining("rename yours");
  }
}
