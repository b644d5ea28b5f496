@import colophon.desk.view.DecisionRow
@import colophon.desk.view.DeskFrame
@import colophon.web.view.Block
@import colophon.web.view.PageFrame
@import java.util.List
@param PageFrame frame
@param DeskFrame desk
@param List<DecisionRow> rows
@param List<Block> pager
@template.desk.frame(frame = frame, desk = desk, title = frame.say("desk.decisions"), content = @`
  <div class="heading">
    <h1>${frame.say("desk.decisions")}</h1>
    <p class="remark">${frame.say(rows.isEmpty() ? "decisions.none" : "decisions.intro")}</p>
  </div>
  <ul class="rows-with-button">
    @for(int number = 0; number < rows.size(); number++)
      !{var row = rows.get(number);}
      <li>
        <div id="decision-${number}">
          <p class="details"><b>${row.answer()}</b> ·
            @if(row.time().isEmpty())
              ${row.readableTime()}
            @else
              <time datetime="${row.time()}">${row.readableTime()}</time>
            @endif
          </p>
          @template.part.values(frame, List.of(row.one(), row.other()), "stack")
        </div>
        <form method="post" action="${frame.link("review/undo")}">
          @template.desk.hidden(desk, desk.back())
          <button class="button" name="decision" value="${row.id()}" aria-describedby="decision-${number}">${frame.say("decisions.undo")}</button>
        </form>
      </li>
    @endfor
  </ul>
  @template.part.blocks(frame, pager)
`)
