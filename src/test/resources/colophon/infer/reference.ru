# The rules of derivation, written again as plain SPARQL. Run to a fixpoint, they are the
# reference that the reasoner is held to. <urn:ontology> holds the ontology.
INSERT { ?s ?wider ?o } WHERE {
  ?s ?p ?o GRAPH <urn:ontology> { ?p rdfs:subPropertyOf|owl:equivalentProperty|^owl:equivalentProperty ?wider } };
INSERT { ?o ?inverse ?s } WHERE {
  ?s ?p ?o FILTER (!isLiteral(?o)) GRAPH <urn:ontology> { ?p owl:inverseOf|^owl:inverseOf ?inverse } };
INSERT { ?o ?p ?s } WHERE {
  ?s ?p ?o FILTER (!isLiteral(?o)) GRAPH <urn:ontology> { ?p a owl:SymmetricProperty } };
INSERT { ?s a ?type } WHERE {
  ?s ?p ?o GRAPH <urn:ontology> { ?p rdfs:domain ?type } FILTER isIRI(?type) };
INSERT { ?o a ?type } WHERE {
  ?s ?p ?o GRAPH <urn:ontology> { ?p rdfs:range ?type }
  FILTER (!isLiteral(?o) && isIRI(?type) && ?type != rdfs:Literal) };
INSERT { ?s a ?wider } WHERE {
  ?s a ?type GRAPH <urn:ontology> { ?type rdfs:subClassOf|owl:equivalentClass|^owl:equivalentClass ?wider }
  FILTER isIRI(?wider) };

INSERT { ?a lrmer:R15 ?b } WHERE { ?a lrmer:R13i/lrmer:R13 ?b FILTER (?a != ?b && !isLiteral(?b)) };
INSERT { ?a lrmer:R25 ?b } WHERE { ?a lrmer:R3/lrmer:R3i ?b . ?b lrmer:E3A1 col:aggregating FILTER (?a != ?b) };
INSERT { ?m isbdm:P1220 ?w } WHERE { ?m lrmer:R3i/lrmer:R2i ?w };
INSERT { ?m isbdm:P1005 ?a } WHERE { ?m lrmer:R3i/(lrmer:R6|lrmer:R2i/lrmer:R5) ?a };
INSERT { ?w col:subjectTerm ?n } WHERE { ?w lrmer:R12/lrmer:R13 ?n . ?n lrmer:E9A1 col:authorizedAccessPoint };
INSERT { ?w lrmer:E2A2 ?value } WHERE {
  ?w lrmer:R2 ?e . ?e lrmer:E3A3|lrmer:E3A5|lrmer:E3A6|lrmer:E3A7|lrmer:E3A8|col:contentType ?value
  FILTER (EXISTS { ?e lrmer:E3A1 col:original }
          || (EXISTS { ?e lrmer:R24i ?later } && NOT EXISTS { ?e lrmer:R24 ?earlier }
              && NOT EXISTS { ?w lrmer:R2/lrmer:E3A1 col:original }
              && NOT EXISTS { ?w lrmer:R2 ?other . ?other lrmer:R24i ?its
                              FILTER (?other != ?e && NOT EXISTS { ?other lrmer:R24 ?source }) })) }
