package colophon.query.expr;

import colophon.query.batch.Batch;
import colophon.query.batch.BatchContext;
import colophon.query.batch.BatchRow;
import colophon.query.limit.BoundedCallRewriter;
import colophon.query.limit.QueryBudget;
import colophon.store.tdb.QuadIndexes;
import java.util.Optional;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.expr.E_Bound;
import org.apache.jena.sparql.expr.E_If;
import org.apache.jena.sparql.expr.E_LogicalAnd;
import org.apache.jena.sparql.expr.E_LogicalNot;
import org.apache.jena.sparql.expr.E_LogicalOr;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprException;
import org.apache.jena.sparql.expr.ExprFunction2;
import org.apache.jena.sparql.expr.ExprFunction3;
import org.apache.jena.sparql.expr.ExprLib;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.nodevalue.XSDFuncOp;

/** Turns expressions into functions of rows. They must have no EXISTS. */
public final class ExpressionCompiler {
  private static final int SMALL_TERM_BYTES = 256;

  private final BatchContext context;
  private final QuickOperands operands;
  private final QuickConditions conditions;

  public ExpressionCompiler(BatchContext context) {
    this.context = context;
    this.operands = new QuickOperands(context);
    this.conditions = new QuickConditions(context, operands);
  }

  /** The expression's effective boolean value. It never gives null. */
  public RowFunction<Truth> condition(Expr written) {
    Expr expression = BoundedCallRewriter.unchecked(written);
    if (expression instanceof E_LogicalAnd || expression instanceof E_LogicalOr) {
      return either(
          (ExprFunction2) expression, expression instanceof E_LogicalOr ? Truth.TRUE : Truth.FALSE);
    }
    if (expression instanceof E_LogicalNot not) {
      return condition(not.getArg()).map(Truth::negated);
    }
    if (expression instanceof E_Bound bound && bound.getArg().isVariable()) {
      int slot = context.slotOf(bound.getArg().asVar());
      return (batch, row) -> Truth.of(batch.isBound(slot, row));
    }
    RowFunction<Truth> general = (batch, row) -> truthOf(written, batch, row);
    RowFunction<Truth> cached =
        ResultCache.around(
            written,
            conditions.onTexts(expression).map(quick -> quick.orElse(general)).orElse(general),
            any -> true,
            context);
    return conditions.onIds(expression).map(quick -> quick.orElse(cached)).orElse(cached);
  }

  /** The expression's value, or null after an error. */
  public RowFunction<Node> term(Expr written) {
    Expr expression = BoundedCallRewriter.unchecked(written);
    if (expression.isConstant()) {
      Node constant = expression.getConstant().asNode();
      return (batch, row) -> constant;
    }
    if (expression.isVariable()) {
      int slot = context.slotOf(expression.asVar());
      return (batch, row) -> batch.node(slot, row, context.terms());
    }
    if (expression instanceof E_If choice) {
      return choice(choice);
    }
    RowFunction<Node> general = value(written).map(NodeValue::asNode);
    Optional<RowFunction<Node>> quick =
        operands
            .string(expression)
            .map(text -> text.map(NodeFactory::createLiteralString))
            .or(() -> operands.integer(expression).map(length -> length.map(this::termOf)));
    return ResultCache.around(
        written,
        quick.map(each -> each.orElse(general)).orElse(general),
        node -> QueryBudget.bytesOf(node) <= SMALL_TERM_BYTES,
        context);
  }

  /** What to sort a row by, or null if that is unbound or an error. */
  public RowFunction<SortKey> sortKey(Expr expression) {
    if (expression.isVariable()) {
      int slot = context.slotOf(expression.asVar());
      return (batch, row) -> SortKey.of(batch, slot, row, context.terms());
    }
    RowFunction<SortKey> general = value(expression).map(SortKey::of);
    return operands
        .string(expression)
        .map(text -> text.map(SortKey::ofString).orElse(general))
        .orElse(general);
  }

  private Node termOf(long length) {
    return context.terms().node(QuadIndexes.numberOf(length));
  }

  private RowFunction<NodeValue> value(Expr expression) {
    return (batch, row) -> {
      context.budget().tick();
      return ExprLib.evalOrNull(
          expression, new BatchRow(batch, row, context), context.environment());
    };
  }

  private RowFunction<Node> choice(ExprFunction3 call) {
    RowFunction<Truth> test = condition(call.getArg1());
    RowFunction<Node> ifTrue = term(call.getArg2());
    RowFunction<Node> ifFalse = term(call.getArg3());
    return (batch, row) -> {
      Truth truth = test.apply(batch, row);
      return truth == Truth.ERROR
          ? null
          : (truth == Truth.TRUE ? ifTrue : ifFalse).apply(batch, row);
    };
  }

  /** AND or OR: one side with the deciding outcome is enough, even if the other is an error. */
  private RowFunction<Truth> either(ExprFunction2 call, Truth deciding) {
    RowFunction<Truth> left = condition(call.getArg1());
    RowFunction<Truth> right = condition(call.getArg2());
    return (batch, row) -> {
      Truth first = left.apply(batch, row);
      if (first == deciding) {
        return first;
      }
      Truth second = right.apply(batch, row);
      return first == Truth.ERROR && second != deciding ? first : second;
    };
  }

  /** ARQ's own filter would take a failure of the store for a row that does not pass. */
  private Truth truthOf(Expr expression, Batch batch, int row) {
    context.budget().tick();
    try {
      return Truth.of(
          XSDFuncOp.effectiveBooleanValue(
              expression.eval(new BatchRow(batch, row, context), context.environment())));
    } catch (ExprException e) {
      return Truth.ERROR;
    }
  }
}
