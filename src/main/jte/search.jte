@import colophon.web.view.Block
@import colophon.web.view.SearchResultsView
@import colophon.web.view.PageFrame
@import colophon.web.view.TextValue
@param PageFrame frame
@param SearchResultsView found
@template.part.layout(frame = frame, title = found.heading(), head = @`
  <meta name="robots" content="noindex, nofollow">
`, content = @`
  <div class="heading">
    <h1>${found.heading()}</h1>
    <p class="remark">
      ${found.summary()}
      @if(!found.facets().isEmpty())
        <a class="narrow-only" href="#facets">${frame.say("search.narrow")}</a>
      @endif
    </p>
    @if(!found.chosen().isEmpty())
      <ul class="chosen">
        @for(TextValue filter : found.chosen())
          <li><a href="${filter.href()}" aria-label="${frame.say("search.remove", filter.text())}">${filter.text()}</a></li>
        @endfor
      </ul>
    @endif
  </div>
  <div class="columns">
    <div class="results">
      @template.part.values(frame, found.advice(), "advice")
      @template.part.blocks(frame, found.results())
    </div>
    @if(!found.facets().isEmpty())
      <nav id="facets" class="margin facets" aria-label="${frame.say("search.narrow")}">
        @for(Block.Row facet : found.facets())
          <h2>${facet.term().text()}</h2>
          !{int shown = Math.min(8, facet.values().size());}
          @template.part.values(frame, facet.values().subList(0, shown), "counts")
          @if(facet.values().size() > shown)
            <details>
              <summary>${frame.say("list.more")}</summary>
              @template.part.values(frame, facet.values().subList(shown, facet.values().size()), "counts")
            </details>
          @endif
        @endfor
      </nav>
    @endif
  </div>
`)
