package io.kithdb.generate;

import io.kithdb.update.AddPerson;
import java.util.ArrayList;
import java.util.List;

/** A person, with what the generator must remember of them. */
final class Member {
  static final double USUAL_ACTIVITY = 1.2;

  final AddPerson profile;
  final int country;
  final long joined;

  /** How much the person writes; 0 for one who only reads. */
  final double activity;

  final int sociability;

  /** Each with the date of the friendship. */
  final List<Contact> friends = new ArrayList<>();

  /** When the person is deleted, or the end of time. */
  long left = Timeline.END;

  Member(AddPerson profile, int country, double activity, int sociability) {
    this.sociability = sociability;
    this.profile = profile;
    this.country = country;
    this.joined = profile.creationDate().toEpochMilli();
    this.activity = activity;
  }

  long id() {
    return profile.id();
  }

  boolean isPresentAt(long time) {
    return time > joined && time < left;
  }

  /** A person, and since when they are a friend or a member. */
  record Contact(Member person, long since) {}
}
