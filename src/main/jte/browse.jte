@import colophon.web.view.Block
@import colophon.web.view.IndexLine
@import colophon.web.view.PageFrame
@import java.util.List
@param PageFrame frame
@param String type
@param String from
@param List<Block> navigation
@param List<IndexLine> lines
@param List<Block> pager
@template.part.layout(frame = frame, title = frame.say("browse.heading"), content = @`
  <div class="heading"><h1>${frame.say("browse.heading")}</h1></div>
  <nav class="alphabet" aria-label="${frame.say("browse.heading")}">
    @template.part.blocks(frame, navigation)
    <form class="fields" action="${frame.link("browse")}">
      <input type="hidden" name="type" value="${type}">
      <label>${frame.say("browse.from")} <input name="from" value="${from}"></label>
      <button>${frame.say("browse.go")}</button>
    </form>
  </nav>
  @if(lines.isEmpty())
    <p class="remark">${frame.say("browse.empty")}</p>
  @else
    <ul class="index">
      @for(IndexLine line : lines)
        <li>
          @template.part.value(frame, line.heading())
          @if(!line.wording().isEmpty())<i>${line.wording()}</i>@endif
          @for(int i = 0; i < line.targets().size(); i++)
            @if(i > 0)+@endif
            @template.part.value(frame, line.targets().get(i))
          @endfor
        </li>
      @endfor
    </ul>
  @endif
  @template.part.blocks(frame, pager)
`)
