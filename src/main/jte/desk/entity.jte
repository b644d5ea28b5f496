@import colophon.desk.view.DeskFrame
@import colophon.desk.view.EntityView
@import colophon.web.view.PageFrame
@param PageFrame frame
@param DeskFrame desk
@param EntityView entity
@template.desk.frame(frame = frame, desk = desk, title = entity.heading().text(), content = @`
  <div class="heading">
    <h1>@template.part.value(frame, entity.heading())</h1>
    <p class="remark">${entity.details()}</p>
  </div>
  <section id="merge">
    <h2>${frame.say("entity.merge")}</h2>
    <form class="fields" action="${frame.link("review/entity")}">
      <input type="hidden" name="iri" value="${entity.iri()}">
      <label>${frame.say("entity.find")} <input type="search" name="find" value="${entity.searched()}" size="40" required></label>
      <button>${frame.say("entity.search")}</button>
    </form>
    @if(entity.merger().isPresent())
      !{var merger = entity.merger().get();}
      <div class="case">
        @template.desk.sides(frame, merger.comparison())
        <form class="answers" method="post" action="${frame.link("review/answer")}">
          @template.desk.hidden(desk, desk.back())
          @for(var field : merger.comparison().fields().entrySet())
            <input type="hidden" name="${field.getKey()}" value="${field.getValue()}">
          @endfor
          <button class="button same" name="answer" value="same">${frame.say("entity.confirm")}</button>
          <a href="${merger.swapped()}">${frame.say("entity.swap")}</a>
        </form>
      </div>
    @elseif(!entity.searched().isEmpty())
      <p class="remark">${frame.say("entity.hits", entity.hits().size())}</p>
      @template.part.values(frame, entity.hits(), "hits")
    @endif
  </section>
  <section id="records">
    <h2>${frame.say("entity.takeOut")}</h2>
    <p class="remark">${frame.say(entity.divisible() ? "entity.takeOut.intro" : "entity.single")}</p>
    <ul class="rows-with-button">
      @for(int number = 0; number < entity.records().size(); number++)
        !{var line = entity.records().get(number);}
        <li>
          <div id="record-${number}">@template.desk.record(frame, line, false)</div>
          @if(entity.divisible())
            <form method="post" action="${frame.link("review/take-out")}">
              @template.desk.hidden(desk, desk.back())
              <input type="hidden" name="entity" value="${entity.iri()}">
              <button class="button" name="record" value="${line.iri()}" aria-describedby="record-${number}">${frame.say("entity.remove")}</button>
            </form>
          @endif
        </li>
      @endfor
    </ul>
    @template.part.blocks(frame, entity.pager())
  </section>
`)
