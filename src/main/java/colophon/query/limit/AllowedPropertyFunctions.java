package colophon.query.limit;

import java.util.Map;
import org.apache.jena.sparql.pfunction.PropertyFunction;
import org.apache.jena.sparql.pfunction.PropertyFunctionFactory;
import org.apache.jena.sparql.pfunction.PropertyFunctionRegistry;
import org.jspecify.annotations.Nullable;

/**
 * The only property functions that a query may use. With ARQ's own registry, a {@code java:}
 * property would load a class.
 */
public final class AllowedPropertyFunctions extends PropertyFunctionRegistry {
  private final Map<String, PropertyFunction> functions;

  public AllowedPropertyFunctions(Map<String, PropertyFunction> functions) {
    this.functions = functions;
  }

  @Override
  public boolean manages(String iri) {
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
