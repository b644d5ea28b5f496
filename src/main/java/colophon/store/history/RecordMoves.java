package colophon.store.history;

import colophon.store.group.GroupMember;
import java.util.List;
import java.util.stream.LongStream;

/** What one commit did to the groups, as seen from the records. */
public interface RecordMoves {
  /** The members that the group at a path had. It need be complete only for a group that ended. */
  List<GroupMember> formerMembers(String path);

  /** The records that made a claim of a group that ended. */
  LongStream formerRecordsOf(long claimId);

  /** Where the mentions of such a record were. */
  List<GroupMember> before(long record);

  /** Where they are now. A deleted record has none. */
  List<GroupMember> after(long record);

  boolean hadGroup(String path);
}
