package colophon.query.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import colophon.query.limit.QueryBudget;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.riot.resultset.ResultSetLang;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.exec.RowSetStream;
import org.apache.jena.sparql.resultset.ResultsWriter;
import org.jspecify.annotations.Nullable;

/** Writes the answers to SELECT and ASK. */
public final class SelectResultWriter {
  private static final Pattern FORMULA = Pattern.compile("\\s*[=+\\-@]|[\\t\\r]");
  private static final Pattern NUMBER = Pattern.compile("[+-]?[0-9]+(\\.[0-9]+)?");

  private final ResultFormat format;
  private final QueryBudget budget;
  private final OutputStream out;

  public SelectResultWriter(ResultFormat format, QueryBudget budget, OutputStream out) {
    this.format = format;
    this.budget = budget;
    this.out = out;
  }

  public void write(boolean answer) {
    ResultsWriter.create().lang(language()).write(out, answer);
  }

  public void write(List<Var> variables, Iterator<Binding> rows) throws IOException {
    switch (format) {
      case JSON -> new JsonResultWriter(out).write(variables, rows);
      case CSV, SPREADSHEET -> writeCsv(variables, rows);
      // Columns can be sized only when every row is known.
      case TEXT -> writeWithJena(variables, Iter.map(rows, this::kept));
      default -> writeWithJena(variables, rows);
    }
  }

  private Binding kept(Binding row) {
    Binding copy = BindingFactory.copy(row);
    budget.account().add(QueryBudget.bytesOf(copy));
    return copy;
  }

  private void writeWithJena(List<Var> variables, Iterator<Binding> rows) {
    ResultsWriter.create().lang(language()).write(out, RowSetStream.create(variables, rows));
  }

  private Lang language() {
    return switch (format) {
      case JSON -> ResultSetLang.RS_JSON;
      case XML -> ResultSetLang.RS_XML;
      case CSV, SPREADSHEET -> ResultSetLang.RS_CSV;
      case TSV -> ResultSetLang.RS_TSV;
      default -> ResultSetLang.RS_Text;
    };
  }

  private void writeCsv(List<Var> variables, Iterator<Binding> rows) throws IOException {
    Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    if (format == ResultFormat.SPREADSHEET) {
      // Without this mark, Excel reads the file in the system's code page.
      text.write('\uFEFF');
    }
    text.write(String.join(",", Var.varNames(variables)) + "\r\n");
    while (rows.hasNext()) {
      Binding row = rows.next();
      for (int i = 0; i < variables.size(); i++) {
        text.write(i == 0 ? "" : ",");
        text.write(cell(row.get(variables.get(i))));
      }
      text.write("\r\n");
    }
    text.flush();
  }

  private String cell(@Nullable Node node) {
    if (node == null) {
      return "";
    }
    String value = node.isLiteral() ? node.getLiteralLexicalForm() : nameOf(node);
    if (format == ResultFormat.SPREADSHEET && !NUMBER.matcher(value).matches()) {
      // Always quoted, since some spreadsheets also split at semicolons.
      return quoted(FORMULA.matcher(value).lookingAt() ? "'" + value : value);
    }
    return value.isEmpty() || StringUtils.containsAny(value, '"', ',', '\r', '\n')
        ? quoted(value)
        : value;
  }

  private static String nameOf(Node node) {
    return node.isURI() ? node.getURI() : NodeFmtLib.strNT(node);
  }

  private static String quoted(String value) {
    return '"' + value.replace("\"", "\"\"") + '"';
  }
}
