package colophon.input;

import colophon.isbdm.IsbdmMapper;
import colophon.marc.Dialect;
import colophon.marc.MarcRecord;
import colophon.marc.authority.AuthorityMapper;
import colophon.marc.bib.BibliographicMapper;
import colophon.marc.bib.field.LocalFields;
import colophon.marc.heading.AlternateScriptTitle;
import colophon.marc.heading.FilingMarks;
import colophon.marc.holdings.HoldingsMapper;
import colophon.marc.unimarc.UnimarcCrosswalk;
import colophon.marc.upgrade.RdaUpgrade;
import colophon.model.Description;
import colophon.model.Problem;
import colophon.model.RecordMapper;
import colophon.model.SourceRecord;
import java.util.List;
import java.util.stream.Stream;

/** Hands each stored record to the mapper for its format. */
public final class Mappers {
  private Mappers() {}

  public static RecordMapper standard() {
    return new RecordMapper() {
      @Override
      public Description map(SourceRecord record) {
        return Mappers.map(record);
      }

      @Override
      public String presentIdentity(SourceRecord stored) {
        return MarcRecord.isMarc(stored) ? MarcUnits.presentIdentity(stored) : stored.identity();
      }
    };
  }

  private static Description map(SourceRecord source) {
    if (MarcRecord.isMarc(source)) {
      return marc(source);
    }
    return source.format().equals(IsbdmMapper.FORMAT) ? IsbdmMapper.map(source) : unknown(source);
  }

  private static Description marc(SourceRecord source) {
    Dialect dialect = Dialect.named(source.format());
    if (dialect != Dialect.UNIMARC) {
      return marc(source, RdaUpgrade.of(MarcRecord.of(source), dialect));
    }
    UnimarcCrosswalk crosswalk = UnimarcCrosswalk.of(MarcRecord.of(source));
    return crosswalk.inOwnTags(marc(source, RdaUpgrade.of(crosswalk.record(), Dialect.MARC21)));
  }

  private static Description marc(SourceRecord source, RdaUpgrade upgrade) {
    MarcRecord record = FilingMarks.removeFrom(AlternateScriptTitle.promote(upgrade.record()));
    if (record.isHoldings()) {
      return HoldingsMapper.map(
          source, record, LocalFields.NONE, field -> HoldingsMapper.rowsOf(field.tag()));
    }
    Description mapped =
        record.isAuthority()
            ? AuthorityMapper.map(source, record)
            : BibliographicMapper.map(source, record);
    List<Problem> problems =
        Stream.concat(upgrade.gaps().stream(), mapped.problems().stream()).toList();
    return new Description(mapped.things(), mapped.triples(), problems, mapped.unmapped());
  }

  private static Description unknown(SourceRecord source) {
    Description.Builder description = new Description.Builder(source);
    description.report(
        Problem.violation(
            "unknown-format", "This version cannot map the format '" + source.format() + "'."));
    return description.build();
  }
}
