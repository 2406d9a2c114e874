package io.kithdb.column;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Versioned adjacency lists: an immutable {@link Csr} base, and a chain of {@link Patch}es for each
 * node that has changed since.
 *
 * <p>Every list is therefore one contiguous run of live entries in every version, and readers
 * filter and merge nothing. The writer pays instead. Appending is amortised O(1) once a list has
 * left the base; any other edit copies the list, once for each version.
 *
 * <p>One writer and any number of readers may work at once. Readers do not lock, and must have
 * learnt their version number from the writer through a happens-before edge.
 */
public final class Adjacency {
  private static final int PAGE_BITS = 8;
  private static final int PAGE_SIZE = 1 << PAGE_BITS;
  private static final int PATCH_BYTES = 48;

  /** Below this, patches are not worth a repack, however small the base. */
  private static final int MIN_REPACK_BYTES = 1 << 16;

  private final Csr base;
  private final int width;
  private final long baseBytes;
  private volatile @Nullable Patch[] @Nullable [] pages = new Patch[0][];
  private long edits;
  private long patchBytes;

  public Adjacency(Csr base) {
    this.base = base;
    this.width = base.width();
    this.baseBytes = base.sizeInBytes();
  }

  public Csr base() {
    return base;
  }

  /** The node's list in a version, or null if the base holds it. */
  public @Nullable Patch patch(int node, long version) {
    @Nullable Patch[] @Nullable [] directory = pages;
    int index = node >>> PAGE_BITS;
    @Nullable Patch @Nullable [] page = index < directory.length ? directory[index] : null;
    Patch patch = page == null ? null : page[node & (PAGE_SIZE - 1)];
    while (patch != null && patch.version > version) {
      patch = patch.previous;
    }
    return patch;
  }

  /** Inserts an entry at an index of the node's list. */
  public void insert(int node, int index, int target, long payload, UndoLog undo) {
    Patch patch = edit(node, undo);
    if ((patch.size + 1) * width > patch.data.length || (patch.shared && index < patch.size)) {
      unshare(patch);
    }
    int at = index * width;
    System.arraycopy(patch.data, at, patch.data, at + width, patch.size * width - at);
    Csr.write(patch.data, at, width, target, payload);
    patch.size++;
  }

  /** Removes the entries {@code [from, to)} of the node's list. */
  public void remove(int node, int from, int to, UndoLog undo) {
    Patch patch = edit(node, undo);
    if (patch.shared) {
      unshare(patch);
    }
    System.arraycopy(patch.data, to * width, patch.data, from * width, (patch.size - to) * width);
    patch.size -= to - from;
  }

  /** Drops the node's newest patch. */
  void revert(int node) {
    @Nullable Patch[] page = page(node);
    int index = node & (PAGE_SIZE - 1);
    page[index] = requireNonNull(page[index]).previous;
  }

  /**
   * Whether a new base would pay: either enough edits have been made to spread its cost over, or
   * copies have taken twice its memory, and so about its time, already.
   */
  public boolean needsRepack() {
    return patchBytes > MIN_REPACK_BYTES
        && patchBytes > baseBytes / 4
        && (patchBytes > 2 * baseBytes || edits > base.entries() / 16);
  }

  /** The lists of a version as a new base, or the base itself if nothing has changed. O(size). */
  public Csr pack(long version) {
    return pages.length == 0 ? base : Repacker.repack(this, version, new Additions());
  }

  /** As {@link #pack}, with more entries at the ends of the lists. */
  public Csr packWith(long version, Additions additions) {
    return Repacker.repack(this, version, additions);
  }

  /** Visits the non-empty lists of a version, in no promised order. */
  public void forEach(long version, Csr.ListVisitor visitor) {
    base.forEach(
        (node, data, from, to) -> {
          if (patch(node, version) == null) {
            visitor.visit(node, data, from, to);
          }
        });
    for (int node : patchedNodes(version)) {
      Patch patch = requireNonNull(patch(node, version));
      if (patch.size > 0) {
        visitor.visit(node, patch.data, 0, patch.size * width);
      }
    }
  }

  /** The nodes whose list in a version is a patch, ascending. */
  int[] patchedNodes(long version) {
    IntArrayList nodes = new IntArrayList();
    @Nullable Patch[] @Nullable [] directory = pages;
    for (int index = 0; index < directory.length; index++) {
      @Nullable Patch @Nullable [] page = directory[index];
      for (int offset = 0; page != null && offset < PAGE_SIZE; offset++) {
        if (page[offset] != null && patch(index << PAGE_BITS | offset, version) != null) {
          nodes.add(index << PAGE_BITS | offset);
        }
      }
    }
    return nodes.toIntArray();
  }

  public long sizeInBytes() {
    return baseBytes + patchBytes;
  }

  private Patch edit(int node, UndoLog undo) {
    edits++;
    @Nullable Patch[] page = page(node);
    Patch newest = page[node & (PAGE_SIZE - 1)];
    if (newest != null && newest.version == undo.version()) {
      return newest;
    }
    Patch patch =
        newest == null
            ? copyOfBase(node, undo.version())
            : new Patch(undo.version(), newest, newest.data, newest.size);
    undo.record(this, node);
    page[node & (PAGE_SIZE - 1)] = patch;
    patchBytes += PATCH_BYTES;
    return patch;
  }

  private Patch copyOfBase(int node, long version) {
    int slot = base.slot(node);
    int from = slot < 0 ? 0 : base.start(slot);
    int size = slot < 0 ? 0 : base.start(slot + 1) - from;
    return new Patch(version, null, copy(base.data(), from, size), size);
  }

  private void unshare(Patch patch) {
    patch.data = copy(patch.data, 0, patch.size);
    patch.shared = false;
  }

  private int[] copy(int[] source, int from, int size) {
    int[] copy = new int[Capacity.checked((long) Capacity.grown(size) * width, "ints in one list")];
    System.arraycopy(source, from * width, copy, 0, size * width);
    patchBytes += 4L * copy.length;
    return copy;
  }

  private @Nullable Patch[] page(int node) {
    int index = node >>> PAGE_BITS;
    @Nullable Patch[] @Nullable [] directory = pages;
    if (index >= directory.length) {
      directory = Arrays.copyOf(directory, Capacity.grown(index));
      pages = directory;
    }
    if (directory[index] == null) {
      directory[index] = new Patch[PAGE_SIZE];
      patchBytes += 4L * PAGE_SIZE;
    }
    return directory[index];
  }
}
