@import colophon.desk.view.CaseView
@import colophon.web.view.PageFrame
@param PageFrame frame
@param CaseView view
<div class="sides">
  @for(CaseView.Side side : view.sides())
    <div class="side">
      <p class="kind">${side.caption()}</p>
      <h3>@template.part.value(frame, side.heading())</h3>
      <p class="details">${side.details()}</p>
      @for(int number = 0; number < side.records().size(); number++)
        @template.desk.record(frame, side.records().get(number), number < 1)
      @endfor
      @template.part.values(frame, side.rest(), "more")
    </div>
  @endfor
</div>
