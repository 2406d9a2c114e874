package io.kithdb.snb.workload.catalog;

import static java.util.Objects.requireNonNull;

import io.kithdb.format.csv.Names;
import io.kithdb.format.csv.Records;
import io.kithdb.graph.Query;
import io.kithdb.query.bi.AuthoritativeUsers;
import io.kithdb.query.bi.CentralPersons;
import io.kithdb.query.bi.FakeNews;
import io.kithdb.query.bi.FriendRecommendation;
import io.kithdb.query.bi.FriendTriangles;
import io.kithdb.query.bi.InformationPropagation;
import io.kithdb.query.bi.InteractionPath;
import io.kithdb.query.bi.InternationalDialog;
import io.kithdb.query.bi.MessageCountHistogram;
import io.kithdb.query.bi.MostActivePosters;
import io.kithdb.query.bi.PopularTopics;
import io.kithdb.query.bi.PostingSummary;
import io.kithdb.query.bi.Recruitment;
import io.kithdb.query.bi.RelatedTopics;
import io.kithdb.query.bi.SocialCircleExperts;
import io.kithdb.query.bi.TagEvolution;
import io.kithdb.query.bi.ThreadInitiators;
import io.kithdb.query.bi.TopMessageCreators;
import io.kithdb.query.bi.TrustedConnection;
import io.kithdb.query.bi.Zombies;
import io.kithdb.query.bi.draft.DraftCentralPersons;
import io.kithdb.query.bi.draft.DraftFriendRecommendation;
import io.kithdb.query.bi.draft.DraftFriendTriangles;
import io.kithdb.query.bi.draft.DraftInteractionPath;
import io.kithdb.query.bi.draft.DraftInternationalDialog;
import io.kithdb.query.bi.draft.DraftRecruitment;
import io.kithdb.query.bi.draft.DraftTrustedConnection;
import io.kithdb.query.interactive.CheapestTrustedPath;
import io.kithdb.query.interactive.CircleMessages;
import io.kithdb.query.interactive.ExpertSearch;
import io.kithdb.query.interactive.FriendSuggestion;
import io.kithdb.query.interactive.FriendsMessages;
import io.kithdb.query.interactive.FriendsWithName;
import io.kithdb.query.interactive.JobReferral;
import io.kithdb.query.interactive.MessageContent;
import io.kithdb.query.interactive.MessageCreator;
import io.kithdb.query.interactive.MessageForum;
import io.kithdb.query.interactive.MessageReplies;
import io.kithdb.query.interactive.NewGroups;
import io.kithdb.query.interactive.NewTopics;
import io.kithdb.query.interactive.PersonFriends;
import io.kithdb.query.interactive.PersonProfile;
import io.kithdb.query.interactive.RecentLikers;
import io.kithdb.query.interactive.RecentMessages;
import io.kithdb.query.interactive.RecentReplies;
import io.kithdb.query.interactive.ShortestPathLength;
import io.kithdb.query.interactive.TagCooccurrence;
import io.kithdb.query.interactive.Travellers;
import io.kithdb.query.interactive.TrustedPaths;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Every built-in query, under its SNB number and with the column names of SNB's result files. */
public final class Catalog {
  private static final String AUTHORED = "personId personFirstName personLastName ";

