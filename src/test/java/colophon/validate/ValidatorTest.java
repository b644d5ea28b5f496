package colophon.validate;

import static colophon.validate.Graphs.ONTOLOGY;
import static colophon.validate.Graphs.VALIDATOR;
import static colophon.validate.Graphs.entail;
import static colophon.validate.Graphs.findings;
import static colophon.validate.Graphs.turtle;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import colophon.model.Finding;
import colophon.model.Lrm;
import colophon.model.UsageException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.graph.impl.GraphBase;
import org.apache.jena.shacl.ValidationReport;
import org.apache.jena.shacl.validation.ReportEntry;
import org.apache.jena.shacl.vocabulary.SHACL;
import org.apache.jena.util.iterator.ExtendedIterator;
import org.apache.jena.vocabulary.RDF;
import org.junit.jupiter.api.Test;

class ValidatorTest {
  @Test
  void aFindingNamesTheThingAndTheValuesAtFault() {
    assertThat(
            findings(
                VALIDATOR,
                ":e rdfs:label 'Emma (text)' ; lrmer:R2i :w1, :w2 . :w1 rdfs:label 'Emma' ."))
        .extracting(Finding::values)
        .containsExactly("\"Emma (text)\" has \"Emma\" <urn:test:w1>, <urn:test:w2>");
    assertThat(findings(VALIDATOR, ":x a lrmer:E2, lrmer:E7 ."))
        .extracting(Finding::values)
        .containsExactly("Agent, Work");
  }

  @Test
  void aPlaceWithManyLinksAndPartsIsNotReadThrough() {
    Graph graph = entail(turtle(":town lrmer:R34i :england . :england lrmer:R34i :europe ."));
    Node england = NodeFactory.createURI("urn:test:england");
    for (int number = 0; number < 5000; number++) {
      graph.add(england, Lrm.isAssociatedWithPlace, NodeFactory.createURI("urn:test:m" + number));
      graph.add(england, Lrm.hasPartPlace, NodeFactory.createURI("urn:test:p" + number));
      graph.add(NodeFactory.createURI("urn:test:p" + number), Lrm.isPartPlaceOf, england);
    }
    AtomicInteger read = new AtomicInteger();
    Graph counting =
        new GraphBase() {
          @Override
          protected ExtendedIterator<Triple> graphBaseFind(Triple pattern) {
            return graph.find(pattern).filterKeep(triple -> read.incrementAndGet() > 0);
          }
        };
    Graph change = entail(turtle(":m lrmer:R33 :england . :town lrmer:R34i :england ."));
    change.remove(england, RDF.Nodes.type, Node.ANY);

    assertThat(VALIDATOR.affectedBy(counting, change.find().toList()))
        .hasSize(3)
        .allMatch(node -> VALIDATOR.check(counting, node).isEmpty());
    assertThat(read.get()).isLessThan(50);
  }

  @Test
  void anOperatorCanSwitchOffOurShapeOrChangeItsSeverity() {
    Validator validator =
        extended(
            """
            shape:expression-without-work sh:severity sh:Violation .
            shape:manifestation-without-content sh:deactivated true .
            """);
    assertThat(findings(validator, ":e a lrmer:E3 . :m a lrmer:E4 ."))
        .singleElement()
        .matches(finding -> finding.isViolation() && finding.rule().startsWith("expression"));
  }

  @Test
  void anUnnamedPropertyShapeIsReportedUnderTheShapeAroundIt() {
    Validator validator =
        extended(
            ":shelved sh:targetClass lrmer:E5 ; sh:property [ sh:path lrmer:E5A1 ; sh:minCount 1 ] .");
    assertThat(findings(validator, ":i lrmer:R4i :m . :m lrmer:R3i :e . :e lrmer:R2i :w ."))
        .singleElement()
        .satisfies(
            finding -> {
              assertThat(finding.rule()).isEqualTo("shelved");
              assertThat(finding.message()).contains("E5A1", "minCount");
            });
  }

  @Test
  void aShapeThatCallsOutOfTheStoreIsRefusedBeforeItRuns() {
    for (String pattern :
        List.of(
            "SERVICE <urn:test:elsewhere> { ?a ?b ?c }",
            "FILTER NOT EXISTS { SERVICE ?where { ?a ?b ?c } }",
            "FILTER (<java:test.Missing>($this))",
            "FILTER (<http://www.w3.org/2005/xpath-functions#apply>($this))")) {
      String shape = ":s sh:targetNode :n ; sh:sparql [ sh:select 'SELECT $this { %s }' ] .";
      assertThatThrownBy(() -> extended(shape.formatted(pattern)))
          .as(pattern)
          .isInstanceOf(UsageException.class)
          .hasMessageContaining("store alone");
    }
  }

