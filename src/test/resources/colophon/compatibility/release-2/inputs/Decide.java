import colophon.input.Mappers;
import colophon.review.Decision;
import colophon.review.Review;
import colophon.store.Store;
import java.nio.file.Path;
import org.apache.jena.graph.NodeFactory;

/** Answers "same" for two works, as the review desk does. Takes a store and the works' IRIs. */
class Decide {
  public static void main(String[] args) {
    try (Store store = Store.open(Path.of(args[0]), Mappers.standard())) {
      new Review(store)
          .answer(
              NodeFactory.createURI(args[1]), NodeFactory.createURI(args[2]), Decision.Answer.SAME);
    }
  }
}
