package colophon.query.limit;

import colophon.model.UsageException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.jena.sparql.ARQConstants;
import org.apache.jena.sparql.function.Function;
import org.apache.jena.sparql.function.FunctionFactory;
import org.apache.jena.sparql.function.FunctionRegistry;
import org.apache.jena.vocabulary.XSD;

/**
 * The functions that a query may call by IRI. ARQ's own registry loads a class for any IRI that
 * looks like one, and has functions that sleep, print, or call others by name.
 */
public final class AllowedFunctions extends FunctionRegistry {
  static final String XPATH = ARQConstants.fnPrefix;
  static final String MATH = ARQConstants.mathPrefix;
  static final String JENA = ARQConstants.ARQFunctionLibraryURI;

  private static final List<String> STANDARD = List.of(XSD.NS, XPATH, MATH);
  private static final List<String> FROM_JENA =
      List.of("collation", "localname", "namespace", "max", "min", "sqrt", "pi", "e");

  private final Map<String, FunctionFactory> allowed = new HashMap<>();

  public AllowedFunctions() {
    FunctionRegistry all = FunctionRegistry.get();
    all.keys()
        .forEachRemaining(
            iri -> {
              if (STANDARD.stream().anyMatch(iri::startsWith) && !iri.equals(XPATH + "apply")) {
                allowed.put(iri, all.getFunctionFactory(iri));
              }
            });
    FROM_JENA.forEach(name -> allowed.put(JENA + name, all.getFunctionFactory(JENA + name)));
  }

  void require(String iri) {
    if (!allowed.containsKey(iri)) {
      throw new UsageException("The function <" + iri + "> is not available here.");
    }
  }

  @Override
  public FunctionFactory getFunctionFactory(String iri) {
    require(iri);
    return Objects.requireNonNull(allowed.get(iri));
  }

  @Override
  public Function getFunction(String iri) {
    return getFunctionFactory(iri).create(iri);
  }
}
