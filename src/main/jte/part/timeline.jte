@import colophon.web.view.Block
@import colophon.web.view.PageFrame
@param PageFrame frame
@param Block.Timeline timeline
<figure class="timeline">
  <ul>
    @for(Block.Lane lane : timeline.lanes())
      <li>
        <p>@template.part.value(frame, lane.label())</p>
        <svg aria-hidden="true">
          <line x1="${lane.marks().getFirst().at()}" x2="${lane.marks().getLast().at()}" y1="50%" y2="50%"></line>
          @for(Block.Mark mark : lane.marks())
            <circle cx="${mark.at()}" cy="50%" r="${mark.radius()}"><title>${mark.text()}</title></circle>
          @endfor
        </svg>
      </li>
    @endfor
  </ul>
  <div class="axis" aria-hidden="true">
    <svg>
      @for(Block.Mark tick : timeline.ticks())
        <line x1="${tick.at()}" x2="${tick.at()}" y1="0" y2="5"></line>
        <text x="${tick.at()}" y="18">${tick.text()}</text>
      @endfor
    </svg>
  </div>
  <figcaption class="note">${timeline.title()}</figcaption>
</figure>
