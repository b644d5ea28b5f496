@import colophon.web.view.Article
@import colophon.web.view.PageFrame
@import colophon.web.view.TextValue
@param PageFrame frame
@param Article article
@param String embedded
@template.part.layout(frame = frame, title = article.title().text(), head = @`
  @for(TextValue format : article.data().formats())
    <link rel="alternate" href="${format.href()}" type="${format.note()}" title="${format.text()}">
  @endfor
  @if(!embedded.isEmpty())
    <script type="application/ld+json">$unsafe{embedded}</script>
  @endif
`, content = @`
  <div class="heading">
    <p class="kind">${article.kind()}</p>
    <h1>@template.part.value(frame, article.title())</h1>
    @template.part.values(frame, article.byline(), "byline")
  </div>
  <div class="columns">
    <div>
      @template.part.sections(frame, article.sections())
    </div>
    <div class="margin">
      @if(article.sections().size() > 2)
        <nav class="contents" aria-labelledby="contents">
          <h2 id="contents">${frame.say("contents")}</h2>
          <ul>
            @for(int number = 0; number < article.sections().size(); number++)
              @if(!article.sections().get(number).heading().isEmpty())
                <li><a href="#section-${number}">${article.sections().get(number).heading()}</a></li>
              @endif
            @endfor
          </ul>
        </nav>
      @endif
      @template.desk.controls(frame, article.data().iri())
      <h2>${frame.say("data.iri")}</h2>
      <p><code class="iri">${article.data().iri()}</code></p>
      <h2>${frame.say("data")}</h2>
      <ul class="links">
        @for(TextValue format : article.data().formats())
          <li><a href="${format.href()}" type="${format.note()}">${format.text()}</a></li>
        @endfor
      </ul>
      @template.part.values(frame, article.data().profiles(), "links")
      <p>@template.part.value(frame, article.data().statements())</p>
    </div>
  </div>
`)
