@import colophon.web.view.Card
@import colophon.web.view.PageFrame
@import java.util.List
@param PageFrame frame
@param List<Card> cards
<ul class="cards">
  @for(Card card : cards)
    <li>
      @if(!card.kind().isEmpty())
        <p class="kind">${card.kind()}</p>
      @endif
      <p class="title">@template.part.value(frame, card.title())</p>
      @template.part.values(frame, card.byline(), "byline")
      @if(!card.details().isEmpty())
        <p class="details">${String.join(" · ", card.details())}</p>
      @endif
      @if(!card.children().isEmpty())
        @template.part.cards(frame, card.children())
      @endif
      @template.part.values(frame, card.more(), "more")
    </li>
  @endfor
</ul>
