package io.kithdb.update;

/**
 * One of SNB's inserts and deletes. Updates are immutable, and name nodes by external id.
 *
 * <p>An insert is refused if its id or edge exists already or an endpoint does not. Removing what
 * is absent does nothing. The id of a new node is not negative. Instants are kept to the
 * millisecond and lie in the years 1 to 9999. A text is well-formed Unicode of at most 1 MiB in
 * UTF-8. An email address or a language is not empty and holds no semicolon, and the limit is on
 * the whole list.
 */
public sealed interface Update extends Mutation
    permits AddPerson,
        AddPostLike,
        AddCommentLike,
        AddForum,
        AddMembership,
        AddPost,
        AddComment,
        AddFriendship,
        AddPlace,
        AddOrganisation,
        AddTagClass,
        AddTag,
        RemovePerson,
        RemovePostLike,
        RemoveCommentLike,
        RemoveForum,
        RemoveMembership,
        RemovePost,
        RemoveComment,
        RemoveFriendship {}
