@import colophon.web.view.Block
@import colophon.web.view.PageFrame
@param PageFrame frame
@param Block.Inference inference
<li>
  @template.part.values(frame, inference.statement(), "statement")
  <p class="details">${inference.reason()}</p>
  @if(!inference.premises().isEmpty())
    <ul class="proof">
      @for(Block.Inference premise : inference.premises())
        @template.part.inference(frame, premise)
      @endfor
    </ul>
  @endif
</li>
