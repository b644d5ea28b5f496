package colophon.desk.view;

import colophon.web.view.Block;
import colophon.web.view.TextValue;
import java.util.List;
import java.util.Optional;

/**
 * An entity at the desk.
 *
 * @param searched what the cataloguer typed to find another
 * @param divisible whether it has more than one record
 */
public record EntityView(
    String iri,
    TextValue heading,
    String details,
    String searched,
    List<TextValue> hits,
    Optional<Merger> merger,
    List<CaseView.RecordLine> records,
    boolean divisible,
    List<Block> pager) {

  /** The entity beside the one that was chosen, and the link that swaps them. */
  public record Merger(CaseView comparison, String swapped) {}
}
