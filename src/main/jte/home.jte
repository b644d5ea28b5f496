@import colophon.web.view.PageFrame
@import colophon.web.view.TextValue
@import java.util.List
@param PageFrame frame
@param List<TextValue> holdings
@param String size
@template.part.layout(frame = frame, title = "", searchBox = false, content = @`
  <div class="welcome">
    <h1>${frame.say("home.heading")}</h1>
    <p>${frame.site().description().orElse(frame.say("home.intro"))}</p>
    @template.part.searchBox(frame)
  </div>
  <section>
    <h2>${frame.say("home.holdings")}</h2>
    @if(holdings.isEmpty())
      <p class="remark">${frame.say("home.empty")}</p>
    @else
      <ul class="figures">
        @for(TextValue holding : holdings)
          <li><a href="${holding.href()}"><b>${holding.note()}</b> ${holding.text()}</a></li>
        @endfor
      </ul>
      <p class="remark">${size}</p>
    @endif
  </section>
  <section>
    <h2>${frame.say("home.data")}</h2>
    <dl class="routes">
      @for(String path : List.of("sparql", "dumps/", "changes", "oai?verb=Identify", "reconcile", ".well-known/void"))
        <div>
          <dt><a href="${frame.link(path)}">${frame.say("route." + path)}</a></dt>
          <dd>${frame.say("route." + path + ".use")}</dd>
        </div>
      @endfor
    </dl>
  </section>
`)