  @Test
  void aShapeThatCannotBeRunAsWrittenIsRefusedInOneLine() {
    for (String shape :
        List.of(
            ":s sh:targetNode :n ; sh:property [ sh:minCount 1 ] .",
            ":s sh:targetNode :n ; sh:path :p ; sh:minCount 'one' .",
            ":s sh:targetNode :n ; sh:pattern '(' .",
            ":s sh:targetNode :n ; sh:minCount 1 .",
            ":s sh:targetNode :n ; sh:uniqueLang true .",
            ":s sh:targetNode :n ; sh:sparql [ sh:select 'SELECT {' ] .",
            ":s sh:targetClass :C ; sh:sparql [ sh:select 'SELECT $this { BIND (1 AS $this) }' ] .",
            ":s sh:targetClass :C ; sh:sparql [ sh:select 'SELECT (1 AS $this) {}' ] .",
            ":s sh:targetClass :C ; sh:sparql [ sh:select 'SELECT * { FILTER EXISTS { VALUES $this {1} } }' ] .",
            ":s sh:targetClass :C ; sh:sparql [ sh:select 'CONSTRUCT WHERE { $this ?p ?o }' ] .",
            ":s sh:targetClass :C ; sh:sparql [ sh:ask 'ASK {}' ] .",
            ":s sh:targetClass :C ; sh:sparql [ sh:select 'SELECT * { FILTER <urn:test:f>($this) }' ] .",
            ":s sh:targetClass :C ; sh:sparql [ sh:select 'SELECT * { FILTER <http://www.w3.org/2001/XMLSchema#int>(1, 2) }' ] .",
            ":s sh:targetNode :n ; sh:property [ sh:path :p ; sh:node :s ] .",
            ":s sh:target [ sh:select 'SELECT ?this { ?this ?p ?o }' ] ; sh:class :C .")) {
      assertThatThrownBy(() -> extended(shape))
          .as(shape)
          .isInstanceOf(UsageException.class)
          .hasMessageNotContaining("\n");
    }
  }

  @Test
  void aPropertyShapesQueryRunsEvenWhereThePathHasNoValue() {
    Validator validator =
        extended(
            """
            :s sh:targetNode :a, :b ; sh:path ( :p :q ) ; sh:sparql
              [ sh:select 'SELECT $this { FILTER NOT EXISTS { $this $PATH ?x } }' ;
                sh:message '{$this} has none'@en, 'nincs'@hu ],
              [ sh:select 'SELECT $this {}' ; sh:deactivated true ] .
            """);

    assertThat(findings(validator, ":a :p [ :q 1 ] ."))
        .extracting(Finding::message)
        .containsExactly("<urn:test:b> has none");
  }

  @Test
  void aMinusSeesTheFocusNode() {
    Validator validator =
        extended(
            ":s sh:targetClass :C ; sh:sparql [ sh:select 'SELECT $this { $this a ?t MINUS { $this <urn:test:p> 1 } }' ] .");

    assertThat(findings(validator, ":a a :C ; :p 1 . :b a :C ."))
        .extracting(finding -> finding.focus().getLocalName())
        .containsExactly("b");
  }

  @Test
  void anIllFormedQueryThatAStoreAlreadyHasIsLeftOutAndTheRestIsChecked() {
    Graph shapes =
        turtle(
            ":s sh:targetNode :n ; sh:class :C ; sh:sparql [ sh:select 'SELECT (1 AS $this) {}' ] .");

    assertThat(findings(Validator.ofStored(ONTOLOGY, shapes), ""))
        .extracting(Finding::component)
        .containsExactly(SHACL.ClassConstraintComponent);
  }

  @Test
  void findingsMakeAReportThatJenaReads() {
    List<Finding> findings = findings(VALIDATOR, ":n lrmer:R13i :x ; lrmer:E9A2 'a', 'b' .");
    ValidationReport report = ValidationReport.fromGraph(ValidationReports.of(findings));

    assertThat(report.conforms()).isFalse();
    ReportEntry entry = report.getEntries().iterator().next();
    assertThat(entry.focusNode().getURI()).isEqualTo("urn:test:n");
    assertThat(entry.source().getURI()).isEqualTo("urn:colophon:shape:one-string");
    assertThat(ValidationReports.of(findings).find(null, SHACL.resultMessage, null).toList())
        .hasSize(2);
    assertThat(ValidationReports.message(findings.get(0), "hu")).startsWith("A nomennek");
    assertThat(ValidationReport.fromGraph(ValidationReports.of(List.of())).conforms()).isTrue();
  }

  private static Validator extended(String shapes) {
    return Validator.of(ONTOLOGY, turtle(shapes));
  }
}
