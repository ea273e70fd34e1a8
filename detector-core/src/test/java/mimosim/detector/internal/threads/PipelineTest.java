package mimosim.detector.internal.threads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class PipelineTest {
  @Test
  void resultsAndFailuresComeInTheOrderOfTheirTasks() {
    Semaphore lastHasRun = new Semaphore(0);
    try (Crew crew = new Crew(2);
        Pipeline<String> pipeline = new Pipeline<>(crew)) {
      pipeline.add(
          () -> {
            lastHasRun.acquireUninterruptibly();
            return "slow";
          });
      pipeline.add(
          () -> {
            throw new IllegalArgumentException("second");
          });
      pipeline.add(
          () -> {
            lastHasRun.release();
            throw new OutOfMemoryError("third");
          });

      assertThat(pipeline.take()).isEqualTo("slow");
      assertThatThrownBy(pipeline::take).isInstanceOf(IllegalArgumentException.class);
      assertThatThrownBy(pipeline::take).isInstanceOf(OutOfMemoryError.class);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void tasksThatWaitForTasksOfTheirOwnNeverBlockTheCrew(int threads) {
    try (Crew crew = new Crew(threads);
        Pipeline<Integer> outer = new Pipeline<>(crew)) {
      for (int i = 0; i < 20; i++) {
        outer.add(PipelineTest::sumOfTasks);
      }
      while (outer.size() > 0) {
        assertThat(outer.take()).isEqualTo(50);
      }
    }
    assertThat(sumOfTasks()).isEqualTo(50);
  }

  private static int sumOfTasks() {
    try (Pipeline<Integer> inner = new Pipeline<>(Crew.current())) {
      for (int i = 0; i < 50; i++) {
        inner.add(() -> 1);
      }
      int sum = 0;
      while (inner.size() > 0) {
        sum += inner.take();
      }
      return sum;
    }
  }

  @Test
  void anInterruptEndsTheWaitAndStaysSet() {
    Semaphore end = new Semaphore(0);
    try (Crew crew = new Crew(1);
        Pipeline<Integer> pipeline = new Pipeline<>(crew)) {
      pipeline.add(
          () -> {
            end.acquireUninterruptibly();
            return 0;
          });
      Thread.currentThread().interrupt();
      assertThatThrownBy(pipeline::take).isInstanceOf(CancellationException.class);
      assertThat(Thread.interrupted()).isTrue();
      end.release();
    }
  }
}
