package colophon.input;

import colophon.isbdm.IsbdmMapper;
import colophon.marc.Dialect;
import colophon.marc.MarcRecord;
import colophon.marc.authority.AuthorityMapper;
import colophon.marc.heading.AlternateScriptTitle;
import colophon.marc.heading.FilingMarks;
import colophon.marc.local.LocalRules;
import colophon.marc.local.RuleSet;
import colophon.marc.unimarc.UnimarcCrosswalk;
import colophon.marc.upgrade.RdaUpgrade;
import colophon.model.Description;
import colophon.model.Problem;
import colophon.model.RecordMapper;
import colophon.model.SourceRecord;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Hands each stored record to the mapper for its format. */
public final class Mappers {
  private Mappers() {}

  public static RecordMapper standard() {
    // A command that only reads a store should not pay for loading the mapping.
    return obeying(() -> LocalRules.NONE);
  }

  private static RecordMapper obeying(Supplier<LocalRules> rules) {
    return new RecordMapper() {
      @Override
      public Description map(SourceRecord record) {
        return Mappers.map(record, rules.get().of(record.source()));
      }

      @Override
      public RecordMapper withRules(Map<String, String> texts, Consumer<Problem> problems) {
        LocalRules read = LocalRules.read(texts, problems);
        return obeying(() -> read);
      }

      @Override
      public SourceRecord admit(SourceRecord record) {
        return MarcRecord.isMarc(record) && !record.content().isEmpty()
            ? RecordAdmission.admit(record, rules.get().of(record.source()))
            : record;
      }

      @Override
      public String presentIdentity(SourceRecord stored) {
        return MarcRecord.isMarc(stored) ? MarcUnits.presentIdentity(stored) : stored.identity();
      }
    };
  }

  private static Description map(SourceRecord source, RuleSet rules) {
    if (MarcRecord.isMarc(source)) {
      return marc(source, rules);
    }
    return source.format().equals(IsbdmMapper.FORMAT) ? IsbdmMapper.map(source) : unknown(source);
  }

  private static Description marc(SourceRecord source, RuleSet rules) {
    Dialect dialect = Dialect.named(source.format());
    MarcRecord stored = MarcRecord.of(source);
    if (dialect != Dialect.UNIMARC) {
      return marc(source, RdaUpgrade.of(rules.standardize(stored), dialect), rules);
    }
    UnimarcCrosswalk crosswalk = UnimarcCrosswalk.of(stored, rules::isItemField);
    RdaUpgrade upgrade = RdaUpgrade.of(rules.standardize(crosswalk.record()), Dialect.MARC21);
    return crosswalk.inOwnTags(marc(source, upgrade, rules));
  }

  private static Description marc(SourceRecord source, RdaUpgrade upgrade, RuleSet rules) {
    MarcRecord record = FilingMarks.removeFrom(AlternateScriptTitle.promote(upgrade.record()));

    Description mapped =
        record.isAuthority() ? AuthorityMapper.map(source, record) : rules.map(source, record);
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
