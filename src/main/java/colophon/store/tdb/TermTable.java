package colophon.store.tdb;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.atlas.lib.Pair;
import org.apache.jena.dboe.base.record.Record;
import org.apache.jena.dboe.trans.bplustree.BPlusTree;
import org.apache.jena.graph.Node;
import org.apache.jena.tdb2.store.NodeId;
import org.apache.jena.tdb2.store.NodeIdFactory;
import org.apache.jena.tdb2.store.nodetable.NodeTable;
import org.apache.jena.tdb2.store.nodetable.NodeTableOps;
import org.jspecify.annotations.Nullable;

/**
 * TDB2's node table, on TDB2's files. It keeps every literal exactly as written, and its readers
 * share no lock.
 */
final class TermTable implements NodeTable {
  /** A write keeps so many of its new terms at hand, and looks the rest up in the files. */
  private static final int MOST_ADDED = 1 << 16;

  private final BPlusTree index;
  private final AppendFile data;
  private final TermCache cache = new TermCache(16);

  /** Terms from here on belong to the open write, and stay out of the shared cache. */
  private volatile long settled;

  private volatile @Nullable Thread writer;
  private Map<Node, NodeId> added = new HashMap<>();
  private Long2ObjectMap<Node> addedAt = new Long2ObjectOpenHashMap<>();

  TermTable(BPlusTree index, AppendFile data) {
    this.index = index;
    this.data = data;
    this.settled = data.length();
  }

  void beginWrite() {
    writer = Thread.currentThread();
  }

  void endWrite() {
    added = new HashMap<>();
    addedAt = new Long2ObjectOpenHashMap<>();
    settled = data.length();
    writer = null;
  }

  @Override
  public NodeId getAllocateNodeId(Node node) {
    NodeId id = getNodeIdForNode(node);
    if (NodeId.isDoesNotExist(id)) {
      long offset = data.append(TermCodec.encode(node));
      index.insert(
          new Record(
              TermCodec.hash(node), ByteBuffer.allocate(Long.BYTES).putLong(offset).array()));
      id = NodeIdFactory.createPtr(offset);
      if (added.size() < MOST_ADDED) {
        added.put(node, id);
        addedAt.put(offset, node);
      }
    }
    return id;
  }

  @Override
  public NodeId getNodeIdForNode(Node node) {
    if (Node.ANY.equals(node)) {
      return NodeId.NodeIdAny;
    }
    long offset = cache.number(node);
    if (offset != TermCache.ABSENT) {
      return NodeIdFactory.createPtr(offset);
    }
    NodeId id = isWriter() ? added.get(node) : null;
    if (id == null) {
      id = TermCodec.inline(node);
    }
    if (id != null) {
      return id;
    }
    Record found = index.find(index.getRecordFactory().create(TermCodec.hash(node)));
    if (found == null) {
      return NodeId.NodeDoesNotExist;
    }
    id = NodeIdFactory.get(found.getValue());
    remember(node, id.getPtrLocation());
    return id;
  }

  @Override
  public @Nullable Node getNodeForNodeId(NodeId id) {
    if (!NodeId.isConcrete(id)) {
      return null;
    }
    return id.isPtr() ? at(id.getPtrLocation()) : InlineValues.termOf(TermCodec.bitsOf(id));
  }

  Node at(long offset) {
    Node node = cache.node(offset);
    if (node == null && isWriter()) {
      node = addedAt.get(offset);
    }
    if (node == null) {
      node = TermCodec.read(data, offset);
      remember(node, offset);
    }
    return node;
  }

  AppendFile data() {
    return data;
  }

  boolean isWriter() {
    return Thread.currentThread().equals(writer);
  }

  private void remember(Node node, long offset) {
    if (offset < settled) {
      cache.put(node, offset);
    }
  }

  @Override
  public boolean containsNode(Node node) {
    return !NodeId.isDoesNotExist(getNodeIdForNode(node));
  }

  @Override
  public boolean containsNodeId(NodeId id) {
    return getNodeForNodeId(id) != null;
  }

  @Override
  public List<NodeId> bulkNodeToNodeId(List<Node> nodes, boolean withAllocation) {
    return NodeTableOps.bulkNodeToNodeIdImpl(this, nodes, withAllocation);
  }

  @Override
  public List<Node> bulkNodeIdToNode(List<NodeId> ids) {
    return NodeTableOps.bulkNodeIdToNodeImpl(this, ids);
  }

  @Override
  public Iterator<Pair<NodeId, Node>> all() {
    return Iter.iter(index.iterator())
        .map(entry -> NodeIdFactory.get(entry.getValue()))
        .map(id -> Pair.create(id, TermCodec.read(data, id.getPtrLocation())));
  }

  @Override
  public boolean isEmpty() {
    return index.isEmpty();
  }

  @Override
  public @Nullable NodeTable wrapped() {
    return null;
  }

  @Override
  public void sync() {
    data.sync();
  }

  @Override
  public void close() {
    index.close();
    data.close();
  }
}
