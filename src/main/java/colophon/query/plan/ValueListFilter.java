package colophon.query.plan;

import static colophon.query.index.TermIds.ANY;

import colophon.query.index.IdCursor;
import colophon.query.index.IdRelation;
import colophon.query.index.TermIds;
import it.unimi.dsi.fastutil.longs.LongIterators;
import it.unimi.dsi.fastutil.longs.LongLinkedOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.E_Equals;
import org.apache.jena.sparql.expr.E_LogicalOr;
import org.apache.jena.sparql.expr.E_OneOf;
import org.apache.jena.sparql.expr.E_SameTerm;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunction2;

/** A filter that only lists the values of one variable, so that a join can start from them. */
public record ValueListFilter(Var variable, List<Node> values) {
  public static Optional<ValueListFilter> of(Expr filter) {
    if (filter instanceof E_Equals || filter instanceof E_SameTerm) {
      ExprFunction2 equality = (ExprFunction2) filter;
      return among(equality.getArg1(), List.of(equality.getArg2()))
          .or(() -> among(equality.getArg2(), List.of(equality.getArg1())));
    }
    if (filter instanceof E_OneOf in) {
      return among(in.getLHS(), in.getRHS().getList());
    }
    if (filter instanceof E_LogicalOr or) {
      return of(or.getArg1()).flatMap(left -> of(or.getArg2()).flatMap(left::or));
    }
    return Optional.empty();
  }

  /** The values, as the objects of a relation. */
  public IdRelation relation(TermIds terms) {
    LongSet ids = new LongLinkedOpenHashSet(values.stream().mapToLong(terms::id).toArray());
    return (subject, property, object) -> {
      if (object == ANY) {
        return IdCursor.of(ANY, ANY, ids.iterator());
      }
      return ids.contains(object)
          ? IdCursor.of(ANY, ANY, LongIterators.singleton(object))
          : IdCursor.empty();
    };
  }

  private Optional<ValueListFilter> or(ValueListFilter other) {
    return Optional.of(
            new ValueListFilter(
                variable, Stream.concat(values.stream(), other.values.stream()).toList()))
        .filter(both -> variable.equals(other.variable));
  }

  private static Optional<ValueListFilter> among(Expr subject, List<Expr> values) {
    return subject.isVariable() && values.stream().allMatch(ValueListFilter::equalsOnlyItself)
        ? Optional.of(
            new ValueListFilter(
                subject.asVar(), values.stream().map(each -> each.getConstant().asNode()).toList()))
        : Optional.empty();
  }

  /** Not so a number or a date, which can be written in several ways. */
  private static boolean equalsOnlyItself(Expr value) {
    return value.isConstant()
        && (value.getConstant().isIRI()
            || value.getConstant().isString()
            || value.getConstant().isLangString());
  }
}
