package mimosim.simulation.internal.engine;

import java.util.ArrayList;
import java.util.List;
import mimosim.channel.internal.Transmitter;
import mimosim.detector.internal.problem.Batch;
import mimosim.detector.internal.problem.BatchDetector;
import mimosim.detector.internal.problem.Grid;
import mimosim.simulation.internal.model.Link;
import mimosim.simulation.internal.plugin.PluginDetector;
import mimosim.simulation.internal.plugin.Reply;

/** Runs a block a batch at a time. */
final class BatchRunner {
  private final Batch batch;
  private final int[][] sent;
  private final int[][] decided;

  BatchRunner(Link link, int lanes) {
    Grid grid = link.modulation().grid();
    batch = new Batch(link.rx(), link.tx(), grid, lanes);
    sent = new int[grid.axes() * link.tx()][lanes];
    decided = new int[sent.length][lanes];
  }

  /**
   * Draws the counter's next vectors. A batch ends on a multiple of its size, whatever the block.
   */
  void draw(Transmitter transmitter, double noiseVariance, ErrorCounter counter) {
    long count = Math.min(batch.capacity - counter.next() % batch.capacity, counter.left());
    transmitter.transmit(counter.next(), (int) count, noiseVariance, batch, sent);
  }

  void detect(BatchDetector detector, ErrorCounter counter) {
    long before = System.nanoTime();
    detector.detect(batch, decided);
    counter.count(sent, decided, batch.count, System.nanoTime() - before);
  }

  void ask(PluginDetector plugin, ErrorCounter counter) {
    List<Reply> replies = new ArrayList<>(batch.count);
    try {
      plugin.ask(batch, replies);
    } finally {
      int[] one = new int[sent.length];
      for (int lane = 0; lane < replies.size() && counter.wantsMore(); lane++) {
        for (int j = 0; j < one.length; j++) {
          one[j] = sent[j][lane];
        }
        counter.count(one, replies.get(lane).detection(), replies.get(lane).nanos());
      }
    }
  }
}
