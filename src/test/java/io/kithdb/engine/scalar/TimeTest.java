package io.kithdb.engine.scalar;

import org.junit.jupiter.api.Test;

/** What the TCK leaves open about time: daylight saving, the clocks, and the errors. */
class TimeTest {
  @Test
  void aDatetimeKeepsItsZone() {
    Evaluation.assertAll(
        """
        datetime('2012-01-01T01:00+02:00') => 2012-01-01T01:00+02:00
        datetime({year: 2012, month: 7, timezone: 'Europe/Paris'}) => 2012-07-01T00:00+02:00[Europe/Paris]
        datetime({datetime: datetime(), timezone: 'Asia/Kolkata'}).hour => 18
        datetime('2012-07-01T12:00+05:00[Europe/Paris]') => 2012-07-01T09:00+02:00[Europe/Paris]
        datetime({epochMillis: 0, timezone: 'America/Lima'}).year => 1969
        date({datetime: datetime('2012-01-01T20:00Z'), timezone: 'Asia/Tokyo'}) => 2012-01-02
        [datetime({epochMillis: -1}).year, date(datetime({epochMillis: -1}))] => [1969, 1969-12-31]
        toString(datetime('2012-01-01')) => 2012-01-01T00:00:00Z
        [datetime('2012T00[europe/berlin]').timezone, time({timezone: 'utc'}).offset] => [Europe/Berlin, Z]
        datetime.truncate('week', datetime()) => 2012-06-25T00:00:00Z
        datetime.truncate('day', datetime(), {timezone: 'Asia/Tokyo', hour: 1}) => 2012-06-30T01:00+09:00[Asia/Tokyo]
        """);
  }

  @Test
  void daysAreAddedOnTheCalendarAndHoursOnTheClock() {
    Evaluation.assertAll(
        """
        datetime('2012-03-24T12:00[Europe/Paris]') + duration('P1D') => 2012-03-25T12:00+02:00[Europe/Paris]
        datetime('2012-03-24T12:00[Europe/Paris]') + duration('PT24H') => 2012-03-25T13:00+02:00[Europe/Paris]
        datetime('2012-03-25T02:30[Europe/Paris]').hour => 3
        datetime('2012-10-28T02:30[Europe/Paris]').offset => +02:00
        datetime('2012-10-28T02:30+01:00[Europe/Paris]').offset => +01:00
        duration.inSeconds(datetime('2012-10-28T00:00[Europe/Paris]'), date('2012-10-29')).hours => 25
        date('2012-01-31') + duration({months: 1, hours: 25}) => 2012-03-01
        datetime('2012-03-01') - duration({days: 1, hours: 4}) => 2012-02-28T20:00:00Z
        localtime('23:00') + duration('PT2H') => 01:00
        duration.between(date('2012-01-31'), datetime('2012-03-01T06:00')) => P1M1DT6H
        [duration('PT-1.5S'), duration({days: 1.5}), duration('P1D') / 3] => [PT-1.5S, P1DT12H, PT8H]
        """);
  }

  @Test
  void onlyTimesOfOneKindCompare() {
    Evaluation.assertAll(
        """
        [date('2012-01-01') < datetime('2013'), duration('P1D') < duration('P1D')] => [null, null]
        [localdatetime('2012') < datetime('2013'), localtime('01') < time('02')] => [null, null]
        datetime('2012-01-01T02:00+02:00') < datetime('2012-01-01T01:00Z') => true
        datetime('2012-01-01T02:00+02:00') = datetime('2012-01-01T00:00Z') => false
        datetime('2012-01-01T00:00+00:00') = datetime({year: 2012}) => true
        """);
  }

  @Test
  void theClockStandsStillButForRealTime() {
    Evaluation.assertAll(
        """
        [date(), datetime(), timestamp()] => [2012-06-30, 2012-06-30T12:34:56.789Z, 1341059696789]
        [localtime.statement(), time.transaction('+02:00')] => [12:34:56.789, 14:34:56.789+02:00]
        localdatetime({timezone: 'Pacific/Auckland'}) => 2012-07-01T00:34:56.789
        datetime.realtime() > datetime() => true
        """);
  }

  @Test
  void aTimeThatCannotBeIsAnError() {
    Evaluation.assertAll(
        """
        date('2012-02-30') => !not a valid time
        date('30.6.2012') => !'30.6.2012' is not a date
        date({year: 2012, day: 3}) => !'day' needs 'month'
        date({year: 2012, mnth: 3}) => !'mnth' is unknown
        date().hour => !a date has no field 'hour'
        localdatetime().epochMillis => !no field 'epochMillis'
        localtime() - localtime() => !duration.between
        localtime().offset => !no field 'offset'
        datetime({year: 2012, timezone: 'Europe/Pariss'}) => !Europe/Pariss
        duration({day: 1}) => !no unit 'day'
        datetime() + duration({years: 2000000000}) => !not a valid time
        duration({days: 9223372036854775807}) => !out of range
        datetime({year: 999999999}).epochMillis => !overflows
        """);
  }
}
