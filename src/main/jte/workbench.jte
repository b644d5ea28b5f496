@import colophon.web.view.ExampleQuery
@import colophon.web.view.PageFrame
@import java.util.List
@param PageFrame frame
@param List<ExampleQuery> examples
@param String query
@param boolean hasEditor
@template.part.layout(frame = frame, title = frame.say("sparql.heading"), head = @`
  @if(hasEditor)
    <link rel="stylesheet" href="${frame.asset("yasgui.min.css")}">
    <link rel="stylesheet" href="${frame.asset("workbench.css")}">
    <script src="${frame.asset("yasgui.min.js")}" defer></script>
  @endif
  <script src="${frame.asset("workbench.js")}" defer></script>
`, content = @`
  <div class="heading">
    <h1>${frame.say("sparql.heading")}</h1>
    <p class="remark">${frame.say("sparql.intro")} @if(hasEditor)${frame.say("sparql.keys")}@endif</p>
  </div>
  <form id="examples" class="fields" action="${frame.link("sparql")}">
    <label>${frame.say("sparql.examples")}
      <select name="example">
        @for(ExampleQuery example : examples)
          <option data-query="${example.query()}" selected="${example.query().equals(query)}">${example.title()}</option>
        @endfor
      </select>
    </label>
    <button>${frame.say("sparql.open")}</button>
    <button id="explain" type="button" hidden>${frame.say("sparql.explain")}</button>
    <a id="share" href="#main" hidden>${frame.say("sparql.share")}</a>
  </form>
  <pre id="plan" role="region" tabindex="0" aria-label="${frame.say("sparql.plan")}" hidden></pre>
  <div id="editor" data-vocabulary="${frame.link("search/vocabulary")}" data-lookup="${frame.link("resource")}"></div>
  <form id="plain" method="post" action="${frame.link("sparql")}">
    <label for="query">${frame.say("sparql.query")}</label>
    <textarea id="query" name="query" rows="18" spellcheck="false" required>${query}</textarea>
    <div class="fields">
      <label>${frame.say("sparql.format")}
        <select name="format">
          <option value="json">JSON</option>
          <option value="csv">CSV</option>
          <option value="tsv">TSV</option>
          <option value="xml">XML</option>
          <option value="ttl">Turtle (CONSTRUCT, DESCRIBE)</option>
        </select>
      </label>
      <button>${frame.say("sparql.run")}</button>
      <button name="explain" value="true">${frame.say("sparql.explain")}</button>
    </div>
  </form>
`)
