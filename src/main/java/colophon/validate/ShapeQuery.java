package colophon.validate;

import colophon.model.Iris;
import colophon.model.UsageException;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.ARQ;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.query.Syntax;
import org.apache.jena.shacl.vocabulary.SHACL;
import org.apache.jena.shared.JenaException;
import org.apache.jena.shared.PrefixMapping;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.OpVisitorBase;
import org.apache.jena.sparql.algebra.Table;
import org.apache.jena.sparql.algebra.TableFactory;
import org.apache.jena.sparql.algebra.TransformCopy;
import org.apache.jena.sparql.algebra.Transformer;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpExtend;
import org.apache.jena.sparql.algebra.op.OpGraph;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.algebra.op.OpPath;
import org.apache.jena.sparql.algebra.op.OpSequence;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.algebra.walker.Walker;
import org.apache.jena.sparql.core.DatasetGraph;
import org.apache.jena.sparql.core.DatasetGraphFactory;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.QueryIterator;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.engine.main.QueryEngineMain;
import org.apache.jena.sparql.expr.E_Function;
import org.apache.jena.sparql.expr.ExprFunctionN;
import org.apache.jena.sparql.expr.ExprVisitorBase;
import org.apache.jena.sparql.expr.nodevalue.NodeFunctions;
import org.apache.jena.sparql.function.FunctionRegistry;
import org.apache.jena.sparql.path.P_Link;
import org.apache.jena.sparql.path.Path;
import org.apache.jena.sparql.path.PathWriter;
import org.apache.jena.sparql.util.Context;
import org.apache.jena.vocabulary.OWL2;
import org.jspecify.annotations.Nullable;

/** The query of a SPARQL constraint, checked, and ready to run with variables pre-bound. */
final class ShapeQuery {
  /** The name that {@code $shapesGraph} has. */
  static final Node SHAPES_GRAPH = NodeFactory.createURI("urn:colophon:shapes");

  /** In a query's algebra: the ways to call a URL, or to name a Java class or a script to run. */
  private static final Pattern OUTSIDE_REACH =
      Pattern.compile(
          "\\((service|call)\\s|<(java:|http://jena\\.(apache\\.org|hpl\\.hp\\.com)/)[^>]*>"
              + "|<http://www\\.w3\\.org/2005/xpath-functions#apply>");

  private static final Pattern PATH = Pattern.compile("[$?]PATH\\b");
  private static final ShapePath DECLARATIONS =
      ShapePath.along(SHACL.prefixes)
          .then(
              new ShapePath.Either(
                  ShapePath.self(), new ShapePath.Repeated(ShapePath.along(OWL2.imports.asNode()))))
          .then(ShapePath.along(SHACL.declare));

  private final Graph shapes;
  private final Query query;
  private final Op algebra;

  /**
   * Reads the {@code sh:select} or {@code sh:ask} of a node.
   *
   * @param path what {@code $PATH} stands for, in a property shape
   * @throws UsageException if the query is ill-formed, or reaches outside the store
   */
  ShapeQuery(Graph shapes, Node holder, @Nullable Path path, Set<Var> preBound) {
    this.shapes = shapes;
    this.query = parse(shapes, holder, path);
    this.algebra = Algebra.compile(query);
    Matcher reach = OUTSIDE_REACH.matcher(algebra.toString(PrefixMapping.Factory.create()));
    if (reach.find() || query.hasDatasetDescription()) {
      throw new UsageException(
          "its query may use standard SPARQL on the store alone, and not "
              + (query.hasDatasetDescription()
                  ? "FROM"
                  : reach.group(1) == null ? reach.group() : "SERVICE or CALL"));
    }
    Walker.walk(algebra, new Assignments(preBound), new FunctionCalls());
  }

  Query query() {
    return query;
  }

  /** SHACL defines pre-binding as joining the values with every pattern. */
  List<Binding> solutions(Graph data, Binding preBound) {
    Table values = TableFactory.builder().addRowAndVars(preBound).build();
    DatasetGraph dataset = DatasetGraphFactory.createGeneral(data);
    dataset.addGraph(SHAPES_GRAPH, shapes);
    Context context = ARQ.getContext().copy();
    Context.setCurrentDateTime(context);
    // These two rewrites let an unbound variable match everything.
    context.set(ARQ.optFilterImplicitJoin, false);
    context.set(ARQ.optImplicitLeftJoin, false);
    Op bound = Transformer.transform(new PreBinding(values), algebra);
    QueryIterator rows =
        QueryEngineMain.getFactory()
            .create(bound, dataset, BindingFactory.root(), context)
            .iterator();
    try {
      return Iter.iter(rows).limit(query.isAskType() ? 1 : Long.MAX_VALUE).toList();
    } finally {
      rows.close();
    }
  }

