INSERT DATA {
  <gogol> a lrmer:E7 ; lrmer:R13 <gogol/nomen/1> .
  <gogol/nomen/1> lrmer:E9A2 "Gogolʹ, Nikolaĭ, 1809-1852" .

  <madman> rdfs:label "Записки сумасшедшего" ; lrmer:R5 <gogol> ; lrmer:R12 <dog> .
  <madman-hungarian> lrmer:R2i <madman> ; lrmer:E3A6 language:hun .
  <madman-english> lrmer:R2i <madman> ; lrmer:E3A6 language:eng .
  <naplo> rdfs:label "Egy őrült naplója" ; lrmer:R3i <madman-hungarian> .
  <diary> rdfs:label "Diary of a madman" ; lrmer:R3i <madman-english> ;
    isbdm:P1111 <diary/nomen/isbn> ; isbdm:P1210 <1972> ;
    isbdm:P1022 rdact:1049 ; isbdm:P1218 rdamt:1007 ; isbdm:P1264 rdaco:1020 ; isbdm:P1262 "single unit" .
  <diary/nomen/isbn> lrmer:E9A2 "0-14-044907-8" .
  <1972> lrmer:E11A1 "1972-01-01T00:00:00Z"^^xsd:dateTime .

  <gulliver> a lrmer:E2 ; rdfs:label "Gulliver's travels" ; lrmer:E1A2 "With woodcuts." ;
    lrmer:R13 <an-isbn> ; lrmer:E2A1 <satire> .
  <satire> a lrmer:E1 ; rdfs:label "Satires" .
  <an-isbn> lrmer:E9A2 "9780804429573" .
  <dream> a lrmer:E2 ; rdfs:label "紅樓夢" .
  <question> a lrmer:E2 ; rdfs:label "?" .
  <lodz> a lrmer:E10 ; rdfs:label "Łódź" .

  <dog> a skos:Concept ; skos:prefLabel "kutya"@hu ; skos:altLabel "eb"@hu .
  <bone> a skos:Concept ; skos:prefLabel "csont"@hu .
  <sugar> a skos:Concept ; skos:prefLabel "cukor"@hu .
  <ox> a skos:Concept ; skos:prefLabel "ökör"@hu .
  <whip> a skos:Concept ; skos:prefLabel "ostor"@hu .
}
