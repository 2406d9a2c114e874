package io.kithdb.operator;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Messages;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Replies;
import io.kithdb.graph.Rows;
import java.util.Objects;

/** How one person at a time has dealt with others: replies and likes, each way. Reusable. */
final class Contacts {
  private static final int REPLIED_TO = 1;
  private static final int GOT_REPLY = 2;
  private static final int LIKED = 4;
  private static final int GOT_LIKE = 8;
  private static final int FRIEND = 16;

  private final Persons persons;
  private final Messages messages;
  private final byte[] kinds;
  private final int[] others;
  private int size;

  /** Starts with nobody loaded. O(persons). */
  Contacts(Graph graph) {
    this.persons = graph.persons();
    this.messages = graph.messages();
    this.kinds = new byte[persons.rowLimit()];
    this.others = new int[persons.rowLimit() + 1];
  }

  /** Replaces the contents with a person's contacts. O(their friends, replies and likes). */
  void load(int person) {
    while (size > 0) {
      kinds[others[--size]] = 0;
    }
    markPartners(persons.comments(person), REPLIED_TO);
    markPartners(persons.repliesReceived(person), GOT_REPLY);
    markAll(persons.admirers(person), GOT_LIKE);
    markAll(persons.friends(person), FRIEND);
    Rows liked = persons.likedMessages(person);
    for (int i = 0; i < liked.size(); i++) {
      mark(messages.creator(liked.get(i)), LIKED);
    }
  }

  /** The number of persons with a contact of any kind. The loaded person may be among them. */
  int size() {
    return size;
  }

  /** The person at an index in {@code [0, size)}. */
  int get(int index) {
    return others[Objects.checkIndex(index, size)];
  }

  /** Whether the loaded person replied directly to the other. */
  boolean repliedTo(int other) {
    return (kinds[other] & REPLIED_TO) != 0;
  }

  /** Whether the other replied directly to the loaded person. */
  boolean gotReplyFrom(int other) {
    return (kinds[other] & GOT_REPLY) != 0;
  }

  /** Whether the loaded person likes a message of the other. */
  boolean liked(int other) {
    return (kinds[other] & LIKED) != 0;
  }

  /** Whether the other likes a message of the loaded person. */
  boolean gotLikeFrom(int other) {
    return (kinds[other] & GOT_LIKE) != 0;
  }

  /** Whether the two are friends. */
  boolean isFriend(int other) {
    return (kinds[other] & FRIEND) != 0;
  }

  private void markPartners(Replies replies, int kind) {
    for (int i = 0; i < replies.size(); i++) {
      mark(replies.partner(i), kind);
    }
  }

  private void markAll(Rows rows, int kind) {
    for (int i = 0; i < rows.size(); i++) {
      mark(rows.get(i), kind);
    }
  }

  /** Always writes and sometimes keeps, because a branch here would be mispredicted. */
  private void mark(int other, int kind) {
    int before = kinds[other];
    others[size] = other;
    size += (before - 1) >>> 31;
    kinds[other] = (byte) (before | kind);
  }
}
