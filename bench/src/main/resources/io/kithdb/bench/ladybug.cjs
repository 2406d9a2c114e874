// node ladybug.cjs DATABASE THREADS: runs the statements of standard input on LadybugDB.
// Each line in is {text, timeoutMillis}, and each line out is {rows} or {error}.
const readline = require("node:readline");
const { Connection, Database } = require("@ladybugdb/core");

const BUFFER_POOL_BYTES = 4 * 2 ** 30;

const database = new Database(process.argv[2], BUFFER_POOL_BYTES);
const connection = new Connection(database, Number(process.argv[3]));
const prepared = new Map();

function rowsOf({ text, timeoutMillis }) {
  if (!prepared.has(text)) {
    prepared.set(text, connection.prepareSync(text));
  }
  connection.setQueryTimeout(timeoutMillis);
  const result = connection.executeSync(prepared.get(text));
  try {
    return result.getAllSync().map(Object.values);
  } finally {
    result.close();
  }
}

readline
  .createInterface({ input: process.stdin })
  .on("line", (line) => {
    try {
      console.log(JSON.stringify({ rows: rowsOf(JSON.parse(line)) }));
    } catch (error) {
      console.log(JSON.stringify({ error: error.message }));
    }
  })
  .on("close", () => {
    connection.closeSync();
    database.closeSync();
  });
