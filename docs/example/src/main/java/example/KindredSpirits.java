package example;

import io.kithdb.graph.Graph;
import io.kithdb.graph.Persons;
import io.kithdb.graph.Query;
import io.kithdb.operator.Neighbourhood;
import io.kithdb.operator.RowSet;
import io.kithdb.operator.TopK;
import java.util.List;

/** A traversal: the friends of friends who share the most interests with a person. */
record KindredSpirits(long personId) implements Query<List<KindredSpirits.Row>> {
  record Row(long personId, String lastName, int sharedInterests) {}

  @Override
  public List<Row> run(Graph graph) {
    Persons persons = graph.persons();
    int person = persons.find(personId);
    RowSet interests = RowSet.of(graph.tags(), persons.interests(person));
    TopK top = new TopK(3, persons.byId());
    for (int other : Neighbourhood.of(graph, person, 2).at(2)) {
      top.offer(interests.countIn(persons.interests(other)), other);
    }
    return top.map(
        best -> new Row(persons.id(best.row()), persons.lastName(best.row()), best.count()));
  }
}
