package mimosim.plots.internal;

import java.awt.Dimension;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import mimosim.detector.internal.text.Numbers;
import org.apache.batik.svggen.DOMGroupManager;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** A plot as SVG, whose text stays text. */
final class Svg extends SVGGraphics2D {
  /** These have the same widths, and nearly every viewer has one of them. */
  private static final String FONTS = "Liberation Sans, Arial, Helvetica, sans-serif";

  private Svg(SVGGeneratorContext context) {
    super(context, false);
  }

  static byte[] of(Plot plot) throws IOException {
    SVGGeneratorContext context;
    try {
      context =
          SVGGeneratorContext.createDefault(
              DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument());
    } catch (ParserConfigurationException e) {
      throw new IOException(e);
    }
    context.setComment(null);
    Page page = plot.page();
    Svg graphics = new Svg(context);
    graphics.setSVGCanvasSize(new Dimension((int) page.width(), (int) page.height()));
    Chart.draw(plot, graphics);
    Element root = graphics.getRoot();
    root.setAttribute("width", Numbers.format(page.width()) + "pt");
    root.setAttribute("height", Numbers.format(page.height()) + "pt");
    root.setAttribute(
        "viewBox", "0 0 " + Numbers.format(page.width()) + " " + Numbers.format(page.height()));
    NodeList elements = root.getElementsByTagName("*");
    for (int i = elements.getLength() - 1; i >= 0; i--) {
      ((Element) elements.item(i)).removeAttribute("font-family");
    }
    root.setAttribute("font-family", FONTS);
    StringWriter text = new StringWriter();
    graphics.stream(root, text, false, false);
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  /**
   * Writes a line at the origin as one element, so that its parts follow each other and it stays
   * centred in whichever font the viewer has.
   */
  void write(List<Lettering.Run> runs, double size, double anchor) {
    Element line = getDOMFactory().createElementNS(SVG_NAMESPACE_URI, "text");
    line.setAttributeNS(XML_NAMESPACE_URI, "xml:space", "preserve");
    line.setAttribute("text-anchor", anchor == 0 ? "start" : anchor == 1 ? "end" : "middle");
    line.setAttribute("stroke", "none");
    double drop = 0;
    for (Lettering.Run run : runs) {
      Element part = getDOMFactory().createElementNS(SVG_NAMESPACE_URI, "tspan");
      part.setAttribute("font-size", getGeneratorContext().doubleString(run.font().getSize2D()));
      if (run.drop() != drop) {
        part.setAttribute("dy", getGeneratorContext().doubleString((run.drop() - drop) * size));
        drop = run.drop();
      }
      if (run.script() == Label.Script.SYMBOL) {
        part.setAttribute("font-style", "italic");
      }
      part.setTextContent(run.text());
      line.appendChild(part);
    }
    getDOMGroupManager().addElement(line, DOMGroupManager.FILL);
  }
}
