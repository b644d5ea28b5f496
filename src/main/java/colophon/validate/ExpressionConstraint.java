package colophon.validate;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.query.Query;
import org.apache.jena.shacl.vocabulary.SHACL;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpExtend;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpProject;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.core.VarExprList;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.function.FunctionEnv;
import org.apache.jena.sparql.function.FunctionEnvBase;

/**
 * A SPARQL constraint that only computes with its focus node, by BIND and FILTER, as a check digit
 * does. Its expressions are evaluated as they stand, since setting up a query for each ISBN would
 * cost more than all the other checks of a record.
 */
record ExpressionConstraint(VarExprList bindings, ExprList filters, FunctionEnv functions)
    implements CompiledConstraint {
  private static final Var THIS = QueryConstraint.THIS;

  static Optional<CompiledConstraint> of(Query query) {
    if (!(Algebra.compile(query) instanceof OpProject project)
        || !project.getVars().equals(List.of(THIS))
        || !(project.getSubOp() instanceof OpFilter filter)) {
      return Optional.empty();
    }
    VarExprList bindings = new VarExprList();
    if (!collect(filter.getSubOp(), bindings)
        || Stream.of("EXISTS", "currentShape", "shapesGraph")
            .anyMatch(query.toString()::contains)) {
      return Optional.empty();
    }
    // Jena binds a function on its first use, which must not be left to several threads.
    FunctionEnv functions = new FunctionEnvBase();
    filter.getExprs().prepareExprs(functions.getContext());
    new ExprList(List.copyOf(bindings.getExprs().values())).prepareExprs(functions.getContext());
    return Optional.of(new ExpressionConstraint(bindings, filter.getExprs(), functions));
  }

  @Override
  public List<Fault> faults(Graph data, Node focus, ShapePath path) {
    Binding row = BindingFactory.binding(THIS, focus);
    for (Var variable : bindings.getVars()) {
      Node value = bindings.get(variable, row, functions);
      row = value == null ? row : BindingFactory.binding(row, variable, value);
    }
    Binding whole = row;
    return filters.getList().stream().allMatch(filter -> filter.isSatisfied(whole, functions))
        ? List.of(Fault.at(SHACL.SPARQLConstraintComponent, focus))
        : List.of();
  }

  /** Gathers the BINDs in their order, and says whether there is nothing else. */
  private static boolean collect(Op op, VarExprList bindings) {
    if (op instanceof OpExtend extend && collect(extend.getSubOp(), bindings)) {
      bindings.addAll(extend.getVarExprList());
      return true;
    }
    return op instanceof OpTable table && table.isJoinIdentity();
  }
}
