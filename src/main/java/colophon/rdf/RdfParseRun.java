package colophon.rdf;

import colophon.model.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.jena.graph.Triple;
import org.apache.jena.irix.IRIxResolver;
import org.apache.jena.riot.RIOT;
import org.apache.jena.riot.lang.LabelToNode;
import org.apache.jena.riot.lang.LangNQuads;
import org.apache.jena.riot.lang.LangNTriples;
import org.apache.jena.riot.lang.LangTriG;
import org.apache.jena.riot.lang.LangTurtle;
import org.apache.jena.riot.system.ErrorHandler;
import org.apache.jena.riot.system.ParserProfile;
import org.apache.jena.riot.system.ParserProfileStd;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.apache.jena.riot.system.RiotLib;
import org.apache.jena.riot.system.StreamRDF;
import org.apache.jena.riot.system.StreamRDFBase;
import org.apache.jena.riot.tokens.Tokenizer;
import org.apache.jena.riot.tokens.TokenizerText;
import org.apache.jena.sparql.core.Quad;
import org.apache.jena.sys.JenaSystem;
import org.jspecify.annotations.Nullable;

/** One parse of one file: it picks the parser, and turns whatever that says into problems. */
final class RdfParseRun implements ErrorHandler {
  private static final int MOST_WARNINGS = 100;

  private final RdfReader settings;
  private final String name;
  private final ParserProfile profile;
  private final StreamRDF output;
  private final List<Problem> problems = new ArrayList<>();
  private long warnings;

  /** Parsers wrap what is thrown through them, so the first cause is kept here. */
  private @Nullable RuntimeException failure;

  RdfParseRun(RdfReader settings, String name, UUID content, Consumer<Quad> sink) {
    JenaSystem.init();
    this.settings = settings;
    this.name = name;
    this.output = new Output(sink);
    this.profile =
        new ParserProfileStd(
            RiotLib.factoryRDF(LabelToNode.createScopeByDocumentHash(content)),
            this,
            IRIxResolver.create(settings.base()).resolve(true).allowRelative(false).build(),
            PrefixMapFactory.create(),
            RIOT.getContext().copy(),
            true,
            true);
  }

  List<Problem> run(RdfFormat format, InputSpool spool) throws IOException {
    try (InputStream in = spool.open()) {
      precheck(format, spool);
      parse(format, in, spool);
    } catch (RuntimeException | StackOverflowError thrown) {
      if (failure == null || failure instanceof RdfSyntaxException) {
        return List.of(explain(failure == null ? thrown : failure).in(name));
      }
      throw failure;
    }
    if (warnings > MOST_WARNINGS) {
      problems.add(
          Problem.warning(
                  "rdf-warning", (warnings - MOST_WARNINGS) + " more warnings are not shown.")
              .at(name));
    }
    return List.copyOf(problems);
  }

  private void precheck(RdfFormat format, InputSpool spool) throws IOException {
    try (InputStream bytes = spool.open();
        InputStream text = spool.open()) {
      if (format != RdfFormat.BINARY) {
        SyntaxPrechecks.utf8(bytes);
      }
      if (format == RdfFormat.JSONLD || format == RdfFormat.NDJSONLD) {
        SyntaxPrechecks.json(text, settings.maxNesting(), format == RdfFormat.NDJSONLD);
      }
    }
  }

  private void parse(RdfFormat format, InputStream in, InputSpool spool) throws IOException {
    switch (format) {
      case NTRIPLES -> new LangNTriples(tokens(in), profile, output).parse();
      case NQUADS -> new LangNQuads(tokens(in), profile, output).parse();
      case TURTLE -> new LangTurtle(tokens(in), profile, output).parse();
      case TRIG -> new LangTriG(tokens(in), profile, output).parse();
      case RDFXML -> new RdfXmlParser(settings, profile, output).parse(spool);
      case JSONLD -> new JsonLdParser(settings, profile, output).parse(spool);
      case NDJSONLD -> new RioParser(settings, profile, output).lines(in);
      case BINARY -> new RioParser(settings, profile, output).binary(in);
    }
  }

  private Tokenizer tokens(InputStream in) {
    return new NestingLimit(
        TokenizerText.create().source(in).errorHandler(this).build(), settings.maxNesting());
  }

  private RdfSyntaxException explain(Throwable thrown) {
    if (thrown instanceof StackOverflowError) {
      return RdfSyntaxException.tooDeep(settings.maxNesting(), 0, 0);
    }
    if (thrown instanceof RdfSyntaxException error) {
      return error;
    }
    return thrown.getCause() != null
        ? explain(thrown.getCause())
        : new RdfSyntaxException(
            SyntaxPrechecks.SYNTAX,
            thrown.getMessage() == null ? "The file is damaged." : thrown.getMessage(),
            0,
            0);
  }

  @Override
  public void warning(String message, long line, long column) {
    warnings++;
    if (warnings <= MOST_WARNINGS) {
      problems.add(
          Problem.warning("rdf-warning", message).at(RdfSyntaxException.place(name, line, column)));
    }
  }

  @Override
  public void error(String message, long line, long column) {
    throw remember(new RdfSyntaxException(SyntaxPrechecks.SYNTAX, message, line, column));
  }

  @Override
  public void fatal(String message, long line, long column) {
    error(message, line, column);
  }

  private RuntimeException remember(RuntimeException thrown) {
    failure = failure == null ? thrown : failure;
    return thrown;
  }

  private final class Output extends StreamRDFBase {
    private final Consumer<Quad> sink;

    Output(Consumer<Quad> sink) {
      this.sink = sink;
    }

    @Override
    public void triple(Triple triple) {
      quad(Quad.create(Quad.defaultGraphIRI, triple));
    }

    @Override
    public void quad(Quad quad) {
      boolean unnamed = quad.isTriple() || quad.isDefaultGraph();
      try {
        sink.accept(unnamed ? Quad.create(Quad.defaultGraphIRI, quad.asTriple()) : quad);
      } catch (RuntimeException e) {
        throw remember(e);
      }
    }
  }
}
