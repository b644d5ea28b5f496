@import colophon.desk.view.CaseView
@import java.util.List
@param String heading
@param String style
@param List<CaseView.Point> points
<div class="${style}">
  @if(!points.isEmpty())
    <h3 class="kind">${heading}</h3>
    <ul>
      @for(CaseView.Point point : points)
        <li><b>${point.weight()}</b> <span>${point.words()}</span></li>
      @endfor
    </ul>
  @endif
</div>