  private static Query parse(Graph shapes, Node holder, @Nullable Path path) {
    List<Triple> texts =
        shapes
            .find(holder, SHACL.select, Node.ANY)
            .andThen(shapes.find(holder, SHACL.ask, Node.ANY))
            .toList();
    if (texts.size() != 1 || !texts.getFirst().getObject().isLiteral()) {
      throw new UsageException("it needs one sh:select or sh:ask, with the query as a string");
    }
    String text = texts.getFirst().getObject().getLiteralLexicalForm();
    if (path != null && !(path instanceof P_Link)) {
      text =
          PATH.matcher(text)
              .replaceAll(Matcher.quoteReplacement("(" + PathWriter.asString(path) + ")"));
    }
    Query query = new Query();
    // A prefix that any shape declares may be used, but the query's own declarations win.
    Stream.concat(
            shapes.stream(Node.ANY, SHACL.declare, Node.ANY).map(Triple::getObject),
            DECLARATIONS.values(shapes, holder, Integer.MAX_VALUE).stream())
        .forEach(declaration -> declare(shapes, declaration, query));
    try {
      QueryFactory.parse(query, text, Iris.DEFAULT_BASE, Syntax.syntaxARQ);
    } catch (JenaException e) {
      throw new UsageException(
          "its query cannot be parsed: "
              + String.valueOf(e.getMessage()).lines().findFirst().orElse(""),
          e);
    }
    boolean asks = texts.getFirst().getPredicate().equals(SHACL.ask);
    if (asks ? !query.isAskType() : !query.isSelectType()) {
      throw new UsageException(
          asks ? "its sh:ask is not an ASK query" : "its sh:select is not a SELECT query");
    }
    return query;
  }

  private static void declare(Graph shapes, Node declaration, Query query) {
    for (Triple prefix : shapes.find(declaration, SHACL.prefix, Node.ANY).toList()) {
      for (Triple namespace : shapes.find(declaration, SHACL.namespace, Node.ANY).toList()) {
        query.setPrefix(
            NodeFunctions.str(prefix.getObject()), NodeFunctions.str(namespace.getObject()));
      }
    }
  }

  /** Puts the values before each pattern. */
  private static final class PreBinding extends TransformCopy {
    private final Table values;

    PreBinding(Table values) {
      this.values = values;
    }

    @Override
    public Op transform(OpBGP patterns) {
      return after(patterns);
    }

    @Override
    public Op transform(OpPath path) {
      return after(path);
    }

    @Override
    public Op transform(OpTable table) {
      return table.isJoinIdentity() ? OpTable.create(values) : after(table);
    }

    @Override
    public Op transform(OpGraph graph, Op inside) {
      return after(graph.copy(inside));
    }

    private Op after(Op op) {
      return OpSequence.create(OpTable.create(values), op);
    }
  }

  /** Refuses a query that gives a pre-bound variable a value of its own. */
  private static final class Assignments extends OpVisitorBase {
    private final Set<Var> preBound;

    Assignments(Set<Var> preBound) {
      this.preBound = preBound;
    }

    @Override
    public void visit(OpExtend extend) {
      check(extend.getVarExprList().getVars());
    }

    @Override
    public void visit(OpGroup group) {
      check(group.getGroupVars().getExprs().keySet());
    }

    @Override
    public void visit(OpTable table) {
      check(table.getTable().getVars());
    }

    private void check(Collection<Var> assigned) {
      for (Var variable : assigned) {
        if (preBound.contains(variable)) {
          throw new UsageException(
              "its query assigns $%s, which SHACL binds before the query runs"
                  .formatted(variable.getVarName()));
        }
      }
    }
  }

  /** Refuses a call that could never give a value, since the constraint would silently pass. */
  private static final class FunctionCalls extends ExprVisitorBase {
    @Override
    public void visit(ExprFunctionN call) {
      if (call instanceof E_Function named) {
        String iri = named.getFunctionIRI();
        if (!FunctionRegistry.get().isRegistered(iri)) {
          throw new UsageException("its query calls <" + iri + ">, which is not a known function");
        }
        try {
          named.buildFunction(ARQ.getContext());
        } catch (JenaException e) {
          throw new UsageException("its query calls <" + iri + "> wrongly: " + e.getMessage(), e);
        }
      }
    }
  }
}
