package io.kithdb.snb.workload;

import io.kithdb.graph.DataException;
import io.kithdb.graph.UpdateRefusedException;
import io.kithdb.update.Update;
import java.util.function.Function;

/**
 * An update of the mix.
 *
 * @param time when it is due in the simulation, in epoch milliseconds
 * @param placing gives its refusal the place where it was read
 */
public record ScheduledUpdate(
    long time, Update update, Function<UpdateRefusedException, DataException> placing) {
  public static ScheduledUpdate at(long time, Update update, String place) {
    return new ScheduledUpdate(
        time,
        update,
        refusal -> new DataException(place, String.valueOf(refusal.getMessage()), refusal));
  }
}
