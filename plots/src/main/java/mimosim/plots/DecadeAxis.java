package mimosim.plots;

import java.awt.Graphics2D;
import java.awt.font.TextAttribute;
import java.awt.geom.Rectangle2D;
import java.text.AttributedString;
import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.LogTick;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.TickType;
import org.jfree.chart.axis.ValueTick;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;

/**
 * A vertical log axis over whole decades, labelled in powers of ten, with minor ticks at 2 to 9.
 */
final class DecadeAxis extends LogAxis {
  private final int lowest;
  private final int highest;

  DecadeAxis(String label, double min, double max) {
    super(label);
    highest = (int) Math.ceil(Math.log10(max));
    lowest = Math.min(highest - 1, (int) Math.floor(Math.log10(min)));
    setRange(Math.pow(10, lowest), Math.pow(10, highest));
    setMinorTickMarksVisible(true);
  }

  @Override
  protected List<ValueTick> refreshTicksVertical(
      Graphics2D graphics, Rectangle2D area, RectangleEdge edge) {
    List<ValueTick> ticks = new ArrayList<>();
    for (int exponent = lowest; exponent <= highest; exponent++) {
      double decade = Math.pow(10, exponent);
      ticks.add(new LogTick(TickType.MAJOR, decade, power(exponent), TextAnchor.CENTER_RIGHT));
      for (int multiple = 2; multiple < 10 && exponent < highest; multiple++) {
        ticks.add(
            new NumberTick(
                TickType.MINOR,
                multiple * decade,
                "",
                TextAnchor.CENTER_RIGHT,
                TextAnchor.CENTER,
                0));
      }
    }
    return ticks;
  }

  private AttributedString power(int exponent) {
    String text = "10" + Integer.toString(exponent).replace('-', '−');
    AttributedString label = new AttributedString(text, getTickLabelFont().getAttributes());
    label.addAttribute(
        TextAttribute.SUPERSCRIPT, TextAttribute.SUPERSCRIPT_SUPER, 2, text.length());
    return label;
  }
}
