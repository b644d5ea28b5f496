@import colophon.web.view.Block
@import colophon.web.view.PageFrame
@import colophon.web.view.TextValue
@import java.util.List
@param PageFrame frame
@param List<Block> blocks
@for(Block block : blocks)
  @if(block instanceof Block.Subheading subheading)
    <h3>${subheading.text()}</h3>
  @elseif(block instanceof Block.Remark remark)
    <p class="remark">${remark.text()}</p>
  @elseif(block instanceof Block.Citation citation)
    <div class="citation">
      @for(String paragraph : citation.paragraphs())
        <p dir="auto">${paragraph}</p>
      @endfor
    </div>
  @elseif(block instanceof Block.Rows rows)
    <dl class="rows">
      @for(Block.Row row : rows.rows())
        <div>
          <dt>@template.part.value(frame, row.term())</dt>
          <dd>
            @template.part.values(frame, row.values(), row.isDense() ? "run" : "stack")
            @template.part.values(frame, row.more(), "more")
          </dd>
        </div>
      @endfor
    </dl>
  @elseif(block instanceof Block.Cards cards)
    @template.part.cards(frame, cards.cards())
  @elseif(block instanceof Block.Links links)
    @template.part.values(frame, links.links(), "links")
  @elseif(block instanceof Block.Trail trail)
    @template.part.values(frame, trail.steps(), "trail")
  @elseif(block instanceof Block.Proof proof)
    <ul class="proof">@template.part.inference(frame, proof.conclusion())</ul>
  @elseif(block instanceof Block.Diagram diagram)
    @template.part.diagram(diagram)
  @elseif(block instanceof Block.Timeline timeline)
    @template.part.timeline(frame, timeline)
  @elseif(block instanceof Block.Filters filters)
    @template.part.filters(frame, filters)
  @elseif(block instanceof Block.ContextObject context)
    <span class="Z3988" title="${context.encoded()}"></span>
  @elseif(block instanceof Block.Source source)
    <table class="source">
      @for(Block.Field field : source.fields())
        <tr>
          <th scope="row">${field.tag()}</th>
          <td>@for(TextValue part : field.parts())@if(!part.note().isEmpty())<b>${part.note()}</b> @endif<bdi>${part.text()}</bdi> @endfor</td>
        </tr>
      @endfor
    </table>
  @elseif(block instanceof Block.Pager pager)
    <nav class="pager" aria-label="${frame.say("pager")}">
      @if(!pager.previous().isEmpty())
        <a href="${pager.previous()}" rel="prev">${frame.say("pager.previous")}</a>
      @endif
      <span>${frame.say("pager.page", pager.page())}</span>
      @if(!pager.next().isEmpty())
        <a href="${pager.next()}" rel="next">${frame.say("pager.next")}</a>
      @endif
    </nav>
  @endif
@endfor