  public static final List<QueryType> ALL =
      List.of(
          type(
              "bi-1",
              PostingSummary.class,
              "year isComment lengthCategory messageCount averageMessageLength sumMessageLength percentageOfMessages"),
          type("bi-2", TagEvolution.class, "tag.name countWindow1 countWindow2 diff"),
          type(
              "bi-3",
              PopularTopics.class,
              "forum.id forum.title forum.creationDate person.id messageCount"),
          type(
              "bi-4",
              TopMessageCreators.class,
              "person.id person.firstName person.lastName person.creationDate messageCount"),
          type(
              "bi-5", MostActivePosters.class, "person.id replyCount likeCount messageCount score"),
          type("bi-6", AuthoritativeUsers.class, "person1.id authorityScore"),
          type("bi-7", RelatedTopics.class, "relatedTag.name count"),
          type("bi-8", CentralPersons.class, "person.id score friendsScore"),
          type(
              "bi-9",
              ThreadInitiators.class,
              "person.id person.firstName person.lastName threadCount messageCount"),
          type(
              "bi-10", SocialCircleExperts.class, "expertCandidatePerson.id tag.name messageCount"),
          type("bi-11", FriendTriangles.class, "count"),
          type("bi-12", MessageCountHistogram.class, "messageCount personCount"),
          type("bi-13", Zombies.class, "zombie.id zombieLikeCount totalLikeCount zombieScore"),
          type("bi-14", InternationalDialog.class, "person1.id person2.id city1.name score"),
          type("bi-15", TrustedConnection.class, "weight"),
          type("bi-16", FakeNews.class, "person.id messageCountA messageCountB"),
          type("bi-17", InformationPropagation.class, "person1.id messageCount"),
          type("bi-18", FriendRecommendation.class, "person1.id person2.id mutualFriendCount"),
          type("bi-19", InteractionPath.class, "person1.id person2.id totalWeight"),
          type("bi-20", Recruitment.class, "person1.id totalWeight"),
          type("bi-8-draft", DraftCentralPersons.class, "person.id score friendsScore"),
          type("bi-11-draft", DraftFriendTriangles.class, "count"),
          type(
              "bi-14-draft",
              DraftInternationalDialog.class,
              "person1.id person2.id city1.name score"),
          type("bi-15-draft", DraftTrustedConnection.class, "personIds weight"),
          type("bi-18-draft", DraftFriendRecommendation.class, "person2.id mutualFriendCount"),
          type("bi-19-draft", DraftInteractionPath.class, "person1.id person2.id totalWeight"),
          type("bi-20-draft", DraftRecruitment.class, "person1.id totalWeight"),
          type(
              "is-1",
              PersonProfile.class,
              "firstName lastName birthday locationIp browserUsed cityId gender creationDate"),
          type(
              "is-2",
              RecentMessages.class,
              "messageId messageContent messageCreationDate originalPostId originalPostAuthorId "
                  + "originalPostAuthorFirstName originalPostAuthorLastName"),
          type("is-3", PersonFriends.class, "personId firstName lastName friendshipCreationDate"),
          type("is-4", MessageContent.class, "messageCreationDate messageContent"),
          type("is-5", MessageCreator.class, "personId firstName lastName"),
          type(
              "is-6",
              MessageForum.class,
              "forumId forumTitle moderatorId moderatorFirstName moderatorLastName"),
          type(
              "is-7",
              MessageReplies.class,
              "commentId commentContent commentCreationDate replyAuthorId replyAuthorFirstName "
                  + "replyAuthorLastName isReplyAuthorKnowsOriginalMessageAuthor"),
          type(
              "ic-1",
              FriendsWithName.class,
              "friendId friendLastName distanceFromPerson friendBirthday friendCreationDate "
                  + "friendGender friendBrowserUsed friendLocationIp friendEmails "
                  + "friendLanguages friendCityName friendUniversities friendCompanies"),
          type(
              "ic-2",
              FriendsMessages.class,
              AUTHORED + "messageId messageContent messageCreationDate"),
          type("ic-3", Travellers.class, AUTHORED + "xCount yCount count"),
          type("ic-4", NewTopics.class, "tagName postCount"),
          type("ic-5", NewGroups.class, "forumTitle postCount"),
          type("ic-6", TagCooccurrence.class, "tagName postCount"),
          type(
              "ic-7",
              RecentLikers.class,
              AUTHORED + "likeCreationDate messageId messageContent minutesLatency isNew"),
          type(
              "ic-8",
              RecentReplies.class,
              AUTHORED + "commentCreationDate commentId commentContent"),
          type(
              "ic-9",
              CircleMessages.class,
              AUTHORED + "messageId messageContent messageCreationDate"),
          type(
              "ic-10",
              FriendSuggestion.class,
              AUTHORED + "commonInterestScore personGender personCityName"),
          type("ic-11", JobReferral.class, AUTHORED + "organizationName organizationWorkFromYear"),
          type("ic-12", ExpertSearch.class, AUTHORED + "tagNames replyCount"),
          type("ic-13", ShortestPathLength.class, "shortestPathLength"),
          type("ic-14", TrustedPaths.class, "personIdsInPath pathWeight"),
          type("ic-14-v2", CheapestTrustedPath.class, "personIdsInPath pathWeight"));

  /** The official parameter files. A letter only says how a file's values were chosen. */
  public static final List<String> BI_VARIANTS =
      List.of(
          ("1 2a 2b 3 4 5 6 7 8a 8b 9 10a 10b 11 12 13 14a 14b 15a 15b 16a 16b 17 18 19a 19b "
                  + "20a 20b")
              .split(" "));

  /** The rows of each parameter file that the BI run answers after each batch. */
  public static final int BI_ROWS_A_DAY = 30;

  /** The reads of Interactive v1 that have parameter files. */
  public static final List<String> COMPLEX_READS =
      IntStream.rangeClosed(1, 14).mapToObj(number -> "ic-" + number).toList();

  /** The parameter files of Interactive v2, in which three reads have two variants. */
  public static final List<String> V2_VARIANTS =
      Stream.of("1 2 3a 3b 4 5 6 7 8 9 10 11 12 13a 13b 14a 14b".split(" "))
          .map(number -> "ic-" + number + "-v2")
          .toList();

  /**
   * The variants of BI and Interactive v1 that have a parameter file, such as "bi-2a" and "ic-1".
   */
  public static final List<String> PARAMETER_FILES =
      Stream.concat(BI_VARIANTS.stream().map(variant -> "bi-" + variant), COMPLEX_READS.stream())
          .toList();

  private static final Map<Class<?>, QueryType> BY_CLASS =
      ALL.stream().collect(Collectors.toUnmodifiableMap(QueryType::type, type -> type));

  private static final Map<String, QueryType> BY_KEY =
      ALL.stream()
          .collect(Collectors.toUnmodifiableMap(type -> Names.key(type.name()), type -> type));

  private Catalog() {}

  /** The entry of a built-in query. */
  public static QueryType typeOf(Query<?> query) {
    return requireNonNull(BY_CLASS.get(query.getClass()), "not a built-in query");
  }

  /** Whether a variant is one of {@link #V2_VARIANTS}. */
  public static boolean isV2(String variant) {
    return variant.endsWith("-v2");
  }

  /** The query with a name such as "bi-2", "BI2a", "bi-8-draft" or "ic-3a-v2". */
  public static QueryType find(String name) {
    // Of the reads of Interactive v2, only IC 14 is a query of its own.
    String key =
        Names.key(name)
            .replaceFirst("^(bi\\d+)[ab]$", "$1")
            .replaceFirst("^(ic1?3)[ab](v2)?$", "$1")
            .replaceFirst("^ic14[ab](v2)?$", "ic14v2")
            .replaceFirst("^(ic(?!14)\\d+)v2$", "$1");
    return Optional.ofNullable(BY_KEY.get(key))
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "there is no query "
                        + Records.show(name)
                        + "; names are like bi-8, bi-8-draft, is-3 and ic-1"));
  }

  private static QueryType type(String name, Class<? extends Query<?>> query, String columns) {
    return new QueryType(name, query, List.of(columns.split(" ")));
  }
}
