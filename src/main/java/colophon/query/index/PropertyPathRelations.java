package colophon.query.index;

import static colophon.query.index.TermIds.ANY;

import colophon.query.limit.QueryBudget;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.path.P_Alt;
import org.apache.jena.sparql.path.P_Inverse;
import org.apache.jena.sparql.path.P_Link;
import org.apache.jena.sparql.path.P_NegPropSet;
import org.apache.jena.sparql.path.P_OneOrMore1;
import org.apache.jena.sparql.path.P_Seq;
import org.apache.jena.sparql.path.P_ZeroOrMore1;
import org.apache.jena.sparql.path.P_ZeroOrOne;
import org.apache.jena.sparql.path.Path;

/**
 * Property paths as relations. ARQ gathers all of a path's ends in a list before it returns one,
 * which a short query can use to fill the heap. These are lazy.
 */
public final class PropertyPathRelations {
  private final TripleSource graph;
  private final TermIds terms;
  private final QueryBudget budget;

  public PropertyPathRelations(TripleSource graph, TermIds terms, QueryBudget budget) {
    this.graph = graph;
    this.terms = terms;
    this.budget = budget;
  }

  /**
   * A path between two variables. One of no length joins only the graph's own nodes to themselves,
   * even if something else has bound a variable to a term that the graph lacks.
   */
  public IdRelation betweenNodes(Path path) {
    IdRelation relation = of(path);
    return new IdRelation() {
      @Override
      public IdCursor find(long subject, long property, long object) {
        long end = subject == ANY ? object : subject;
        return end == ANY || graph.find(end, ANY, ANY).next() || graph.find(ANY, ANY, end).next()
            ? relation.find(subject, property, object)
            : IdCursor.empty();
      }

      @Override
      public long estimate(long subject, long property, long object) {
        return relation.estimate(subject, property, object);
      }
    };
  }

  public IdRelation of(Path path) {
    if (path instanceof P_Link link) {
      long id = terms.id(link.getNode());
      return new IdRelation() {
        @Override
        public IdCursor find(long subject, long property, long object) {
          return graph.find(subject, id, object);
        }

        @Override
        public long estimate(long subject, long property, long object) {
          return graph.estimate(subject, id, object);
        }
      };
    }
    if (path instanceof P_Inverse inverse) {
      return inverse(of(inverse.getSubPath()));
    }
    if (path instanceof P_Seq sequence) {
      return sequence(of(sequence.getLeft()), of(sequence.getRight()));
    }
    if (path instanceof P_Alt choice) {
      return either(of(choice.getLeft()), of(choice.getRight()));
    }
    if (path instanceof P_NegPropSet negated) {
      return either(allBut(negated.getFwdNodes()), inverse(allBut(negated.getBwdNodes())));
    }
    if (path instanceof P_ZeroOrOne optional) {
      return new PathClosure(of(optional.getSubPath()), true, false, graph, budget);
    }
    if (path instanceof P_ZeroOrMore1 any) {
      return new PathClosure(of(any.getSubPath()), true, true, graph, budget);
    }
    return new PathClosure(of(((P_OneOrMore1) path).getSubPath()), false, true, graph, budget);
  }

  private IdRelation allBut(List<Node> properties) {
    LongSet excluded = LongOpenHashSet.toSet(properties.stream().mapToLong(terms::id));
    return (subject, property, object) ->
        excluded.isEmpty()
            ? IdCursor.empty()
            : graph.find(subject, ANY, object).filter(each -> !excluded.contains(each.property));
  }

  private static IdRelation inverse(IdRelation path) {
    return new IdRelation() {
      @Override
      public IdCursor find(long start, long property, long end) {
        return path.find(end, ANY, start).reversed();
      }

      @Override
      public long estimate(long start, long property, long end) {
        return path.estimate(end, ANY, start);
      }
    };
  }

  private static IdRelation either(IdRelation left, IdRelation right) {
    return new IdRelation() {
      @Override
      public IdCursor find(long subject, long property, long object) {
        return left.find(subject, ANY, object).then(() -> right.find(subject, ANY, object));
      }

      @Override
      public long estimate(long subject, long property, long object) {
        return left.estimate(subject, ANY, object) + right.estimate(subject, ANY, object);
      }
    };
  }

  private static IdRelation sequence(IdRelation left, IdRelation right) {
    return (subject, property, object) -> {
      if (subject != ANY || object == ANY) {
        return left.find(subject, ANY, ANY)
            .flatMap(first -> right.find(first.object, ANY, object).withSubject(first.subject));
      }
      return right
          .find(ANY, ANY, object)
          .flatMap(last -> left.find(ANY, ANY, last.subject).reversed().withSubject(object))
          .reversed();
    };
  }
}
