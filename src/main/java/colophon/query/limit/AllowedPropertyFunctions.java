package colophon.query.limit;

import colophon.model.Bundled;
import colophon.model.UsageException;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.jena.sparql.pfunction.PropertyFunction;
import org.apache.jena.sparql.pfunction.PropertyFunctionFactory;
import org.apache.jena.sparql.pfunction.PropertyFunctionRegistry;
import org.jspecify.annotations.Nullable;

/**
 * The only property functions that a query may use. With ARQ's own registry, a {@code java:}
 * property would load a class.
 */
public final class AllowedPropertyFunctions extends PropertyFunctionRegistry {
  public static final String SEARCH_HINT = "To search text, write ?thing col:search \"words\".";

  private static final List<List<String>> FOREIGN =
      Bundled.rows("query/foreign-property-functions.tsv");

  private final Map<String, PropertyFunction> functions;
  private final Predicate<String> isStored;

  /** {@code isStored} tells whether the store has a statement with a property. */
  public AllowedPropertyFunctions(
      Map<String, PropertyFunction> functions, Predicate<String> isStored) {
    this.isStored = isStored;
    this.functions = functions;
  }

  /** ARQ asks this of every property in a pattern, so another engine's function is refused here. */
  @Override
  public boolean manages(String iri) {
    for (List<String> foreign : FOREIGN) {
      if (iri.startsWith(foreign.getFirst()) && !isStored.test(iri)) {
        throw new UsageException(
            "<%s> belongs to %s, which Colophon does not have. %s"
                .formatted(iri, foreign.getLast(), SEARCH_HINT));
      }
    }
    return functions.containsKey(iri);
  }

  @Override
  public boolean isRegistered(String iri) {
    return manages(iri);
  }

  @Override
  public @Nullable PropertyFunctionFactory get(String iri) {
    return manages(iri) ? functions::get : null;
  }
}
