@import colophon.web.view.PageFrame
@import colophon.web.view.Section
@import java.util.List
@param PageFrame frame
@param List<Section> sections
@for(int number = 0; number < sections.size(); number++)
  !{Section section = sections.get(number);}
  @if(section.folded())
    <details id="section-${number}">
      <summary><h2>${section.heading()}</h2></summary>
      @template.part.blocks(frame, section.blocks())
    </details>
  @else
    <section id="section-${number}">
      @if(!section.heading().isEmpty())
        <h2>${section.heading()}</h2>
      @endif
      @template.part.blocks(frame, section.blocks())
    </section>
  @endif
@endfor
