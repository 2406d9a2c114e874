package io.kithdb.server.bolt;

/** The error codes that drivers know from Neo4j. They retry only those that say TransientError. */
enum BoltCode {
  SYNTAX("ClientError.Statement.SyntaxError"),
  PARAMETER_MISSING("ClientError.Statement.ParameterMissing"),
  ARITHMETIC("ClientError.Statement.ArithmeticError"),
  TYPE("ClientError.Statement.TypeError"),
  SEMANTIC("ClientError.Statement.SemanticError"),

  ARGUMENT("ClientError.Statement.ArgumentError"),
  ACCESS_MODE("ClientError.Statement.AccessMode"),
  EXTERNAL_RESOURCE("ClientError.Statement.ExternalResourceFailed"),
  NO_PROCEDURE("ClientError.Procedure.ProcedureNotFound"),
  CONSTRAINT("ClientError.Schema.ConstraintValidationFailed"),
  RULE_EXISTS("ClientError.Schema.EquivalentSchemaRuleAlreadyExists"),

  NO_DATABASE("ClientError.Database.DatabaseNotFound"),
  UNAUTHORIZED("ClientError.Security.Unauthorized"),
  READ_ONLY("ClientError.General.WriteOnReadOnlyAccessDatabase"),
  TOO_LARGE("ClientError.General.TransactionOutOfMemoryError"),
  INVALID("ClientError.Request.Invalid"),
  MALFORMED("ClientError.Request.InvalidFormat"),
  TIMED_OUT("ClientError.Transaction.TransactionTimedOut"),
  CLIENT_TIMED_OUT("ClientError.Transaction.TransactionTimedOutClientConfiguration"),

  TERMINATED("ClientError.Transaction.Terminated"),
  CONFLICT("TransientError.Transaction.Outdated"),
  MEMORY_IN_USE("TransientError.General.MemoryPoolOutOfMemoryError"),
  BUSY("TransientError.Request.NoThreadsAvailable"),
  UNAVAILABLE("TransientError.General.DatabaseUnavailable"),
  STORAGE("DatabaseError.Transaction.TransactionCommitFailed"),
  UNKNOWN("DatabaseError.General.UnknownError");

  final String text;

  BoltCode(String text) {
    this.text = "Neo." + text;
  }

  BoltFailure failure(String message) {
    return new BoltFailure(this, message);
  }
}
