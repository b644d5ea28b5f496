package colophon.query.index;

import it.unimi.dsi.fastutil.longs.LongIterator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Steps lazily through statements, as ids. The current one is in the fields. */
public abstract class IdCursor {
  public long subject = TermIds.ANY;
  public long property = TermIds.ANY;
  public long object = TermIds.ANY;

  /** Moves to the next statement, or returns false from then on. */
  public abstract boolean next();

  public static IdCursor empty() {
    return new IdCursor() {
      @Override
      public boolean next() {
        return false;
      }
    };
  }

  /** One subject and property with each of the objects. */
  public static IdCursor of(long start, long link, LongIterator objects) {
    return new IdCursor() {
      @Override
      public boolean next() {
        return objects.hasNext() && set(start, link, objects.nextLong());
      }
    };
  }

  final boolean set(long subject, long property, long object) {
    this.subject = subject;
    this.property = property;
    this.object = object;
    return true;
  }

  final boolean set(IdCursor other) {
    return set(other.subject, other.property, other.object);
  }

  final IdCursor filter(Predicate<IdCursor> test) {
    IdCursor source = this;
    return new IdCursor() {
      @Override
      public boolean next() {
        while (source.next()) {
          if (test.test(source)) {
            return set(source);
          }
        }
        return false;
      }
    };
  }

  final IdCursor flatMap(Function<IdCursor, IdCursor> expand) {
    IdCursor source = this;
    return new IdCursor() {
      private IdCursor current = empty();

      @Override
      public boolean next() {
        while (!current.next()) {
          if (!source.next()) {
            return false;
          }
          current = expand.apply(source);
        }
        return set(current);
      }
    };
  }

  /** These statements, and after them the others. */
  final IdCursor then(Supplier<IdCursor> others) {
    IdCursor first = this;
    return new IdCursor() {
      private IdCursor current = first;
      private boolean switched;

      @Override
      public boolean next() {
        while (!current.next()) {
          if (switched) {
            return false;
          }
          switched = true;
          current = others.get();
        }
        return set(current);
      }
    };
  }

  /** With subject and object swapped. */
  final IdCursor reversed() {
    IdCursor source = this;
    return new IdCursor() {
      @Override
      public boolean next() {
        return source.next() && set(source.object, source.property, source.subject);
      }
    };
  }

  final IdCursor withSubject(long start) {
    IdCursor source = this;
    return new IdCursor() {
      @Override
      public boolean next() {
        return source.next() && set(start, source.property, source.object);
      }
    };
  }

  /** The first statement of each run with one subject. */
  final IdCursor oncePerSubject() {
    long[] last = {TermIds.ANY};
    return filter(
        each -> {
          boolean fresh = each.subject != last[0];
          last[0] = each.subject;
          return fresh;
        });
  }

  final IdCursor limit(int most) {
    IdCursor source = this;
    return new IdCursor() {
      private int taken;

      @Override
      public boolean next() {
        return taken++ < most && source.next() && set(source);
      }
    };
  }
}
